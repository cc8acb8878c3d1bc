%% not-colourable | sizes 60 120 180 | given graph:6
colour(X,r) ; colour(X,g) ; colour(X,b) :- node(X).
bad :- edge(X,Y), colour(X,C), colour(Y,C).
colour(X,(r;g;b)) :- bad, node(X).
:- not bad.

%% exists-forall | sizes 40 70 100 | given clauses:5
outer(V) :- V = 1..n/3.
1 { value(V,0..1) } 1 :- outer(V).
value(V,0) ; value(V,1) :- V = n/3+1..n.
holds :- clause(C), value(V,S) : literal(C,V,S).
value(V,0..1) :- holds, V = n/3+1..n.
:- not holds.

%% strategic-companies | sizes 200 1000 4000 | given table:8
firm(I,J,(V*n/100+I*J)\n+1) :- entry(I,J,V).
strategic(A) ; strategic(B) :- firm(I,1,A), firm(I,2,B).
strategic(A) ; strategic(B) :- firm(I,3,A), firm(I,4,B).
strategic(I) :- firm(I,5,A), firm(I,6,B), strategic(A), strategic(B).
:- not strategic(1).

%% preferred-extension | sizes 60 200 600 | given roads:2
attacks(X,Y) :- road(X,Y,_).
attacks(Y,X) :- road(X,Y,C), C > 40.
{ in(X) } :- node(X).
:- in(X), in(Y), attacks(X,Y).
defeated(Y) :- in(X), attacks(X,Y).
:- in(Y), attacks(X,Y), not defeated(X).
more(X) : node(X), not in(X).
more(X) :- in(X).
more(Z) : attacks(Z,X) ; spoil :- more(Y), attacks(X,Y).
spoil :- more(X), more(Y), attacks(X,Y).
more(X) :- spoil, node(X).
:- not spoil.

%% robust-network | sizes 12 25 50 | given roads:4
% Whichever single road fails, the last town is still reached.
{ build(X,Y) : road(X,Y,_) } n.
fails(X,Y) : road(X,Y,_).
works(X,Y) :- road(X,Y,_), fails(U,V), (U,V) != (X,Y).
reach(1).
reach(Y) :- reach(X), build(X,Y), works(X,Y).
safe :- reach(n/2).
fails(X,Y) :- safe, road(X,Y,_).
:- not safe.

%% many-small-saturations | sizes 100 1000 | linear
part(1..n).
{ key(P,1..2) } :- part(P).
t(P,V) ; f(P,V) :- part(P), V = 1..2.
ok(P) :- t(P,1), key(P,1).
ok(P) :- f(P,1), t(P,2).
ok(P) :- f(P,1), f(P,2), key(P,2).
t(P,1..2) :- ok(P).
f(P,1..2) :- ok(P).
:- part(P), not ok(P).

%% recursive-sum-not-equal | sizes 10 14 18 | given items
{ mine(I) } :- item(I,_,_), I\2 = 0.
yours(I) :- item(I,_,_), I\2 = 1, never.
never :- #sum { W,I : mine(I), item(I,W,_); W,I : yours(I), item(I,W,_) } != 20*n.
:- not never.

%% minimal-hitting-sets | sizes 30 45 60 | given clauses:1 | flags 20000
hit(V) : literal(C,V,_) :- clause(C).
