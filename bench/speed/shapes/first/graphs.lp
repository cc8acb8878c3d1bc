%% colouring | sizes 150 250 350 | given graph:4.4
1 { colour(X,(red;green;blue)) } 1 :- node(X).
:- edge(X,Y), colour(X,C), colour(Y,C).

%% colouring-by-negation | sizes 1000 10000 | given graph:4 | linear
colour(1..5).
has(X,C) :- node(X), colour(C), not other(X,C).
other(X,C) :- has(X,D), colour(C), C != D.
:- edge(X,Y), has(X,C), has(Y,C).

%% hamiltonian-pairs | sizes 60 200 600 | given roads:4
in(X,Y) :- road(X,Y,_), not out(X,Y).
out(X,Y) :- road(X,Y,_), not in(X,Y).
:- in(X,Y), in(X,Z), Y != Z.
:- in(X,Y), in(Z,Y), X != Z.
reached(Y) :- in(1,Y).
reached(Y) :- reached(X), in(X,Y).
:- node(X), not reached(X).

%% spanning-tree | sizes 500 5000 | given roads:3 | linear
1 { parent(Y,X) : road(X,Y,_) } 1 :- node(Y), Y != 1.
rooted(1).
rooted(Y) :- parent(Y,X), rooted(X).
:- node(X), not rooted(X).

%% transitive-closure | sizes 20 40 70 | given roads:3
{ keep(X,Y) } :- road(X,Y,_).
path(X,Y) :- keep(X,Y).
path(X,Z) :- path(X,Y), keep(Y,Z).
:- node(X), node(Y), not path(X,Y).
:- #count { X,Y : keep(X,Y) } > 3*n/2.

%% acyclic-by-closure | sizes 15 28 42 | given graph:5
arc(X,Y) ; arc(Y,X) :- edge(X,Y).
path(X,Y) :- arc(X,Y).
path(X,Z) :- path(X,Y), path(Y,Z).
:- path(X,X).
:- node(X), #count { Y : arc(X,Y) } > 4.

%% acyclic-by-edges | sizes 1000 10000 | given graph:5 | linear
1 { arc(X,Y); arc(Y,X) } 1 :- edge(X,Y).
#edge (X,Y) : arc(X,Y).

%% connected-region | sizes 10 20 35
cell(1..n,1..n).
{ land(X,Y) } :- cell(X,Y).
next(X,Y,U,V) :- cell(X,Y), cell(U,V), |X-U|+|Y-V| = 1.
linked(1,1).
linked(U,V) :- linked(X,Y), next(X,Y,U,V), land(U,V).
:- land(X,Y), not linked(X,Y).
:- land(X,Y), land(X+1,Y), land(X,Y+1), land(X+1,Y+1).
:- cell(X,Y), X\4 = 1, Y\4 = 1, not land(X,Y).

%% long-ring | sizes 3000 30000 | linear
{ source(X) } :- X = 1..n, X\100 = 0.
wet(X) :- source(X).
wet(X\n+1) :- wet(X).
:- not wet(1).

%% cut-off | sizes 500 5000 | given roads:3 | linear
{ closed(X,Y) : road(X,Y,_) } 5.
reach(1).
reach(Y) :- reach(X), road(X,Y,_), not closed(X,Y).
:- reach(n/2).

%% distance-labels | sizes 20 40 80 | given roads:3
{ build(X,Y) } :- road(X,Y,_).
within(1,0).
within(Y,D+1) :- within(X,D), build(X,Y), D < n.
distance(X,D) :- node(X), D = #min { E : within(X,E) }.
:- distance(X,D), D > 8.
:- #count { X,Y : build(X,Y) } > n+2.

%% isomorphism | sizes 20 35 55 | given graph:4
link(X,Y;Y,X) :- edge(X,Y).
image(n+1-X,n+1-Y) :- link(X,Y).
1 { map(X,Y) : node(Y) } 1 :- node(X).
1 { map(X,Y) : node(X) } 1 :- node(Y).
:- link(X,Y), map(X,U), map(Y,V), not image(U,V).

%% stable-marriage | sizes 10 18 26 | given table:n
likes(M,W,V*100+W) :- entry(M,W,V).
liked(W,M,(V*37\101)*100+M) :- entry(M,W,V).
1 { match(M,1..n) } 1 :- M = 1..n.
:- match(M,W), match(N,W), M < N.
:- match(M,V), match(N,W), likes(M,W,A), likes(M,V,B), A > B, liked(W,M,C), liked(W,N,D), C > D.

%% total-order | sizes 20 40 60 | given graph:3
before(X,Y) ; before(Y,X) :- node(X), node(Y), X < Y.
:- before(X,Y), before(Y,Z), not before(X,Z), X != Z.
:- edge(X,Y), (X+Y)\2 = 0, before(X,Y).

%% stable-extension | sizes 1000 10000 | given graph:4
attacks(X,Y) :- edge(X,Y).
attacks(Y,X) :- edge(X,Y), (X+Y)\3 != 0.
in(X) :- node(X), not out(X).
out(X) :- node(X), not in(X).
:- in(X), in(Y), attacks(X,Y).
defeated(Y) :- in(X), attacks(X,Y).
:- out(X), not defeated(X).

%% forall-conditional | sizes 2000 20000 | given graph:4 | linear
{ skipped(X) } :- node(X).
done(Y) :- node(Y), not skipped(Y), done(X) : edge(X,Y).
:- node(X), X\50 = 0, not done(X).
