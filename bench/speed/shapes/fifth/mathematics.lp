%% ramsey-party | sizes 10 13 16
{ knows(X,Y) } :- X = 1..n, Y = X+1..n.
pair(X,Y) :- X = 1..n, Y = X+1..n.
four(A,B,C,D) :- pair(A,B), pair(B,C), pair(C,D).
:- four(A,B,C,D), knows(A,B), knows(A,C), knows(A,D), knows(B,C), knows(B,D), knows(C,D).
:- four(A,B,C,D), 0 { knows(A,B); knows(A,C); knows(A,D); knows(B,C); knows(B,D); knows(C,D) } 0.

%% finite-groups | sizes 5 7 9
element(1..n).
1 { times(X,Y,Z) : element(Z) } 1 :- element(X), element(Y).
times(1,X,X; X,1,X) :- element(X).
:- times(X,Y,U), times(Y,Z,V), times(U,Z,W), not times(X,V,W).
:- element(X), not times(X,_,1).
commutes :- times(Y,X,Z) : times(X,Y,Z).
:- commutes, n\2 = 0.

%% costas-array | sizes 9 12 15
1 { dot(X,1..n) } 1 :- X = 1..n.
:- Y = 1..n, not 1 { dot(_,Y) } 1.
shift(X,U-X,V-Y) :- dot(X,Y), dot(U,V), X < U.
:- shift(_,DX,DY), 2 { shift(_,DX,DY) }.

%% de-bruijn-ring | sizes 4 6 8
place(0..2**n-1).
{ one(P) } :- place(P).
reads(P,0,0) :- place(P).
reads(P,K+1,2*W+1) :- reads(P,K,W), K < n, one((P+K)\2**n).
reads(P,K+1,2*W) :- reads(P,K,W), K < n, not one((P+K)\2**n).
:- place(W), not reads(_,n,W).

%% no-three-in-line | sizes 6 8 10
2 { peg(X,1..n) } 2 :- X = 1..n.
:- Y = 1..n, 3 { peg(_,Y) }.
:- peg(A,B), peg(C,D), peg(E,F), A < C, C < E, (C-A)*(F-B) = (E-A)*(D-B).

%% difference-basis | sizes 12 20 28 | track optimize
{ mark(0..n) }.
measured(B-A) :- mark(A), mark(B), A < B.
:- D = 1..n, not measured(D).
#minimize { 1,M : mark(M) }.

%% hadamard | sizes 4 8 12
{ plus(1..n,1..n) }.
agree(R,S,C) :- plus(R,C), plus(S,C), R < S.
agree(R,S,C) :- R = 1..n, S = R+1..n, C = 1..n, not plus(R,C), not plus(S,C).
:- R = 1..n, S = R+1..n, #count { C : agree(R,S,C) } != n/2.

%% addition-chain | sizes 15 31 63 | track optimize
known(1).
{ known(A+B) } :- known(A), known(B), A <= B, A+B <= n.
:- not known(n).
#minimize { 1,A : known(A) }.

%% feedback-vertices | sizes 20 40 80 | given roads:2 | track optimize
{ cut(V) } :- node(V).
safe(V) :- cut(V).
safe(V) :- node(V), safe(U) : road(U,V,_).
:- node(V), not safe(V).
#minimize { 1,V : cut(V) }.

%% narrow-band | sizes 12 20 30 | given graph:3
1 { place(V,1..n) } 1 :- node(V).
:- P = 1..n, 2 { place(_,P) }.
:- edge(U,V), place(U,P), place(V,Q), |P-Q| > n/3.

%% pure-equilibria | sizes 10 20 40 | given graph:3 | flags 0
link(X,Y; Y,X) :- edge(X,Y).
{ buys(X) } :- node(X).
supplied(X) :- link(X,Y), buys(Y).
:- buys(X), supplied(X).
:- node(X), not buys(X), not supplied(X).

%% least-models | sizes 20 60 180 | given clauses:2 | track disjunctive
holds(V) : literal(C,V,1) :- clause(C), literal(C,_,1), holds(W) : literal(C,W,0).
:- not holds(1), not holds(2), not holds(3).

%% common-remainders | sizes 1000 30000 1000000 | track integer
leaves(7,3; 11,5; 13,2; 17,9).
&dom { n..2*n } = number.
&dom { 0..n } = times(D) :- leaves(D,_).
&sum { D*times(D); R } = number :- leaves(D,R).

%% skolem-positions | sizes 8 12 20 | track integer
&dom { 1..2*n } = first(K) :- K = 1..n.
&dom { 1..2*n } = second(K) :- K = 1..n.
&sum { first(K); K } = second(K) :- K = 1..n.
&distinct { first(K) : K = 1..n; second(K) : K = 1..n }.
