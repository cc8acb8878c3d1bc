%% tents | sizes 8 16 32
cell(1..n,1..n).
tree(X,Y) :- cell(X,Y), (X*X+3*Y*Y+X*Y)\7 = 2.
1 { tied(X,Y,U,V) : cell(U,V), |X-U|+|Y-V| = 1, not tree(U,V) } 1 :- tree(X,Y).
tent(U,V) :- tied(_,_,U,V).
:- tent(U,V), 2 { tied(_,_,U,V) }.
:- tent(X,Y), tent(X+DX,Y+DY), DX = -1..1, DY = -1..1, (DX,DY) != (0,0).
:- X = 1..n, #count { Y : tent(X,Y) } > n/4.

%% futoshiki | sizes 7 12 18
1 { digit(R,C,1..n) } 1 :- R = 1..n, C = 1..n.
:- digit(R,C,D), digit(R,E,D), C < E.
:- digit(R,C,D), digit(S,C,D), R < S.
:- digit(R,C,D), digit(R,C+1,E), (R*5+C*3)\4 = 0, D > E.
:- digit(R,C,D), digit(R+1,C,E), (R*3+C*7)\5 = 0, D < E.

%% one-loop | sizes 6 12 20
dot(1..n,1..n).
side((X,Y),(U,V)) :- dot(X,Y), dot(U,V), (U-X,V-Y) = ((0,1);(1,0)).
{ line(A,B) } :- side(A,B).
touch(A,B; B,A) :- line(A,B).
:- touch(A,_), #count { B : touch(A,B) } != 2.
along((1,1)).
along(B) :- along(A), touch(A,B).
:- touch(A,_), not along(A).
:- dot(X,Y), X\3 = 0, Y\3 = 1, not touch((X,Y),_).

%% fleet-of-ships | sizes 8 12 18
ship(S,1+S\4) :- S = 1..n.
1 { put(S,X,Y,1,0) : X = 1..n-L+1, Y = 1..n; put(S,X,Y,0,1) : X = 1..n, Y = 1..n-L+1 } 1 :- ship(S,L).
deck(S,X+K*DX,Y+K*DY) :- put(S,X,Y,DX,DY), ship(S,L), K = 0..L-1.
wake(S,X+(-1..1),Y+(-1..1)) :- deck(S,X,Y).
:- deck(S,X,Y), wake(T,X,Y), S < T.
:- X = 1..n, #count { Y : deck(_,X,Y) } > 2+X\3.

%% no-even-runs | sizes 40 100 170
{ red(1..n) }.
run(A,D) :- A = 1..n, D = 1..n/4, A+4*D <= n.
:- run(A,D), red(A+K*D) : K = 0..4.
:- run(A,D), not red(A+K*D) : K = 0..4.

%% triple-systems | sizes 9 15 21
{ block(A,B,C) } :- A = 1..n, B = A+1..n, C = B+1..n.
:- X = 1..n, Y = X+1..n, #count { Z : block(X,Y,Z); Z : block(X,Z,Y); Z : block(Z,X,Y) } != 1.

%% pancakes | sizes 6 8 10
time(1..n+1).
at(P,(P*7)\11,0) :- P = 1..n.
1 { flip(K,T) : K = 1..n } 1 :- time(T).
at(K+1-P,C,T) :- flip(K,T), at(P,C,T-1), P <= K.
at(P,C,T) :- flip(K,T), at(P,C,T-1), P > K.
:- at(P,C,n+1), at(P+1,D,n+1), C > D.

%% flood-the-board | sizes 5 8 11
tile((X,Y),(X*X*3+Y*5+X*Y*Y)\4) :- X = 1..n, Y = 1..n.
beside((X,Y),(U,V)) :- tile((X,Y),_), tile((U,V),_), |X-U|+|Y-V| = 1.
1 { pick(0..3,T) } 1 :- T = 1..2*n.
wet((1,1),0).
wet(A,T+1) :- wet(A,T), T < 2*n.
wet(B,T) :- wet(A,T), beside(A,B), tile(B,C), pick(C,T).
:- tile(A,_), not wet(A,2*n).

%% count-the-matchings | sizes 14 22 30 | given graph:3 | flags 0
{ matched(X,Y) } :- edge(X,Y).
:- node(V), #count { W : matched(V,W); W : matched(W,V) } > 1.

%% numbers-round | sizes 4 5 6
card(I,V) :- (I,V) = ((1,3); (2,7); (3,25); (4,8); (5,2); (6,5)), I <= n.
1 { play(S,I) : card(I,_) } 1 :- S = 1..n.
:- card(I,_), 2 { play(_,I) }.
1 { does(S,(add;take;times)) } 1 :- S = 2..n.
value(1,V) :- play(1,I), card(I,V).
value(S,A+V) :- value(S-1,A), does(S,add), play(S,I), card(I,V).
value(S,A-V) :- value(S-1,A), does(S,take), play(S,I), card(I,V), A > V.
value(S,A*V) :- value(S-1,A), does(S,times), play(S,I), card(I,V), A*V < 2000.
:- not value(n,953).

%% all-intervals | sizes 10 14 20 | track integer
&dom { 0..n-1 } = note(I) :- I = 1..n.
&dom { 1..n-1 } = leap(I) :- I = 1..n-1.
{ up(1..n-1) }.
&sum { note(I+1); -note(I) } = leap(I) :- up(I).
&sum { note(I); -note(I+1) } = leap(I) :- I = 1..n-1, not up(I).
&distinct { note(I) : I = 1..n }.
&distinct { leap(I) : I = 1..n-1 }.

%% kernels | sizes 100 400 1600 | given roads:2 | flags --enum-mode=cautious
in(X) :- node(X), not beaten(X).
beaten(X) :- road(Y,X,_), in(Y), (X+Y)\2 = 1.

%% longest-snake | sizes 3 4 5 | track optimize
corner(0..2**n-1).
next(A,A^2**B) :- corner(A), B = 0..n-1.
body(0).
{ crawl(A,B) : next(A,B), B != 0 } 1 :- body(A).
body(B) :- crawl(_,B).
:- corner(B), 2 { crawl(_,B) }.
:- body(A), body(B), next(A,B), not crawl(A,B), not crawl(B,A).
#maximize { 1,A : body(A) }.
