%% flow-shop-tardiness | sizes 6 8 10 | given table:4 | track diff | flags --minimize-variable=lateness
{ before(I,J) } :- I = 1..n, J = I+1..n.
before(J,I) :- I = 1..n, J = I+1..n, not before(I,J).
&diff { (I,M) - (J,M) } <= -D :- before(I,J), entry(I,M,D).
&diff { (J,M) - (J,M+1) } <= -D :- entry(J,M,D), M < 4.
&diff { 0 - (J,1) } <= 0 :- J = 1..n.
&diff { (J,4) - lateness } <= 20*J-D :- entry(J,4,D).

%% aircraft-landing | sizes 20 50 100 | given items | track diff
1 { runway(A,1..2) } 1 :- item(A,_,_).
&diff { 0 - land(A) } <= -(20*A+E) :- item(A,E,_).
&diff { land(A) - 0 } <= 20*A+E+150 :- item(A,E,_).
1 { follows(A,B); follows(B,A) } 1 :- runway(A,R), runway(B,R), A < B.
&diff { land(B) - land(A) } <= -G :- follows(A,B), item(B,_,W), G = 15+W/5.

%% temporal-disjunctions | sizes 20 30 40 | given clauses:5 | track diff
gap(C,V,W,(C*37+V*11)\200-100) :- literal(C,V,_), literal(C,W,_), V != W, (V+W+C)\2 = S, literal(C,V,S).
1 { use(C,V,W) : gap(C,V,W,_) } :- gap(C,_,_,_).
&diff { t(V) - t(W) } <= K :- use(C,V,W), gap(C,V,W,K).

%% network-on-chip | sizes 15 40 90 | given graph:3 | track diff
1 { core(T,1..6) } 1 :- node(T).
&diff { s(A) - s(B) } <= -L :- edge(A,B), core(A,C), core(B,D), L = A\5+2+|C-D|.
clash(A,B) :- core(A,C), core(B,C), A < B.
{ first(A,B) } :- clash(A,B).
&diff { s(A) - s(B) } <= -L :- first(A,B), L = A\5+2.
&diff { s(B) - s(A) } <= -L :- clash(A,B), not first(A,B), L = B\5+2.
&diff { 0 - s(T) } <= 0 :- node(T).
&diff { s(T) - 0 } <= n+15 :- node(T).

%% kakuro-strip | sizes 40 400 | track integer | linear
&dom { 1..9 } = c(X,Y) :- X = 1..n, Y = 1..4.
&distinct { c(X,Y) : Y = 1..4 } :- X = 1..n.
&sum { c(X,Y) : Y = 1..4 } = 17+X\7 :- X = 1..n.
&distinct { c(X+K,Y) : K = 0..2 } :- X = 1..n-2, Y = 1..4.
&sum { c(X,1); c(X+1,1); c(X+2,1) } = 15 :- X = 1..n-2, X\3 = 1.

%% shift-staffing | sizes 6 8 10 | given items | track integer
&dom { 0..60 } = starting(H) :- item(H,_,_).
&sum { starting((H+n-K-1)\n+1) : K = 0..3 } >= N/4 :- item(H,N,_).
&minimize { starting(H) : item(H,_,_) }.

%% graceful-path | sizes 8 14 22 | track integer
&dom { 0..n-1 } = label(V) :- V = 1..n.
&dom { 1..n-1 } = gap(V) :- V = 1..n-1.
{ rises(V) } :- V = 1..n-1.
&sum { label(V+1); -label(V) } = gap(V) :- rises(V).
&sum { label(V); -label(V+1) } = gap(V) :- V = 1..n-1, not rises(V).
&distinct { label(V) : V = 1..n }.
&distinct { gap(V) : V = 1..n-1 }.

%% project-budget | sizes 30 100 400 | given items | track integer
{ funded(P) } :- item(P,_,_).
&dom { 0..100000 } = money(P) :- item(P,_,_).
&sum { money(P) } >= 1000*W :- funded(P), item(P,W,_).
&sum { money(P) } = 0 :- item(P,_,_), not funded(P).
&sum { money(P) : item(P,_,_) } = 20000*n.
:- #sum { V,P : funded(P), item(P,_,V) } < 25*n.

%% power-plants | sizes 6 16 40 | track real
plant(1..8). hour(1..n).
{ on(P,H) } :- plant(P), hour(H).
&sum { out(P,H) } >= L :- on(P,H), L = 10*P.
&sum { out(P,H) } <= L :- on(P,H), L = 30*P.
&sum { out(P,H) } = 0 :- plant(P), hour(H), not on(P,H).
&sum { out(P,H) : plant(P) } = D :- hour(H), D = 400+H*H*13\200.
&sum { out(P,H); -out(P,G) } <= L :- plant(P), hour(H), hour(G), |H-G| = 1, L = 12*P.
:- on(P,H), not on(P,H-1), hour(H+1), not on(P,H+1).

%% line-through-points | sizes 20 40 80 | given items | track real
{ outlier(P) : item(P,_,_) } n/10.
point(P,X,3*X+Y\7+100*(Y/96)) :- item(P,X,Y).
&sum { X*slope; offset } <= Y+4 :- point(P,X,Y), not outlier(P).
&sum { X*slope; offset } >= Y-4 :- point(P,X,Y), not outlier(P).
