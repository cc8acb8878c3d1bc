%% all-subsets | sizes 16 19 21 | flags 0
{ in(1..n) }.

%% all-permutations | sizes 7 8 9 | flags 0
1 { at(X,1..n) } 1 :- X = 1..n.
:- at(X,P), at(Y,P), X < Y.

%% all-queens | sizes 8 10 11 | flags 0
1 { queen(R,1..n) } 1 :- R = 1..n.
:- queen(R,C), queen(S,D), R < S, D = (C;C+S-R;C-S+R).

%% all-paths | sizes 4 5 6 | flags 100000
cell(1..n,1..n).
{ go(X,Y,U,V) : cell(U,V), |X-U|+|Y-V| = 1 } = 1 :- on(X,Y), (X,Y) != (n,n).
on(1,1).
on(U,V) :- go(_,_,U,V).
:- cell(U,V), 2 { go(X,Y,U,V) }.
:- go(_,_,1,1).

%% all-with-totals | sizes 12 15 18 | flags 0
{ pick(1..n) }.
picked(N) :- N = #count { X : pick(X) }.
total(S) :- S = #sum { X : pick(X) }.

%% few-answers-large-program | sizes 3000 30000 | flags 200 | linear
{ switch(1..10) }.
signal(0,S) :- switch(S).
signal(X,X\10+1) :- X = 1..n, switch(X\10+1), not switch(X\7+1).
:- #count { X : signal(X,_) } > n/2.

%% project-colour-class | sizes 14 19 24 | given graph:3 | flags 0 --project
1 { colour(X,1..3) } 1 :- node(X).
:- edge(X,Y), colour(X,C), colour(Y,C).
red(X) :- colour(X,1).
#show red/1.

%% project-few-of-many | sizes 500 5000 | flags 0 --project | linear
1 { set(X,1..3) } 1 :- X = 1..n.
:- set(X,V), set(X+1,V).
#project set(X,V) : X = 1..6, V = 1..3.

%% project-on-total | sizes 10 18 28 | given items | flags 0 --project
{ buy(I) } :- item(I,_,_).
total(S) :- S = #sum { W\20+1,I : buy(I), item(I,W,_) }.
#show total/1.

%% brave-colours | sizes 100 400 1200 | given graph:3 | flags --enum-mode=brave
1 { colour(X,1..4) } 1 :- node(X).
:- edge(X,Y), colour(X,C), colour(Y,C).

%% cautious-backbone | sizes 100 150 200 | given clauses:4 | flags --enum-mode=cautious
1 { value(V,0..1) } 1 :- V = 1..n.
:- clause(C), not value(V,S) : literal(C,V,S).

%% cautious-repairs | sizes 500 5000 | given table:2 | flags --enum-mode=cautious | linear
1 { keep(K,J) : entry(K,J,_) } 1 :- K = 1..n.
rich(K) :- keep(K,J), entry(K,J,V), V > 30.
#show rich/1.

%% brave-one-of-many | sizes 300 1000 3000 | flags --enum-mode=brave
1 { chosen(1..n) } 1.

%% minimal-diagnoses | sizes 16 24 32 | given graph:3 | flags 0 --heuristic=domain --enum-mode=domRec
{ faulty(X) } :- node(X).
:- edge(X,Y), not faulty(X), not faulty(Y).
#heuristic faulty(X) : node(X). [1,false]

%% guided-greedy | sizes 1000 10000 | given graph:4 | flags --heuristic=domain | linear
1 { colour(X,1..6) } 1 :- node(X).
:- edge(X,Y), colour(X,C), colour(Y,C).
#heuristic colour(X,C) : node(X), C = 1..6. [7-C,true]

%% steps-of-a-walk | sizes 20 50 100 | steps
at(0,0).
#program step(t).
1 { go(t,(-1;1)) } 1.
at(X+D,t) :- at(X,t-1), go(t,D).
#program check(t).
:- query(t), not at(n/2*2,t).

%% steps-with-inertia | sizes 200 2000 | steps | linear
lamp(1..5).
#program step(t).
{ press(L,t) : lamp(L) } 2.
lit(L,t) :- press(L,t), not lit(L,t-1).
lit(L,t) :- lit(L,t-1), not press(L,t).
#program check(t).
:- query(t), not lit(t\5+1,t).

%% queries-on-one-graph | sizes 50 200 600 | given graph:3.5 | steps
1 { colour(X,1..4) } 1 :- node(X).
:- edge(X,Y), colour(X,C), colour(Y,C).
#program check(t).
:- query(t), not colour(t,t\4+1).
:- query(t), not colour(n+1-t,1).

%% steps-that-optimise | sizes 20 60 150 | steps
#program step(t).
1 { machine(t,1..3) } 1.
:- machine(t,M), machine(t-1,M).
#minimize { M,t : machine(t,M), t\8 = 0 }.

%% growing-queens | sizes 10 18 26 | steps
#program step(t).
{ queen(t,1..t); queen(1..t-1,t) }.
:- queen(A,B), queen(C,D), (A,B) < (C,D), t = (A;B;C;D), 0 = (A-C;B-D;|A-C|-|B-D|).
#program check(t).
:- query(t), R = 1..t, not queen(R,_).
