%% learn-a-rule-set | sizes 30 80 200 | given table:10
has(E,F) :- entry(E,F,V), V > 50.
positive(E) :- has(E,1), not has(E,4).
positive(E) :- has(E,2), has(E,7), has(E,9).
{ wants(R,F); forbids(R,F) } 1 :- R = 1..3, F = 1..10.
{ rule(1..3) }.
covers(E) :- rule(R), E = 1..n, has(E,F) : wants(R,F); not has(E,F) : forbids(R,F).
:- positive(E), not covers(E).
:- covers(E), not positive(E).
#minimize { 1,R,F : wants(R,F); 1,R,F : forbids(R,F) }.

%% smallest-automaton | sizes 60 250 1000
% Word W > 1 is word W/2 followed by the letter W\2.
state(1..6).
1 { delta(S,L,T) : state(T) } 1 :- state(S), L = 0..1.
{ final(S) } :- state(S).
ends(1,1).
ends(W,T) :- W = 2..n, ends(W/2,S), delta(S,W\2,T).
:- ends(W,S), W\5 = 0, not final(S).
:- ends(W,S), W\5 != 0, final(S).

%% bayesian-structure | sizes 8 11 14 | given table:n
{ parent(X,Y) : entry(X,Y,_), X != Y } 2 :- Y = 1..n.
ancestor(X,Y) :- parent(X,Y).
ancestor(X,Z) :- ancestor(X,Y), parent(Y,Z).
:- ancestor(X,X).
:- #sum { S,X,Y : parent(X,Y), entry(X,Y,S) } < 115*n.

%% most-probable-world | sizes 12 18 26 | given graph:2
{ stressed(P) } :- node(P).
{ influences(X,Y); influences(Y,X) } :- edge(X,Y).
smokes(P) :- stressed(P).
smokes(Y) :- smokes(X), influences(X,Y).
:- node(P), P\3 = 0, not smokes(P).
:~ stressed(P). [1204,P]
:~ node(P), not stressed(P). [357,P]
:~ influences(X,Y). [511,X,Y]

%% meta-interpreter | sizes 1000 10000 | given clauses:2 | linear
head(R,R\n+1) :- clause(R).
body(R) :- clause(R), hold(A) : literal(R,A,1); not hold(A) : literal(R,A,0).
hold(A) :- head(R,A), body(R), R\3 != 0.
{ hold(A) } :- head(R,A), R\3 = 0.

%% defaults-with-exceptions | sizes 500 5000 | flags --enum-mode=cautious | linear
person(1..n).
quaker(P) :- person(P), P\2 = 0.
republican(P) :- person(P), P\3 = 0.
pacifist(P) :- quaker(P), not -pacifist(P).
-pacifist(P) :- republican(P), not pacifist(P).
active(P) :- pacifist(P).
active(P) :- -pacifist(P).

%% entity-resolution | sizes 15 25 40 | given graph:3
{ same(X,Y) } :- edge(X,Y).
equal(X,Y;Y,X) :- same(X,Y).
equal(X,Z) :- equal(X,Y), equal(Y,Z).
:- equal(X,Y), X != Y, X\6 = Y\6.
#maximize { 1,X,Y : same(X,Y) }.

%% kemeny-ranking | sizes 7 9 11 | given table:n
1 { rank(C,1..n) } 1 :- C = 1..n.
:- rank(C,R), rank(D,R), C < D.
above(C,D) :- rank(C,R), rank(D,S), R < S.
:~ above(C,D), entry(D,C,V). [V/10,C,D]

%% envy-free-shares | sizes 12 24 48 | given table:5
agent(1..5).
1 { gets(A,G) : agent(A) } 1 :- G = 1..n.
:- agent(A), agent(B), #sum { V,G : gets(A,G), entry(G,A,V); -V,G : gets(B,G), entry(G,A,V) } < 0.

%% conformant-plan | sizes 5 8 11
% One of the parcels holds a bomb; the plan must defuse it whichever it is.
parcel(1..n). time(1..2*n).
{ dunk(P,T) : parcel(P); flush(T) } 1 :- time(T).
:- dunk(_,T), dunk(_,T+1).
bomb(P) : parcel(P).
safe :- bomb(P), dunk(P,_).
bomb(P) :- safe, parcel(P).
:- not safe.

%% minimal-explanations | sizes 20 35 55 | given clauses:1 | flags 3000 --heuristic=domain --enum-mode=domRec
{ disease(1..n) }.
symptom(S) :- literal(S,D,_), disease(D).
:- clause(S), not symptom(S).
#heuristic disease(1..n). [1,false]

%% frequent-itemsets | sizes 20 35 60 | given table:n | flags 0
{ chosen(1..n) }.
lacks(T) :- chosen(I), entry(T,I,V), V < 45.
:- #count { T : T = 1..n, not lacks(T) } < n/6+1.

%% parse-trees | sizes 10 20 32
span(I,I+1) :- I = 0..n-1.
used(0,n).
1 { split(I,K,J) : K = I+1..J-1 } 1 :- used(I,J), J > I+1.
used(I,K;K,J) :- split(I,K,J).
#minimize { (I*7+K*K+J*3)\4/3,I,J : split(I,K,J) }.

%% bounded-model-check | sizes 8 16 32
% Three processes share a lock; no two may be critical at once.
process(1..3). time(1..n).
state(P,idle,0) :- process(P).
1 { runs(P,T) : process(P) } 1 :- time(T).
locked(T) :- state(_,critical,T).
state(P,trying,T) :- runs(P,T), state(P,idle,T-1).
state(P,critical,T) :- runs(P,T), state(P,trying,T-1), not locked(T-1).
state(P,trying,T) :- runs(P,T), state(P,trying,T-1), locked(T-1).
state(P,idle,T) :- runs(P,T), state(P,critical,T-1).
state(P,S,T) :- state(P,S,T-1), time(T), not runs(P,T).
error :- time(T), 2 { state(P,critical,T) }.
:- not error.

%% what-if-session | sizes 30 100 300 | given roads:3 | steps | flags --enum-mode=brave
{ module(M) } :- node(M).
:- module(M), road(M,D,C), C < 25, not module(D).
:- module(M), road(M,D,C), C > 85, module(D).
#program check(t).
:- query(t), not module(t).

%% tightening-bound | sizes 20 40 80 | given graph:3 | steps
{ camera(X) } :- node(X).
:- edge(X,Y), not camera(X), not camera(Y).
#program check(t).
:- query(t), #count { X : camera(X) } > n-t/2.

%% spreadsheet-totals | sizes 6 60 | linear
department(1..n).
1 { grade(D,E,1..4) } 1 :- department(D), E = 1..6.
payroll(D,S) :- department(D), S = #sum { G*10,E : grade(D,E,G) }.
:- payroll(D,S), payroll(D+1,T), |S-T| != 20.

%% earliest-free-day | sizes 60 200 500
day(1..n).
{ booked(D) } :- day(D).
:- #count { D : booked(D) } != n/2.
:- booked(D), booked(D+1), booked(D+2), booked(D+3).
free(F) :- F = #min { D : day(D), not booked(D), not booked(D+1), not booked(D+2) }, F != #sup.
:- not free(_).
#maximize { F : free(F) }.
