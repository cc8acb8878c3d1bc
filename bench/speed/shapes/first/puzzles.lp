%% queens-pairwise | sizes 15 30 45
1 { queen(R,1..n) } 1 :- R = 1..n.
:- queen(R,C), queen(S,C), R < S.
:- queen(R,C), queen(S,D), R < S, S-R = |C-D|.

%% queens-by-count | sizes 10 16 24
{ queen(1..n,1..n) }.
:- not n { queen(R,C) } n.
:- queen(R,C), queen(R,D), C != D.
:- queen(R,C), queen(S,C), R != S.
:- queen(R,C), queen(S,D), R != S, |R-S| = |C-D|.

%% empty-sudoku | sizes 3 4 5
digit(1..n*n).
1 { put(R,C,D) : digit(D) } 1 :- digit(R), digit(C).
:- digit(R), digit(D), not 1 { put(R,C,D) : digit(C) } 1.
:- digit(C), digit(D), not 1 { put(R,C,D) : digit(R) } 1.
:- A = 0..n-1, B = 0..n-1, digit(D), not 1 { put(A*n+(1..n),B*n+(1..n),D) } 1.

%% pigeons | sizes 7 8 9
1 { in(P,1..n) } 1 :- P = 1..n+1.
:- in(P,H), in(Q,H), P < Q.

%% magic-square | sizes 3 4 5
index(1..n).
1 { put(R,C,1..n*n) } 1 :- index(R), index(C).
1 { put(R,C,V) : index(R), index(C) } 1 :- V = 1..n*n.
:- index(R), #sum { V : put(R,_,V) } != n*(n*n+1)/2.
:- index(C), #sum { V : put(_,C,V) } != n*(n*n+1)/2.

%% knights-tour | sizes 6 10 16
square(1..n,1..n).
jump(X,Y,X+A,Y+B) :- square(X,Y), A = -2..2, B = -2..2, |A*B| = 2, square(X+A,Y+B).
1 { move(X,Y,U,V) : jump(X,Y,U,V) } 1 :- square(X,Y).
1 { move(X,Y,U,V) : jump(X,Y,U,V) } 1 :- square(U,V).
seen(U,V) :- move(1,1,U,V).
seen(U,V) :- seen(X,Y), move(X,Y,U,V).
:- square(X,Y), not seen(X,Y).

%% schur-numbers | sizes 30 40 44
1 { box(X,1..4) } 1 :- X = 1..n.
:- box(X,B), box(Y,B), X <= Y, box(X+Y,B).

%% langford | sizes 8 15 24
1 { first(K,1..2*n-K-1) } 1 :- K = 1..n.
holds(P,K;P+K+1,K) :- first(K,P).
:- holds(P,K), holds(P,L), K < L.

%% minesweeper | sizes 25 80 | linear
cell(1..n,1..n).
hidden(X,Y) :- cell(X,Y), (X*X*3+Y*Y*7+X*Y)\11 < 2.
clue(X,Y,N) :- cell(X,Y), not hidden(X,Y), (X+Y)\2 = 0, N = #count { U,V : hidden(U,V), U = X-1..X+1, V = Y-1..Y+1 }.
{ mine(X,Y) } :- cell(X,Y), not clue(X,Y,_).
:- clue(X,Y,N), not N { mine(X-1..X+1,Y-1..Y+1) } N.

%% dominoes | sizes 20 50 90
cell(1..n,1..n).
{ across(X,Y) } :- cell(X,Y), X < n.
{ down(X,Y) } :- cell(X,Y), Y < n.
:- cell(X,Y), not 1 { across(X,Y); across(X-1,Y); down(X,Y); down(X,Y-1) } 1.

%% random-clauses | sizes 150 200 240 | given clauses:4.2
1 { value(V,0..1) } 1 :- V = 1..n.
satisfied(C) :- literal(C,V,S), value(V,S).
:- clause(C), not satisfied(C).

%% golfers | sizes 3 4 5
player(1..4*n). week(1..n-1). group(1..n).
1 { plays(P,W,G) : group(G) } 1 :- player(P), week(W).
:- week(W), group(G), not 4 { plays(P,W,G) : player(P) } 4.
meet(P,Q,W) :- plays(P,W,G), plays(Q,W,G), P < Q.
:- meet(P,Q,W), meet(P,Q,V), W < V.
