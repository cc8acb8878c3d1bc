%% reset-sequence | sizes 22 30 56 | given table:2
delta(S,a,S\n+1; S,b,V\n+1) :- entry(S,1,V).
time(1..n/2+4).
1 { input((a;b),T) } 1 :- time(T).
maybe(1..n,0).
maybe(Q,T) :- maybe(S,T-1), input(I,T), delta(S,I,Q).
:- maybe(S,n/2+4), maybe(Q,n/2+4), S < Q.

%% serial-history | sizes 35 50 75 | given items
writes(T,A\8) :- item(T,A,_).
reads(T,B\8,W) :- item(T,_,B), W = #max { U : writes(U,B\8), U < T }, W > 0.
before(T,U) :- item(T,_,_), item(U,_,_), T != U, not before(U,T).
:- before(T,U), before(U,V), before(V,T).
:- reads(T,_,W), before(T,W).
:- reads(T,K,W), writes(U,K), before(W,U), before(U,T).

%% instruction-bundles | sizes 60 120 160 | given graph:3
unit(I,alu,1) :- node(I), I\4 < 2.
unit(I,memory,3) :- node(I), I\4 = 2.
unit(I,float,2) :- node(I), I\4 = 3.
ports(alu,2; memory,1; float,1). cycle(1..n/4+10).
1 { issue(I,C) : cycle(C) } 1 :- node(I).
:- edge(I,J), unit(I,_,L), issue(I,C), issue(J,D), D < C+L.
:- cycle(C), ports(U,K), #count { I : issue(I,C), unit(I,U,_) } > K.

%% pointers-under-flags | sizes 80 160 320 | given roads:2
{ defined(0..24) }.
compiled(X,Y) :- road(X,Y,W), defined(W\25).
points(X,X) :- node(X), X\5 = 0.
points(Y,O) :- compiled(X,Y), points(X,O).
points(Y,P) :- road(X,Y,W), W < 6, points(X,O), points(O,P).
:- not points(1,_).
:- points(2,O), points(3,O).
:- { defined(_) } 11.

%% index-advisor | sizes 20 25 27 | given table:n | track optimize
helps(I,Q,1000*(100-V)+I) :- entry(I,Q,V), V\9 = 0.
pages(I,200+V*37) :- entry(I,1,V).
{ build(1..n) }.
{ use(Q,I) : helps(I,Q,_), build(I) } 1 :- Q = 1..n.
:- #sum { P,I : build(I), pages(I,P) } > 350*n.
#maximize { G,Q : use(Q,I), helps(I,Q,G) }.
#minimize { P,I,upkeep : build(I), pages(I,P) }.

%% layered-drawing | sizes 8 10 12 13 | given roads:2 | track optimize
{ left(L,A,B); left(L,B,A) } = 1 :- L = (top;bottom), node(A), node(B), A < B.
:- left(L,A,B), left(L,B,C), not left(L,A,C).
crossing(A,B,C,D) :- road(A,B,_), road(C,D,_), left(top,A,C), left(bottom,D,B).
#minimize { 1,A,B,C,D : crossing(A,B,C,D) }.

%% failing-tests-blame | sizes 35 40 44 | given clauses:2 | track optimize | flags 0 --opt-mode=optN
failed(T) :- clause(T), T\3 != 0.
{ faulty(1..n) }.
:- failed(T), not faulty(L) : literal(T,L,_).
lucky(T) :- literal(T,L,1), faulty(L), not failed(T).
#minimize { 1@2,L : faulty(L); 1@1,T : lucky(T), T\4 = 0 }.
#show faulty/1.

%% key-of-a-locked-circuit | sizes 20 30 34 | given table:3 | track disjunctive
input(-9..0). gate(G,G-1-A\10,G-1-B\10) :- entry(G,1,A), entry(G,2,B).
{ key(G) } :- gate(G,_,_).
flip(good,G,0; locked,G,V\2) :- entry(G,3,V), not key(G).
flip(good,G,0; locked,G,1-V\2) :- entry(G,3,V), key(G).
bit(I,0) ; bit(I,1) :- input(I).
wire((good;locked),I,V) :- bit(I,V).
wire(C,G,(1-X*Y)^F) :- gate(G,A,B), wire(C,A,X), wire(C,B,Y), flip(C,G,F).
agrees(G) :- wire(good,G,V), wire(locked,G,V).
equal :- agrees(G) : G = n-5..n.
bit(I,0..1) :- equal, input(I).
:- not equal.

%% mutual-exclusion-runs | sizes 10 15 19 | steps
process(0..2). next(idle,want; want,wait; wait,inside; inside,idle).
state(P,idle,0) :- process(P).
token(0,0).
#program step(t).
1 { runs(P,t) : process(P) } 1.
blocked(P,t) :- state(P,wait,t-1), not token(P,t-1).
moves(P,t) :- runs(P,t), not blocked(P,t).
state(P,R,t) :- state(P,S,t-1), moves(P,t), next(S,R).
state(P,S,t) :- state(P,S,t-1), not moves(P,t).
passed(t) :- token(P,t-1), runs(P,t), state(P,(idle;inside),t-1).
token((P+1)\3,t) :- token(P,t-1), passed(t).
token(P,t) :- token(P,t-1), not passed(t).
#program check(t).
:- query(t), { state(P,inside,t) } 1.

%% clock-skew | sizes 150 450 1350 | given roads:3 | track diff
{ buffered(X,Y) } :- road(X,Y,D), D < 40.
delay(X,Y,D+25) :- road(X,Y,D), buffered(X,Y).
delay(X,Y,D) :- road(X,Y,D), not buffered(X,Y).
&diff { clock(X)-clock(Y) } <= Slack :- delay(X,Y,D), Slack = 104-D.
&diff { clock(Y)-clock(X) } <= Hold :- delay(X,Y,D), Hold = D-22.
:- node(X), 3 { buffered(X,_) }.

%% sensors-and-controllers | sizes 20 32 34
zone(1..n). door(Z,Z,Z+1) :- zone(Z), Z < n, Z\2 = 1.
door(n+Z,Z,Z+2) :- zone(Z), Z+2 <= n.
unit(1..3*n/4+1).
1 { zoneOn(Z,U) : unit(U) } 1 :- zone(Z).
1 { doorOn(D,U) : unit(U) } 1 :- door(D,_,_).
:- unit(U), 3 { zoneOn(_,U) }.
:- unit(U), 3 { doorOn(_,U) }.
borders(D,(Y;Z)) :- door(D,Y,Z).
partner(U,V; V,U) :- borders(D,Z), doorOn(D,U), zoneOn(Z,V), U != V.
:- unit(U), 4 { partner(U,_) }.

%% bicycle-options-left | sizes 50 100 200 | given roads:3 | flags --enum-mode=brave
variant(P,1..8) :- node(P).
1 { fitted(P,V) : variant(P,V) } 1 :- node(P).
:- road(P,Q,W), fitted(P,V), fitted(Q,U), (V*W+U*U+W/8)\5 = 0.
:- #sum { 10*V+P\7,P : fitted(P,V) } > 58*n.
:- not fitted(1,3).
#show fitted/2.
