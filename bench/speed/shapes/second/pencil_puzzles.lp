%% nonogram-counts | sizes 15 30 55
line(1..n).
picture(X,Y) :- line(X), line(Y), (X*X+3*Y*X+Y/2)\7 < 3.
{ black(X,Y) } :- line(X), line(Y).
:- line(X), N = #count { Y : picture(X,Y) }, not N { black(X,Y) } N.
:- line(Y), N = #count { X : picture(X,Y) }, not N { black(X,Y) } N.
starts(X,Y) :- black(X,Y), not black(X,Y-1).
:- line(X), N = #count { Y : picture(X,Y), not picture(X,Y-1) }, not N { starts(X,Y) } N.

%% skyscrapers | sizes 5 8 11
line(1..n).
1 { height(X,Y,H) : line(H) } 1 :- line(X), line(Y).
:- height(X,Y,H), height(X,Z,H), Y < Z.
:- height(X,Y,H), height(Z,Y,H), X < Z.
hidden(X,Y) :- height(X,Y,H), height(X,Z,G), Z < Y, G > H.
:- line(X), #count { Y : line(Y), not hidden(X,Y) } != X\4+1+X/5.

%% hitori | sizes 10 20 35 | given table:n
number(X,Y,V\(3*n)) :- entry(X,Y,V).
{ shaded(X,Y) } :- number(X,Y,_).
:- number(X,Y,V), number(X,Z,V), Y < Z, (Y+Z)\3 = 0, not shaded(X,Y), not shaded(X,Z).
:- shaded(X,Y), shaded(X+1,Y).
:- shaded(X,Y), shaded(X,Y+1).
open(1,1;1,2).
open(X+U,Y+V) :- open(X,Y), (U,V) = (0,1;0,-1;1,0;-1,0), number(X+U,Y+V,_), not shaded(X+U,Y+V).
:- number(X,Y,_), not shaded(X,Y), not open(X,Y).

%% lights-out | sizes 8 14 20
cell(1..n,1..n).
{ press(X,Y) } :- cell(X,Y).
flips(X,Y,N) :- cell(X,Y), N = #count { U,V : press(U,V), |X-U|+|Y-V| <= 1 }.
:- flips(X,Y,N), N\2 = 0.

%% binary-puzzle | sizes 10 20 36
line(1..n).
1 { bit(X,Y,0..1) } 1 :- line(X), line(Y).
:- bit(X,Y,B), bit(X+1,Y,B), bit(X+2,Y,B).
:- bit(X,Y,B), bit(X,Y+1,B), bit(X,Y+2,B).
:- line(X), #sum { 2*B-1,Y : bit(X,Y,B) } != 0.
:- line(Y), #sum { 2*B-1,X : bit(X,Y,B) } != 0.
differ(X,Z) :- bit(X,Y,B), bit(Z,Y,1-B), X < Z.
:- line(X), line(Z), X < Z, not differ(X,Z).

%% numberlink | sizes 7 12 18
cell((1..n,1..n)). end(K,(2*K-1,1);K,(2*K,n)) :- K = 1..n/2.
near((X,Y),(X+1,Y);(X,Y),(X,Y+1)) :- cell((X,Y)).
{ link(A,B) } :- near(A,B), cell(B).
:- end(_,C), not 1 { link(C,_); link(_,C) } 1.
:- cell(C), not end(_,C), #count { D : link(C,D); D : link(D,C) } != 2, 1 { link(C,_); link(_,C) }.
colour(C,K) :- end(K,C).
colour(B,K) :- colour(A,K), link(A,B).
colour(A,K) :- colour(B,K), link(A,B).
:- colour(C,K), colour(C,L), K < L.

%% star-battle | sizes 10 18 28
line(1..n).
2 { star(X,Y) : line(Y) } 2 :- line(X).
:- line(Y), not 2 { star(X,Y) } 2.
:- R = 0..n-1, not 2 { star(X,Y) : line(X), line(Y), (X+Y/3)\n = R } 2.
:- star(X,Y), star(U,V), U = X-1..X+1, V = Y-1..Y+1, (X,Y) != (U,V).

%% zebra-street | sizes 8 16 28
house(1..n). trait(colour;pet;drink;job).
1 { has(H,T,V) : house(H) } 1 :- trait(T), house(V).
:- has(H,T,V), has(H,T,W), V < W.
:- has(H,colour,V), not has(H,pet,V\n+1).
:- has(H,drink,V), V\3 = 0, has(G,job,V), |H-G| != 1.
:- has(H,job,V), V\2 = 0, has(G,pet,V), G <= H.

%% knights-and-knaves | sizes 100 500 2500 | given roads:2 | flags 100
knight(P) ; knave(P) :- node(P).
claim(P) :- node(P), knave(Q) : road(P,Q,_).
:- knight(P), P\4 != 0, not claim(P).
:- knave(P), P\4 != 0, claim(P).

%% peaceful-armies | sizes 4 5 6
{ white(1..n,1..n); black(1..n,1..n) }.
:- white(X,Y), black(U,V), (X-U)*(Y-V)*(|X-U|-|Y-V|) = 0.
army(N) :- N = #count { X,Y : white(X,Y) }, N = #count { X,Y : black(X,Y) }.
:- not army(_).
#maximize { N : army(N) }.
