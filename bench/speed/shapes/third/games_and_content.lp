%% dungeon-map | sizes 8 14 22
tile((1..n,1..n)).
{ wall(T) } :- tile(T).
adjacent((X,Y),(U,V)) :- tile((X,Y)), tile((U,V)), |X-U|+|Y-V| = 1.
walk((1,1),0) :- not wall((1,1)).
walk(B,D+1) :- walk(A,D), adjacent(A,B), not wall(B), D < 2*n+2.
:- walk((n,n),_).
open((1,1)).
open(B) :- open(A), adjacent(A,B), not wall(B).
:- not open((n,n)).
:- wall((1,1)).

%% perfect-maze | sizes 15 48 | linear
dim(1..n).
1 { parent(X,Y,0,-1); parent(X,Y,1,0); parent(X,Y,-1,0); parent(X,Y,0,1) } 1 :- dim(X), dim(Y), (X,Y) != (1,1).
linked(1,1).
linked(X,Y) :- parent(X,Y,U,V), linked(X+U,Y+V).
:- dim(X), dim(Y), not linked(X,Y).

%% tile-adjacency | sizes 12 38 | linear
cell(1..n,1..n). terrain(1..6).
1 { tile(X,Y,T) : terrain(T) } 1 :- cell(X,Y).
:- tile(X,Y,T), tile(X+1,Y,U), |T-U| > 1.
:- tile(X,Y,T), tile(X,Y+1,U), |T-U| > 1.
:- terrain(T), { tile(X,Y,T) } n*n/12.

%% counterpoint | sizes 16 48 140
beat(1..n). voice(1..2).
1 { note(V,B,1..14) } 1 :- voice(V), beat(B).
:- note(V,B,P), note(V,B+1,Q), |P-Q| = (0;6..13).
interval(B,P-Q) :- note(1,B,P), note(2,B,Q).
:- interval(B,I), I != 2, I != 4, I != 5, I != 7.
:- interval(B,I), interval(B+1,I), I = (4;7).
:~ note(V,B,P), note(V,B+1,Q), |P-Q| > 1. [1,V,B]

%% game-positions | sizes 2000 20000 | given roads:2 | linear
{ allowed(X,Y) } :- road(X,Y,C), C < 20.
allowed(X,Y) :- road(X,Y,C), C >= 20, X < Y.
wins(X) :- allowed(X,Y), not wins(Y).
:- not wins(1), not wins(2).

%% peg-row | sizes 8 12 16
hole(1..n). time(1..n-2).
peg(H,0) :- hole(H), H != 2.
1 { jump(H,D,T) : hole(H), D = (-1;1), hole(H+2*D) } 1 :- time(T).
:- jump(H,D,T), not 3 { peg(H,T-1); peg(H+D,T-1); not peg(H+2*D,T-1) }.
gone(H,T;H+D,T) :- jump(H,D,T).
peg(H+2*D,T) :- jump(H,D,T).
peg(H,T) :- peg(H,T-1), time(T), not gone(H,T).

%% sliding-tiles | sizes 10 16 22
place(0..8). time(1..n).
next(P,Q) :- place(P), place(Q), |P/3-Q/3|+|P\3-Q\3| = 1.
at(K,(K*4+2)\9,0) :- place(K).
1 { at(0,Q,T) : next(P,Q) } 1 :- at(0,P,T-1), time(T).
at(K,P,T) :- at(K,Q,T-1), at(0,Q,T), at(0,P,T-1), K > 0.
at(K,P,T) :- at(K,P,T-1), not at(0,P,T), time(T), K > 0.
:- K = 1..4, not at(K,K,n).

%% life-predecessor | sizes 6 9 13
cell(1..n,1..n).
{ before(X,Y) } :- X = 0..n+1, Y = 0..n+1.
around(X,Y,N) :- cell(X,Y), N = { before(U,V) : U = X-1..X+1, V = Y-1..Y+1, (U,V) != (X,Y) }.
after(X,Y) :- around(X,Y,3).
after(X,Y) :- around(X,Y,2), before(X,Y).
:- cell(X,Y), (X*X+Y*5)\7 < 2, not after(X,Y).
:- after(X,Y), (X*X+Y*5)\7 >= 2.

%% mastermind | sizes 6 10 14 | flags 1000
peg(1..n). guess(G,P,(G*P*P+G/2+P)\6) :- G = 1..n, peg(P).
1 { code(P,0..5) } 1 :- peg(P).
score(G,N) :- G = 1..n, N = #count { P : guess(G,P,C), C = P*5\6 }.
:- score(G,N), N != #count { P : guess(G,P,C), code(P,C) }.

%% fantasy-team | sizes 25 45 80 | given items
{ picked(P) : item(P,_,_) } = 8.
:- R = 0..3, not 1 { picked(P) : item(P,_,_), P\4 = R } 3.
:- #sum { C,P : picked(P), item(P,C,_) } > 300.
1 { captain(P) : picked(P) } 1.
#maximize { S,P : picked(P), item(P,_,S); S,P,again : captain(P), item(P,_,S) }.

%% secret-santa | sizes 30 90 200
person(1..n).
{ gives(A,B) : person(B), A/4 != B/4 } = 1 :- person(A).
:- person(B), not 1 = #count { A : gives(A,B) }.
:- gives(A,B), gives(B,A).

%% crafting | sizes 8 14 22
time(1..n). good(wood;plank;stick).
stock(G,0,0) :- good(G).
effect(chop,wood,1;saw,wood,-1;saw,plank,4;carve,plank,-2;carve,stick,4).
{ do((chop;saw;carve),T) } 1 :- time(T).
stock(G,N+D,T) :- stock(G,N,T-1), time(T), D = #sum { E,A : do(A,T), effect(A,G,E) }, N+D = 0..2*n.
:- good(G), not stock(G,_,n).
#maximize { N : stock(stick,N,n) }.
