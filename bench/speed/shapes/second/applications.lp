%% rack-configuration | sizes 15 40 90 | given items
rack(1..n/3+1).
{ rack_type(R,(small;large)) } 1 :- rack(R).
slots(R,4) :- rack_type(R,small).
slots(R,8) :- rack_type(R,large).
1 { mounted(C,R) : rack(R) } 1 :- item(C,_,_).
:- mounted(_,R), not rack_type(R,_).
:- slots(R,S), S < #count { C : mounted(C,R) }.
:- rack(R), #sum { W,C : mounted(C,R), item(C,W,_) } > 260.
:- #sum { 2,R : rack_type(R,small); 3,R : rack_type(R,large) } > 3*n/4+1.

%% feature-model | sizes 2000 20000 | linear
feature(1..n). child(F/4+1,F+1) :- feature(F), F < n.
selected(1).
{ selected(C) } :- child(P,C), selected(P).
:- selected(P), P\3 = 0, child(P,_), not 1 { selected(C) : child(P,C) } 1.
:- selected(F), F\17 = 0, feature(F+5), not selected(F+5).
#maximize { 1,F : selected(F), F\500 = 7 }.

%% reviewer-assignment | sizes 12 30 70 | given table:12
paper(1..n). reviewer(1..12).
3 { assign(P,R) : entry(P,R,B), B > 15 } 3 :- paper(P).
load(R,N) :- reviewer(R), N = #count { P : assign(P,R) }.
:- load(R,N), load(S,M), N-M > 2.
:~ assign(P,R), entry(P,R,B), B < 35. [1,P,R]

%% exam-timetable | sizes 20 35 60 | given graph:5
1 { slot(E,1..12) } 1 :- node(E).
:- edge(E,F), slot(E,S), slot(F,S).
:- S = 1..12, #sum { E\5+1,E : slot(E,S) } > n/3+3.
:~ edge(E,F), slot(E,S), slot(F,T), |S-T| = 1. [4,E,F]
:~ edge(E,F), slot(E,S), slot(F,T), |S-T| = 2. [1,E,F]

%% operating-rooms | sizes 20 40 80 | given items
session(1..n/5).
{ operate(P,S) : session(S) } 1 :- item(P,_,_).
:- session(S), #sum { D+30,P : operate(P,S), item(P,D,_) } > 480.
:- item(P,_,U), U > 75, not operate(P,_).
waiting(N) :- N = #count { P : item(P,_,_), not operate(P,_) }.
:~ waiting(N). [N]

%% car-sequencing | sizes 20 50 100
kind(1..5). position(1..n).
needs(1,a;1,b;2,a;3,c;4,b;4,c). limit(a,1,2;b,2,4;c,2,4).
1 { car(P,K) : kind(K) } 1 :- position(P).
:- kind(K), not n/5 { car(P,K) } n/5.
fitted(P,O) :- car(P,K), needs(K,O).
:- limit(O,M,W), position(P), M < #count { Q : fitted(Q,O), P <= Q, Q < P+W }.

%% circuit-diagnosis | sizes 20 80 300
gate(I,(I\3),I-1-I\2,I-3-I\4) :- I = 8..n.
value(I,I\2) :- I = 1..7.
{ broken(G) } :- gate(G,_,_,_).
1 { value(G,0..1) } 1 :- broken(G).
value(G,A&B) :- gate(G,0,X,Y), value(X,A), value(Y,B), not broken(G).
value(G,A?B) :- gate(G,1,X,Y), value(X,A), value(Y,B), not broken(G).
value(G,A^B) :- gate(G,2,X,Y), value(X,A), value(Y,B), not broken(G).
:- gate(G,_,_,_), G\9 = 0, not value(G,G/9\2).
#minimize { 1,G : broken(G) }.

%% gene-network-states | sizes 100 600 3000 | given roads:2 | flags 500
{ active(G) } :- node(G).
input(G,1) :- road(H,G,W), W > 30, active(H).
input(G,-1) :- road(H,G,W), W <= 30, active(H).
next(G) :- input(G,1), not input(G,-1).
:- active(G), not next(G).
:- next(G), not active(G).

%% sign-consistency | sizes 100 400 1500 | given roads:2
observed(G,1-2*(G\2)) :- node(G), G\3 != 0.
1 { sign(G,(1;-1)) } 1 :- node(G).
{ repaired(G) } :- observed(G,_).
:- observed(G,S), not sign(G,S), not repaired(G).
receives(G,S*(1-2*(W\2))) :- road(H,G,W), sign(H,S).
:- sign(G,S), G\10 != 0, not receives(G,S).
#minimize { 1,G : repaired(G) }.

%% metabolic-seeds | sizes 30 70 150 | given clauses:2
substrate(R,M) :- literal(R,M,0).
product(R,M) :- literal(R,M,1), substrate(R,_).
{ seed(1..n) }.
available(M) :- seed(M).
available(M) :- product(R,M), available(S) : substrate(R,S).
:- M = 1..n, not available(M).
#minimize { 1,M : seed(M) }.

