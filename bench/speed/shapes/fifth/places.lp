%% airport-gates | sizes 30 60 120 | given items
stay(F,A*6,A*6+30+D/2) :- item(F,A,D).
1 { gate(F,1..n/5+3) } 1 :- stay(F,_,_).
:- gate(F,G), gate(H,G), F < H, stay(F,A,B), stay(H,C,D), A < D, C < B.
:- gate(F,G), F\5 = 0, G\2 = 1.

%% crop-rotation | sizes 10 40 160
crop(wheat; beans; maize; rape; grass).
1 { grows(F,Y,C) : crop(C) } 1 :- F = 1..n, Y = 1..6.
:- grows(F,Y,C), grows(F,Y+(1..2),C), C != grass.
:- F = 1..n, not grows(F,_,beans).
:- Y = 1..6, #sum { 2+F\5,F : grows(F,Y,wheat) } < n.
:- grows(F,Y,maize), grows(F+1,Y,maize).

%% container-stacks | sizes 12 24 48 | given items
stack(1..n/3).
1 { on(C,S,1..4) : stack(S) } 1 :- item(C,_,_).
:- stack(S), L = 1..4, 2 { on(_,S,L) }.
:- on(_,S,L), L > 1, not on(_,S,L-1).
:- on(C,S,L), on(D,S,L+1), item(C,W,_), item(D,V,_), V > W+10.
:- on(C,S,L), on(D,S,L+1), item(C,_,Leaves), item(D,_,Later), Later > Leaves+20.

%% one-way-streets | sizes 30 150 750 | given graph:7
drive(X,Y) ; drive(Y,X) :- edge(X,Y).
served(X; Y) :- edge(X,Y).
out(1). back(1).
out(Y) :- out(X), drive(X,Y).
back(X) :- back(Y), drive(X,Y).
:- served(X), not out(X), 3 { edge(X,_); edge(_,X) }.
:- served(X), not back(X), 3 { edge(X,_); edge(_,X) }.

%% map-labels | sizes 30 90 270 | given items | track optimize
{ label(P,X+DX,Y+DY) : DX = (0;-6), DY = (0;-3) } 1 :- item(P,X,Y).
:- label(P,X,Y), label(Q,U,V), P < Q, |X-U| < 6, |Y-V| < 3.
named(P) :- label(P,_,_).
:~ item(P,_,_), not named(P). [1,P]

%% wind-farm | sizes 5 7 9 | track optimize
{ turbine(1..n,1..n) }.
:- turbine(X,Y), turbine(U,V), (X,Y) < (U,V), |X-U|+|Y-V| < 3.
#maximize { 5+(X*Y)\4,X,Y : turbine(X,Y) }.

%% evacuation | sizes 5 8 12
room(1..n,1..n). time(0..3*n).
at(P,(P,n),0) :- P = 1..n.
1 { at(P,(U,V),T+1) : room(U,V), |X-U|+|Y-V| <= 1 } 1 :- at(P,(X,Y),T), time(T+1), (X,Y) != (1,1).
:- room(X,Y), time(T), 2 { at(_,(X,Y),T) }.
:- P = 1..n, not at(P,(1,1),_).

%% office-floors | sizes 10 16 24 | given roads:2 | track optimize
1 { floor(T,1..4) } 1 :- node(T).
:- F = 1..4, #count { T : floor(T,F) } > n/4+1.
:~ road(T,U,Visits), floor(T,F), floor(U,G). [|F-G|*(1+Visits/34),T,U]

%% nature-reserve | sizes 5 8 12 | track optimize
plot(1..n,1..n).
{ buy(X,Y) } :- plot(X,Y).
:- Species = 0..2*n, #count { X,Y : buy(X,Y), (X*X+Y*7)\(2*n+1) = Species } < 1, plot(U,V), (U*U+V*7)\(2*n+1) = Species.
#minimize { 1+(X+2*Y)\5,X,Y : buy(X,Y) }.

%% bus-connections | sizes 20 80 320 | given roads:2 | track diff
&diff { 0 - leaves(B) } <= 0 :- node(B).
&diff { leaves(B) - 0 } <= 240 :- node(B).
{ waits(A,B) } :- road(A,B,_).
&diff { leaves(A) - leaves(B) } <= -Ride :- waits(A,B), road(A,B,Ride).
:- #count { A,B : waits(A,B) } < n.

%% ship-locks | sizes 8 16 32 | given items | track diff
&diff { 0 - enters(S) } <= -T :- item(S,A,_), T = A*n/8.
&diff { enters(S) - 0 } <= T :- item(S,A,_), T = A*n/8+60.
ahead(S,T) ; ahead(T,S) :- item(S,_,_), item(T,_,_), S < T.
&diff { enters(S) - enters(T) } <= -Gap :- ahead(S,T), Gap = 4+4*((S+T+1)\2).

%% floor-plan | sizes 6 10 16 | given items | track integer
room(R,2+W/20,2+H/20) :- item(R,W,H).
&dom { 0..n+6-W } = x(R) :- room(R,W,_).
&dom { 0..n+6-H } = y(R) :- room(R,_,H).
1 { west(R,S); west(S,R); south(R,S); south(S,R) } :- room(R,_,_), room(S,_,_), R < S.
&sum { x(R); W } <= x(S) :- west(R,S), room(R,W,_).
&sum { y(R); H } <= y(S) :- south(R,S), room(R,_,H).

%% fuel-stops | sizes 50 500 | given items | track integer | linear
{ stop(S) } :- item(S,_,_).
&dom { 0..300 } = fuel(S) :- S = 0..n.
&sum { fuel(0) } = 300.
&sum { fuel(S-1) } >= D :- item(S,D,_).
&sum { fuel(S-1); -D } = fuel(S) :- item(S,D,_), not stop(S).
&sum { fuel(S) } = 300 :- stop(S).
:- stop(S), stop(S+1).
