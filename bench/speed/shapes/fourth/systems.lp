%% machines-on-hosts | sizes 20 60 160 | given items
host(1..n*7/20).
1 { runs(V,H) : host(H) } 1 :- item(V,_,_).
:- host(H), #sum { Cpu,V : runs(V,H), item(V,Cpu,_) } > 200.
:- host(H), #sum { Ram,V : runs(V,H), item(V,_,Ram) } > 200.
:- runs(V,H), runs(V+1,H), V\2 = 1.

%% firewall-cut | sizes 30 100 300 | given roads:3 | track optimize
{ block(A,B) } :- road(A,B,_).
exposed(1..3).
exposed(B) :- exposed(A), road(A,B,_), not block(A,B).
:- exposed(H), H > n-3.
#minimize { W,A,B : block(A,B), road(A,B,W) }.

%% backup-routes | sizes 30 150 600 | given roads:5
route(main; spare).
{ link(R,A,B) : road(A,B,_) } 1 :- route(R), on(R,A), A != n.
on(R,1) :- route(R).
on(R,B) :- link(R,_,B).
:- route(R), not on(R,n).
:- on(main,V), on(spare,V), V != 1, V != n.
:- route(R), #sum { D,A,B : link(R,A,B), road(A,B,D) } > 400.

%% sorting-network | sizes 3 4 5
wire(1..n). input(0..2**n-1). slot(1..(n*n-n)/2-(n-2)/2).
1 { compare(S,A,B) : wire(A), wire(B), A < B } 1 :- slot(S).
high(I,W,0) :- input(I), wire(W), (I/2**(W-1))\2 = 1.
touched(S,A; S,B) :- compare(S,A,B).
high(I,W,S) :- high(I,W,S-1), slot(S), not touched(S,W).
high(I,A,S) :- compare(S,A,B), high(I,A,S-1), high(I,B,S-1).
high(I,B,S) :- compare(S,A,B), high(I,(A;B),S-1).
:- high(I,W,S), slot(S), not slot(S+1), wire(W+1), not high(I,W+1,S).

%% factor-by-circuit | sizes 8 12 15
bit(0..n-1). column(0..2*n-1).
{ x(B); y(B) } :- bit(B).
part(R,R+C) :- y(R), x(C).
count(R,C,N) :- bit(R), column(C), N = #count { 1 : part(R,C); 2 : sum(R-1,C); 3 : carry(R,C) }.
sum(R,C) :- count(R,C,(1;3)).
carry(R,C+1) :- count(R,C,(2;3)).
wanted(C) :- column(C), (((2**n-5)*(2**(n-1)+3))/2**C)\2 = 1.
:- wanted(C), not sum(n-1,C).
:- sum(n-1,C), not wanted(C).

%% type-inference | sizes 300 3000 | given graph:2 | linear
type(int; float; text; flag).
1 { has(E,T) : type(T) } 1 :- node(E).
flows(T,T) :- type(T).
flows(int,float; flag,int; flag,float).
:- edge(E,F), has(E,T), has(F,U), not flows(T,U).
:- node(E), E\50 = 0, has(E,text).

%% deadlock-states | sizes 6 9 12 | flags 0
philosopher(1..n).
holds(F,left) ; holds(F,right) ; lies(F) :- philosopher(F).
eats(P) :- holds(P,left), holds(P\n+1,right).
hungry :- philosopher(P), not eats(P).
:- not hungry.

%% cache-over-time | sizes 30 100 300 | steps
page(1..12).
#program step(t).
asked(t,(t*t+3*t)\12+1).
{ drop(P,t) : page(P) } 1.
:- drop(P,t), not cached(P,t-1).
cached(P,t) :- asked(t,P).
cached(P,t) :- cached(P,t-1), not drop(P,t).
:- 4 { cached(_,t) }.

%% codes-with-distance | sizes 6 10 14
word(1..n). place(1..10).
{ one(W,P) } :- word(W), place(P).
differ(V,W,P) :- word(V), word(W), V < W, place(P), 1 { one(V,P); one(W,P) } 1.
:- word(V), word(W), V < W, #count { P : differ(V,W,P) } < 4.

%% anonymous-table | sizes 6 9 12 | given table:5 | track optimize
{ hide(R,C) } :- entry(R,C,_).
seen(R,C,V/34) :- entry(R,C,V), not hide(R,C).
apart(R,S) :- seen(R,C,V), entry(S,C,W), W/34 != V.
:- R = 1..n, #count { S : S = 1..n, not apart(R,S) } < 3.
#minimize { 1,R,C : hide(R,C) }.

%% smallest-cause | sizes 20 40 80 | given clauses:2 | flags 200 --heuristic=domain --enum-mode=domRec
{ fault(1..n) }.
alarm(C) :- literal(C,V,_), fault(V).
:- clause(C), C\2 = 0, not alarm(C).
#heuristic fault(V) : V = 1..n. [1,false]
#show fault/1.

%% tasks-with-periods | sizes 6 12 24 | given items | track diff
job(T,K) :- item(T,_,_), K = 0..T\2.
&diff { 0 - s(T,K) } <= -K*40*n :- job(T,K).
&diff { s(T,K) - 0 } <= Due-C :- job(T,K), item(T,C,_), Due = (K+2-T\2)*40*n.
{ first((T,K),(U,L)) } :- job(T,K), job(U,L), T < U.
&diff { s(T,K) - s(U,L) } <= -C :- first((T,K),(U,L)), item(T,C,_).
&diff { s(U,L) - s(T,K) } <= -C :- job(T,K), job(U,L), T < U, not first((T,K),(U,L)), item(U,C,_).

%% battery-day | sizes 24 240 | given items | track real | linear
&sum { level(0) } = 5.
{ charging(H) } :- item(H,_,_).
&dom { 0..10 } = level(H) :- item(H,_,_).
&dom { 0..3 } = flow(H) :- item(H,_,_).
&sum { 10*level(H); -10*level(H-1); -9*flow(H) } = 0 :- charging(H).
&sum { level(H); -1*level(H-1); flow(H) } = 0 :- item(H,_,_), not charging(H).
&sum { flow(H) } >= 1 :- item(H,Price,_), Price > 60.
:- charging(H), item(H,Price,_), Price > 80.