%% haplotypes | sizes 6 10 16 | given table:8
1 { allele(H,S,0..1) } 1 :- H = 1..n+2, S = 1..8.
genotype(G,S,(G*S\3)\2+((G/2+S)\4)/3) :- entry(G,S,_).
1 { parent(G,K,1..n+2) } 1 :- G = 1..n, K = 1..2.
gets(G,K,S,A) :- parent(G,K,H), allele(H,S,A).
:- genotype(G,S,V), gets(G,1,S,A), gets(G,2,S,B), A+B != V.

%% event-calculus | sizes 20 30 45
time(0..n). tap(1..3).
{ happens(open(K),T); happens(close(K),T) } 1 :- tap(K), time(T).
initiated(running(K),T) :- happens(open(K),T).
terminated(running(K),T) :- happens(close(K),T).
holds(F,T+1) :- initiated(F,T), time(T).
holds(F,T+1) :- holds(F,T), not terminated(F,T), time(T).
:- time(T), T\20 = 19, not holds(running(T\3+1),T).
:- time(T), 2 { holds(running(K),T) }.
:~ happens(E,T). [1,E,T]

%% delivery-rounds | sizes 7 9 12 | given table:n
stop(2..n).
1 { leg(X,Y) : Y = 1..n, Y != X } 1 :- stop(X).
1 { leg(X,Y) : X = 1..n, Y != X } 1 :- stop(Y).
:- 4 { leg(1,Y) }.
load(Y,Y\3+1) :- leg(1,Y).
load(Y,L+Y\3+1) :- load(X,L), leg(X,Y), stop(Y), L+Y\3+1 <= n.
:- stop(Y), not load(Y,_).
#minimize { C,X,Y : leg(X,Y), entry(X,Y,C) }.

%% elevator | sizes 6 10 14 | steps
at(1,0). waiting((2;4;5),0).
#program step(t).
1 { up(t); down(t); serve(t) } 1.
at(F+1,t) :- at(F,t-1), up(t), F < 6.
at(F-1,t) :- at(F,t-1), down(t), F > 1.
at(F,t) :- at(F,t-1), serve(t).
:- not at(_,t).
served(F,t) :- at(F,t), serve(t).
waiting(F,t) :- waiting(F,t-1), not served(F,t).
waiting(t/4\6+1,t) :- t\4 = 0, t < n-6.
#program check(t).
:- query(t), waiting(_,t).

%% stream-window | sizes 100 1000 | steps | linear
sensor(1..4).
#program step(t).
{ faulty(S,t) } :- sensor(S).
alarm(S,t) :- sensor(S), 2 { faulty(S,t-3..t) }.
#program check(t).
:- query(t), t > 3, not alarm(t\4+1,t).
:- query(t), 3 { alarm(S,t) : sensor(S) }.

%% access-roles | sizes 8 12 18 | given table:10
allowed(U,P) :- entry(U,P,V), V > 55.
role(1..9+n/18).
{ member(U,R) : role(R) } :- U = 1..n.
{ grants(R,P) : role(R) } :- P = 1..10.
can(U,P) :- member(U,R), grants(R,P).
:- can(U,P), not allowed(U,P).
:- allowed(U,P), not can(U,P).

%% register-allocation | sizes 200 500 1200 | given items
overlap(A,B) :- item(A,L,_), B = A+1..A+L/15, item(B,_,_).
1 { register(V,1..4); spilled(V) } 1 :- item(V,_,_).
:- overlap(A,B), register(A,R), register(B,R).
:- #count { V : spilled(V) } > n/4.

%% test-suite-pairs | sizes 6 12 24
test(1..12+n/4). option(1..n).
1 { setting(T,O,1..3) } 1 :- test(T), option(O).
covered(O,V,O+D,W) :- setting(T,O,V), setting(T,O+D,W), D = 1..2.
:- option(O), option(O+D), D = 1..2, V = 1..3, W = 1..3, not covered(O,V,O+D,W).

%% assembly-line | sizes 15 25 40 | given graph:3 items
1 { station(T,1..6) } 1 :- node(T).
:- edge(A,B), station(A,S), station(B,R), R < S.
1 { cycle(n/2..2*n) } 1.
:- cycle(C), S = 1..6, #sum { D/12+1,T : station(T,S), item(T,D,_) } > C.
#minimize { C : cycle(C) }.

%% steiner-tree | sizes 20 35 60 | given graph:4
{ laid(X,Y) } :- edge(X,Y).
connected(1).
connected(Y) :- connected(X), laid(X,Y).
connected(X) :- connected(Y), laid(X,Y).
:- node(X), X\7 = 0, 1 { edge(X,_); edge(_,X) }, not connected(X).
#minimize { (X+Y)\5+1,X,Y : laid(X,Y) }.
