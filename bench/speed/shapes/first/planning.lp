%% hanoi | sizes 4 5 6
disk(1..n). peg(a;b;c). time(1..2**n-1).
on(D,a,0) :- disk(D).
1 { move(D,P,T) : disk(D), peg(P) } 1 :- time(T).
moved(D,T) :- move(D,_,T).
on(D,P,T) :- move(D,P,T).
on(D,P,T) :- on(D,P,T-1), not moved(D,T), time(T).
:- moved(D,T), on(D,P,T-1), on(E,P,T-1), E < D.
:- move(D,P,T), on(E,P,T-1), E <= D.
:- disk(D), not on(D,c,2**n-1).

%% blocks-world | sizes 8 13 18
block(1..n). place(table). place(B) :- block(B). time(1..n+2).
on(1,table,0). on(B,B-1,0) :- block(B), B > 1.
{ move(B,L,T) : block(B), place(L), B != L } 1 :- time(T).
on(B,L,T) :- move(B,L,T).
on(B,L,T) :- on(B,L,T-1), not -on(B,L,T), time(T).
-on(B,K,T) :- on(B,L,T), place(K), K != L.
:- move(B,_,T), on(_,B,T-1).
:- move(_,L,T), block(L), on(_,L,T-1).
:- block(B), B < n, not on(B,B+1,n+2).

%% grid-robot | sizes 10 18 28
cell(X,Y) :- X = 1..n, Y = 1..n, (X*7+Y*Y*3)\11 != 0.
direction(1,0;-1,0;0,1;0,-1). time(1..3*n).
at(1,1,0).
{ go(U,V,T) : direction(U,V) } 1 :- time(T).
at(X+U,Y+V,T) :- at(X,Y,T-1), go(U,V,T), cell(X+U,Y+V).
at(X,Y,T) :- at(X,Y,T-1), time(T), not go(_,_,T).
:- not at(n,n-1,3*n).

%% water-jugs | sizes 7 13 21
time(1..2*n). action(fill;empty;pour).
state(0,0,0).
1 { do(A,T) : action(A); wait(T) } 1 :- time(T).
state(n,B,T) :- state(_,B,T-1), do(fill,T).
state(A,0,T) :- state(A,_,T-1), do(empty,T).
state(A-M,B+M,T) :- state(A,B,T-1), do(pour,T), M = #min { A; n-2-B }.
state(A,B,T) :- state(A,B,T-1), wait(T).
:- not state(n/2+1,_,2*n).

%% fuel-counter | sizes 40 100 250
time(1..n). fuel(0,0).
1 { refuel(T); drive(T); rest(T) } 1 :- time(T).
fuel(F+5,T) :- fuel(F,T-1), refuel(T), F+5 <= 40.
fuel(F-2,T) :- fuel(F,T-1), drive(T), F >= 2.
fuel(F,T) :- fuel(F,T-1), rest(T).
:- time(T), not fuel(_,T).
:- #count { T : drive(T) } < 2*n/3.

%% running-total | sizes 50 120 250
day(1..n). saved(0,0).
{ save(D) } :- day(D).
saved(D,S+1) :- saved(D-1,S), save(D).
saved(D,S) :- saved(D-1,S), day(D), not save(D).
:- not saved(n,n/2).
:- save(D), save(D+1), save(D+2).

%% lights-over-time | sizes 500 5000 | linear
light(1..6). time(1..n).
{ toggle(L,T) : light(L) } 1 :- time(T).
on(L,T) :- toggle(L,T), not on(L,T-1).
on(L,T) :- on(L,T-1), not toggle(L,T), time(T).
:- time(T), T\10 = 0, not on(T/10\6+1,T).
:- time(T), T\10 = 5, on(_,T).

%% ferry | sizes 4 6 8
car(1..n). time(1..2*n-1). other(left,right;right,left).
boat(left,0). at(C,left,0) :- car(C).
boat(B,T) :- boat(A,T-1), other(A,B), time(T).
{ carry(C,T) : car(C) } 1 :- time(T).
:- carry(C,T), at(C,A,T-1), not boat(A,T-1).
at(C,B,T) :- carry(C,T), boat(B,T).
at(C,A,T) :- at(C,A,T-1), not carry(C,T), time(T).
:- car(C), not at(C,right,2*n-1).

%% agents-on-a-grid | sizes 5 8 11
cell((1..n,1..n)). agent(1..n). time(1..2*n).
step((X,Y),(U,V)) :- cell((X,Y)), cell((U,V)), |X-U|+|Y-V| <= 1.
at(A,(A,1),0) :- agent(A).
1 { at(A,D,T) : step(C,D) } 1 :- at(A,C,T-1), time(T).
:- cell(C), time(T), 2 { at(A,C,T) : agent(A) }.
:- agent(A), not at(A,(n+1-A,n),2*n).

%% fewest-actions | sizes 15 30 60 | given roads:3
time(1..14). at(1,0).
{ drive(Y,T) : road(X,Y,_), at(X,T-1) } 1 :- time(T).
at(Y,T) :- drive(Y,T).
at(X,T) :- at(X,T-1), time(T), not drive(_,T).
visited(X) :- at(X,_).
:- X = (n/2;n/3;n), not visited(X).
#minimize { 1,T : drive(_,T) }.

%% nurse-roster | sizes 10 20 40
nurse(1..n). day(1..28). shift(early;late;night).
{ works(N,D,S) : shift(S) } 1 :- nurse(N), day(D).
:- day(D), shift(S), #count { N : works(N,D,S) } != n/5.
:- works(N,D,night), works(N,D+1,(early;late)).
days(N,K) :- nurse(N), K = #count { D : works(N,D,_) }.
:- days(N,K), K < 16.
:- days(N,K), K > 18.
:- nurse(N), day(D), #count { E : works(N,E,_), E = D..D+5 } > 5.

%% school-timetable | sizes 4 8 14
class(1..n). subject(1..6). slot(1..5,1..5).
teacher(C,S,(S,(C+S)/5)) :- class(C), subject(S).
{ lesson(C,S,D,H) : slot(D,H) } = 4 :- class(C), subject(S).
:- lesson(C,S,D,H), lesson(C,R,D,H), S < R.
:- lesson(C,S,D,H), lesson(B,S,D,H), B < C, teacher(C,S,T), teacher(B,S,T).
:- lesson(C,S,D,H), lesson(C,S,D,G), H < G.

%% round-robin | sizes 8 12 16
team(1..n). round(1..n-1).
1 { plays(A,B,R) : round(R) } 1 :- team(A), team(B), A < B.
:- team(A), round(R), #count { B : plays(A,B,R); B : plays(B,A,R) } != 1.

%% discrete-job-shop | sizes 3 4 5 | given table:3
time(0..7*n).
operation(J,K,(J+K)\3,V\4+1) :- entry(J,K,V).
1 { start(J,K,T) : time(T) } 1 :- operation(J,K,_,_).
:- start(J,K,T), start(J,K+1,U), operation(J,K,_,D), U < T+D.
busy(M,J,T..T+D-1) :- start(J,K,T), operation(J,K,M,D).
:- busy(M,J,T), busy(M,I,T), I < J.
makespan(E) :- E = #max { T+D : start(J,K,T), operation(J,K,_,D) }.
#minimize { E : makespan(E) }.
