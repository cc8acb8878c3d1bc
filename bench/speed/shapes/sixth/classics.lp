%% progressive-party | sizes 24 45 63 | given items
host(H,7+C\5) :- item(H,C,_), H <= n/3.
guest(G,2+S\3) :- item(G,_,S), G > n/3.
round(1..n/9+1).
1 { visit(G,H,R) : host(H,_) } 1 :- guest(G,_), round(R).
:- host(H,C), round(R), #sum { S,G : visit(G,H,R), guest(G,S) } > C.
:- visit(G,H,R), visit(G,H,Q), R < Q.
meet(F,G,R) :- visit(F,H,R), visit(G,H,R), F < G.
:- guest(F,_), guest(G,_), 2 { meet(F,G,R) }.

%% black-hole-patience | sizes 24 40 52 | given items
place(C,P) :- item(C,K,_), P = #count { D : item(D,L,_), (L,D) < (K,C) }.
covers(C,D) :- place(C,P), place(D,P+1), P\3 < 2.
follows(C,D) :- place(C,_), place(D,_), (C-D+8*n)\8 = (1;7).
1 { play(C,T) : place(C,_) } 1 :- T = 1..n.
:- place(C,_), not 1 { play(C,T) } 1.
:- play(C,T), play(D,T+1), not follows(C,D).
gone(C,T) :- play(C,T).
gone(C,T+1) :- gone(C,T), T < n.
:- play(D,T), covers(C,D), not gone(C,T).

%% crossword-fill | sizes 25 50 100 | given table:4
letter(W,P,V\9) :- entry(W,P,V).
slot(across(1..4); down(1..4)).
1 { put(S,1..n) } 1 :- slot(S).
cell(R,P,L) :- put(across(R),W), letter(W,P,L).
cell(P,C,L) :- put(down(C),W), letter(W,P,L).
:- cell(R,C,L), cell(R,C,M), L != M.
:- put(S,W), put(T,W), S < T.

%% wavelength-routing | sizes 12 18 20 | given roads:3
fibre(X,Y; Y,X) :- road(X,Y,_).
call(S,S,(S*7+3)\n+1) :- node(S).
1 { wave(C,1..3) } 1 :- call(C,_,_).
lit(C,S) :- call(C,S,_).
{ hop(C,X,Y) : fibre(X,Y) } = 1 :- lit(C,X), not call(C,_,X).
lit(C,Y) :- hop(C,_,Y).
:- call(C,_,T), not lit(C,T).
:- fibre(X,Y), W = 1..3, #count { C : hop(C,X,Y), wave(C,W) } > 1.

%% steel-mill-slabs | sizes 8 10 12 | given items | track optimize
order(O,2+W\17,C\(n/2)) :- item(O,W,C).
slab(1..n/2). capacity(17; 26; 35).
1 { cut(O,S) : slab(S) } 1 :- order(O,_,_).
{ cast(S,C) : capacity(C) } 1 :- slab(S).
:- cut(_,S), not cast(S,_).
:- cast(S,C), #sum { W,O : cut(O,S), order(O,W,_) } > C.
:- slab(S), #count { C : cut(O,S), order(O,_,C) } > 2.
:- cast(S,_), S > 1, not cast(S-1,_).
#minimize { C,S : cast(S,C) }.

%% film-shooting-days | sizes 9 12 13 | given table:6 | track optimize
acts(A,S) :- entry(S,A,V), V < 42.
fee(1,25000; 2,12000; 3,4500; 4,4000; 5,800; 6,350).
{ shoot(S,1..n) } = 1 :- S = 1..n.
{ shoot(1..n,D) } = 1 :- D = 1..n.
works(A,D) :- acts(A,S), shoot(S,D).
waits(A,D) :- works(A,E), works(A,F), D = E+1..F-1, not works(A,D).
#minimize { F,A,D : waits(A,D), fee(A,F) }.

%% densest-still-life | sizes 5 6 7 | track optimize
{ alive(1..n,1..n) }.
cell(0..n+1,0..n+1).
around(X,Y,N) :- cell(X,Y), N = #count { U,V : alive(U,V), |U-X| <= 1, |V-Y| <= 1, (U,V) != (X,Y) }.
:- alive(X,Y), not around(X,Y,2), not around(X,Y,3).
:- around(X,Y,3), not alive(X,Y).
#maximize { 1,X,Y : alive(X,Y) }.

%% optical-rings | sizes 5 7 9 | given graph:3 | track optimize
ring(1..n/2).
{ mux(X,R) : node(X) } 5 :- ring(R).
carried(X,Y) :- edge(X,Y), mux(X,R), mux(Y,R).
:- edge(X,Y), not carried(X,Y).
open(R) :- mux(_,R).
:~ mux(X,R). [1@2,X,R]
:~ open(R). [R@1,R]

