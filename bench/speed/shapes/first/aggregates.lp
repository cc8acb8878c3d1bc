%% class-sizes | sizes 30 90 200
% Split pupils into three classes; the sizes are computed, then compared.
pupil(1..n). class(1..3).
1 { in(P,C) : class(C) } 1 :- pupil(P).
size(C,S) :- class(C), S = #count { P : in(P,C) }.
:- size(C,S), size(D,T), S > T+1.

%% exact-change | sizes 10 20 40
coin(1;2;5;10;20).
1 { use(C,0..n) } 1 :- coin(C).
total(S) :- S = #sum { C*K,C : use(C,K) }.
:- not total(17*n+3).

%% basket-total | sizes 15 30 50 | given items
{ buy(I) } :- item(I,_,_).
spent(S) :- S = #sum { W,I : buy(I), item(I,W,_) }.
:- spent(S), S > 20*n.
:- spent(S), S < 20*n-2.

%% workload-spread | sizes 8 12 16 | given items
worker(1..3).
1 { does(W,I) : worker(W) } 1 :- item(I,_,_).
load(W,L) :- worker(W), L = #sum { H\9+1,I : does(W,I), item(I,H,_) }.
most(M) :- M = #max { L : load(_,L) }.
least(M) :- M = #min { L : load(_,L) }.
#minimize { M,most : most(M); -M,least : least(M) }.

%% latest-finish | sizes 20 40 70
task(1..n). slot(1..n).
1 { at(T,S) : slot(S) } 1 :- task(T).
:- slot(S), #count { T : at(T,S) } > 4.
:- at(T,S), at(T+5,R), R <= S.
last(M) :- M = #max { S : at(_,S) }.
:- last(M), M > n/3.

%% cheapest-offer | sizes 100 300 600 | given items
{ open(I) : item(I,_,_) } = n/2.
best(P) :- P = #min { W*10+I\10 : open(I), item(I,W,_) }.
:- best(P), P < 400.

%% degree-sequence | sizes 12 24 40
node(1..n).
{ edge(X,Y) } :- node(X), node(Y), X < Y.
adjacent(X,Y;Y,X) :- edge(X,Y).
degree(X,D) :- node(X), D = #count { Y : adjacent(X,Y) }.
:- degree(X,D), D != n/2 - (X-1)/4\3.

%% election-winner | sizes 30 80 160
voter(1..n). party(a;b;c;d).
1 { vote(V,P) : party(P) } 1 :- voter(V).
:- vote(V,P), vote(V+1,P).
votes(P,N) :- party(P), N = #count { V : vote(V,P) }.
top(M) :- M = #max { N : votes(_,N) }.
winner(P) :- votes(P,M), top(M).
:- not winner(c).
:- winner(P), P != c.
:- votes(P,N), N < n/5.

%% magic-sequence | sizes 12 25 45
place(0..n-1).
1 { value(P,V) : place(V) } 1 :- place(P).
:- value(P,V), N = #count { Q : value(Q,P) }, N != V.

%% average-grade | sizes 10 16 24 | given items
{ take(I) } :- item(I,_,_).
taken(N) :- N = #count { I : take(I) }.
points(S) :- S = #sum { V\10+1,I : take(I), item(I,_,V) }.
:- taken(N), N < n/2.
:- taken(N), points(S), S/N != 6.

%% signed-balance | sizes 30 200 2000 | given items
1 { side(I,left); side(I,right) } 1 :- item(I,_,_).
:- not -1 <= #sum { W,I : side(I,left), item(I,W,_); -W,I : side(I,right), item(I,W,_) } <= 1.

%% parity-of-count | sizes 8 14 22
row(1..n).
{ on(R,C) } :- row(R), row(C).
:- row(R), N = #count { C : on(R,C) }, N\3 != 1.
:- row(C), N = #count { R : on(R,C) }, N\3 != 1.
:- #count { R,C : on(R,C) } < n*n/3.

%% rank-by-count | sizes 10 18 28
runner(1..n).
1 { time(R,1..n) } 1 :- runner(R).
faster(A,B) :- time(A,S), time(B,T), S < T.
rank(R,K+1) :- runner(R), K = #count { A : faster(A,R) }.
:- rank(A,K), rank(B,K), A < B.
:- rank(R,R).

%% distinct-values | sizes 30 80 200 | given graph:4
1 { colour(X,1..12) } 1 :- node(X).
:- edge(X,Y), colour(X,C), colour(Y,C).
used(N) :- N = #count { C : colour(_,C) }.
#minimize { N : used(N) }.

%% company-control | sizes 15 30 60 | given table:n
company(1..n).
{ owns(A,B,V\30+10) } :- entry(A,B,V), A != B, V < 40.
:- company(B), #sum { S,A : owns(A,B,S) } > 100.
controls(A,B) :- company(A), company(B), A != B,
                 #sum { S,A : owns(A,B,S); S,C : controls(A,C), owns(C,B,S) } > 30.
:- #count { B : controls(1,B) } < n/2.

%% party-threshold | sizes 300 3000 | given graph:6 | linear
friend(X,Y;Y,X) :- edge(X,Y).
{ invited(X) } :- node(X).
comes(X) :- invited(X).
comes(X) :- node(X), 2 { comes(Y) : friend(X,Y) }.
:- node(X), not comes(X).
:- #count { X : invited(X) } > n/2.

%% not-equal-count | sizes 20 50 100
day(1..n). shop(1..n/2).
{ open(S,D) } :- shop(S), day(D).
:- day(D), #count { S : open(S,D) } != n/4.
:- shop(S), #count { D : open(S,D) } != n/4*2.

%% sliding-window | sizes 1000 10000 | linear
day(1..n).
{ work(D) } :- day(D).
:- day(D), D+6 <= n, not 4 { work(D..D+6) } 5.

%% one-big-cardinality | sizes 10000 100000 | linear
{ pick(1..n) } = n/3.
:- pick(X), pick(X+1).

%% many-exactly-one | sizes 2000 20000 | linear
1 { set(X,1..6) } 1 :- X = 1..n.
:- set(X,V), set(X+1,V).