%% warehouse-pusher | sizes 10 12 14
floor(X,Y) :- X = 1..6, Y = 1..6, (X*3+Y*5)\11 != 0.
direction(1,0; -1,0; 0,1; 0,-1). time(1..n).
man(1,1,0). box(2,2,0). box(3,3,0). goal(5,4; 3,5).
{ move(A,B,T) : direction(A,B) } 1 :- time(T).
man(X+A,Y+B,T) :- man(X,Y,T-1), move(A,B,T), floor(X+A,Y+B).
man(X,Y,T) :- man(X,Y,T-1), time(T), not move(_,_,T).
:- time(T), not man(_,_,T).
box(X+A,Y+B,T) :- box(X,Y,T-1), man(X,Y,T), move(A,B,T), floor(X+A,Y+B).
box(X,Y,T) :- box(X,Y,T-1), time(T), not man(X,Y,T).
:- goal(X,Y), not box(X,Y,n).

%% traffic-jam-puzzle | sizes 10 25 50 | steps
car(red,across,3,2; a,down,3,3; b,down,4,2; c,across,1,2; d,across,5,3; e,down,6,3; f,down,1,2; g,across,6,2).
at(red,1,0). at(a,1,0). at(b,2,0). at(c,4,0). at(d,2,0). at(e,2,0). at(f,4,0). at(g,5,0).
#program step(t).
{ slide(C,(-1;1),t) : car(C,_,_,_) } 1.
at(C,P+D,t) :- at(C,P,t-1), slide(C,D,t), car(C,_,_,L), P+D >= 1, P+D+L <= 7.
moved(C,t) :- slide(C,_,t).
at(C,P,t) :- at(C,P,t-1), not moved(C,t).
:- car(C,_,_,_), not at(C,_,t).
fills(C,R,P..P+L-1,t) :- at(C,P,t), car(C,across,R,L).
fills(C,P..P+L-1,K,t) :- at(C,P,t), car(C,down,K,L).
:- fills(C,R,K,t), fills(D,R,K,t), C < D.
#program check(t).
:- query(t), not at(red,5,t).

%% plating-line-hoist | sizes 5 7 10 | given table:4 | track diff
lift(J,0..4) :- J = 1..n.
&diff { 0-up(J,0) } <= 0 :- J = 1..n.
&diff { up(J,S)-up(J,T) } <= -Least :- entry(J,T,V), S = T-1, Least = 20+V/2.
&diff { up(J,T)-up(J,S) } <= Most :- entry(J,T,V), S = T-1, Most = 45+V.
{ first(J,S,K,T); first(K,T,J,S) } = 1 :- lift(J,S), lift(K,T), J < K.
&diff { up(J,S)-up(K,T) } <= -Gap :- first(J,S,K,T), Gap = 6+2*|S+1-T|.
:- first(J,S-1,K,S-1), entry(J,S,_), not first(J,S,K,S-1).
&diff { up(J,4)-0 } <= End :- J = 1..n, End = 78*n+130.

%% squares-in-a-square | sizes 14 30 48 | track integer
side(S) :- S = #min { K : K = 1..n*n, 6*K*K*100 >= n*(n+1)*(2*n+1)*109 }.
&dom { 0..Room } = x(I) :- I = 1..n, side(S), Room = S-I.
&dom { 0..Room } = y(I) :- I = 1..n, side(S), Room = S-I.
1 { left(I,J); left(J,I); below(I,J); below(J,I) } :- I = 1..n, J = I+1..n.
&sum { x(I); I } <= x(J) :- left(I,J).
&sum { y(I); I } <= y(J) :- below(I,J).

%% print-templates | sizes 3 4 5 | given items | track integer
1 { slots(D,T,0..4) } 1 :- item(D,_,_), T = 1..2.
:- T = 1..2, #sum { K,D : slots(D,T,K) } != n+2.
&dom { 1..1000 } = run(T) :- T = 1..2.
&dom { 0..4000 } = made(D,T) :- item(D,_,_), T = 1..2.
&sum { K*run(T) } = made(D,T) :- slots(D,T,K).
&sum { made(D,1); made(D,2) } >= Wanted :- item(D,W,_), Wanted = 100+7*W.
&minimize { run(1); run(2) }.

%% petrol-blending | sizes 16 32 64 | given items | track real
grade(regular,87; plus,90; super,94).
stock(S,W,80+V/5) :- item(S,W,V).
{ pipe(S,G) : grade(G,_) } 2 :- stock(S,_,_).
&sum { pour(S,G) } >= 3 :- pipe(S,G).
&sum { pour(S,G) } = 0 :- stock(S,_,_), grade(G,_), not pipe(S,G).
&sum { pour(S,G) : grade(G,_) } <= W :- stock(S,W,_).
&sum { D*pour(S,G) : stock(S,_,O), D = O-Least } >= 0 :- grade(G,Least).
&sum { pour(S,G) : stock(S,_,_) } >= Demand :- grade(G,_), Demand = 9*n.
