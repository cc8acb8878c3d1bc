%% master-key-system | sizes 16 36 72
pin(1..6). depth(1..4). lock(1..n). key(1..n; floor(0..n/4)).
opens(L,L; floor(L/4),L) :- lock(L).
1 { cut(K,P,D) : depth(D) } 1 :- key(K), pin(P).
:- cut(K,P,D), cut(K,P+1,E), |D-E| > 2.
shear(L,P,D) :- opens(K,L), cut(K,P,D).
stopped(K,L) :- cut(K,P,D), lock(L), not shear(L,P,D).
:- key(K), lock(L), not opens(K,L), not stopped(K,L).

%% referees-for-the-league | sizes 16 30 36
round(1..n-1). referee(1..n/2+2).
match(R,R,n) :- round(R).
match(R,(R+K-1)\(n-1)+1,(R-K+n-2)\(n-1)+1) :- round(R), K = 1..n/2-1.
1 { whistles(F,R,H,A) : referee(F) } 1 :- match(R,H,A).
:- referee(F), round(R), 2 { whistles(F,R,_,_) }.
sees(F,(H;A),R) :- whistles(F,R,H,A).
:- sees(F,T,R), sees(F,T,R+1..R+2).
:- referee(F), T = 1..n, not 1 { sees(F,T,_) } 3.

%% lawful-data-transfers | sizes 400 4000 | given roads:2 | linear
country(S,S\9) :- node(S). adequate(0..4).
{ basis(X,Y,(consent;contract;clauses)) } 1 :- road(X,Y,_).
sensitive(S) :- node(S), S\50 = 0.
sensitive(Y) :- sensitive(X), road(X,Y,_), not masked(X,Y).
{ masked(X,Y) } :- road(X,Y,W), W > 25.
forbidden(X,Y) :- road(X,Y,_), not basis(X,Y,_).
forbidden(X,Y) :- road(X,Y,_), country(Y,C), not adequate(C), not basis(X,Y,clauses), not exempt(X,Y).
forbidden(X,Y) :- sensitive(X), basis(X,Y,contract), not masked(X,Y).
exempt(X,Y) :- basis(X,Y,consent), not sensitive(X).
:- forbidden(X,Y).
:- node(X), 3 { masked(X,_) }.

%% chemical-tanker | sizes 26 60 85 | given items
tank(T,30+(T*17)\40) :- T = 1..2*n.
beside(T,T+2) :- tank(T,_), tank(T+2,_).
beside(T,T+1) :- tank(T,_), T\2 = 1.
{ fill(T,C) : item(C,_,_) } 1 :- tank(T,_).
:- item(C,V,_), #sum { S,T : fill(T,C), tank(T,S) } < V+20.
:- beside(T,U), fill(T,C), fill(U,D), item(C,_,A), item(D,_,B), |A-B| > 55.

%% satellite-photos | sizes 30 50 52 | given items | track optimize
worth(P,1000) :- item(P,_,V), V > 85.
worth(P,1+V\5) :- item(P,_,V), V <= 85.
{ shoot(P,1..3) } 1 :- item(P,_,_).
:- shoot(P,C), shoot(Q,C), P < Q, item(P,S,_), item(Q,T,_), |S-T| < 9.
:- shoot(P,1), shoot(Q,3), item(P,S,_), item(Q,T,_), |S-T| < 2.
:~ worth(P,W), not shoot(P,_). [W,P]

%% open-pit-mine | sizes 28 55 60 | given table:8 | track optimize
block(X,Z,V*Z*40-6500) :- entry(X,Z,V).
{ dig(X,Z) } :- block(X,Z,_).
:- dig(X,Z), Z > 1, D = -1..1, not dig(X+D,Z-1).
#maximize { P,X,Z : dig(X,Z), block(X,Z,P) }.

%% tool-magazine | sizes 4 5 6 | given table:10 | track optimize
needs(J,T) :- entry(J,T,V), V < 32, #count { U : entry(J,U,W), W < 32, U < T } < 5.
1 { runs(J,1..n) } 1 :- J = 1..n.
:- runs(J,S), runs(K,S), J < K.
{ loaded(1..10,S) } 5 :- S = 1..n.
:- runs(J,S), needs(J,T), not loaded(T,S).
#minimize { 1,T,S : loaded(T,S), not loaded(T,S-1) }.

%% car-sharing-to-work | sizes 11 14 17 | given items | track optimize
{ drives(P) } :- item(P,_,_), P\3 != 0.
detour(P,D,|X-U|+|Y-V|) :- item(P,X,Y), item(D,U,V), P != D.
{ rides(P,D) : drives(D), detour(P,D,K), K < 60 } 1 :- item(P,_,_), not drives(P).
:- drives(D), #count { P : rides(P,D) } > 3.
:~ item(P,_,_), not drives(P), not rides(P,_). [1@3,P]
:~ drives(D). [1@2,D]
:~ rides(P,D), detour(P,D,K). [K@1,P]

%% power-after-a-storm | sizes 16 32 34 | given graph:3 | track optimize
line(X,Y; Y,X) :- edge(X,Y).
station(X) :- node(X), X\8 = 1.
{ closed(X,Y) : line(X,Y) } 1 :- node(Y), not station(Y).
fed(S,S) :- station(S).
fed(Y,S) :- fed(X,S), closed(X,Y).
:- station(S), #sum { 2+X\5,X : fed(X,S) } > 27.
:~ node(X), not fed(X,_), X\6 = 0. [1@3,X]
:~ node(X), not fed(X,_). [120+X*13\70@2,X]
:~ closed(X,Y), (X+Y)\3 = 0. [1@1,X,Y]

%% suppressed-table-cells | sizes 9 13 18 | given table:n | track optimize
hide(R,C) :- entry(R,C,V), V < 8.
{ hide(R,C) } :- entry(R,C,_).
:- R = 1..n, #count { C : hide(R,C) } = 1.
:- C = 1..n, #count { R : hide(R,C) } = 1.
#minimize { V,R,C : hide(R,C), entry(R,C,V) }.

%% holiday-requests | sizes 9 12 14 | given table:10 | track optimize
week(1..10).
2 { away(E,W) : week(W) } 2 :- E = 1..n.
:- week(W), #count { E : away(E,W) } > (n+4)/5.
:- away(E,W), away(E+1,W), E\2 = 1.
grief(E,G) :- E = 1..n, G = #sum { V/10,W : away(E,W), entry(E,W,V) }.
worst(G) :- grief(_,G), not grief(_,H) : grief(_,H), H > G.
#minimize { G@2 : worst(G) }.
#minimize { G@1,E : grief(E,G) }.

%% alkane-skeletons | sizes 9 10 11 | flags 0
carbon(1..n).
1 { bond(P,C) : P = 1..C-1 } 1 :- carbon(C), C > 1.
:- carbon(C), 5 { bond(C,_); bond(_,C) }.
:- bond(P,C), bond(Q,C+1), Q < P-2.
#show bond/2.

%% statute-without-gaps | sizes 60 120 170 | given clauses:8 | track disjunctive
{ enact(R) } :- clause(R).
:- enact(R), enact(R+1), R\4 = 1.
fact(A,0) ; fact(A,1) :- A = 1..n.
decided :- enact(R), fact(A,S) : literal(R,A,S).
fact(A,0..1) :- decided, A = 1..n.
:- not decided.

%% coalition-proof-committee | sizes 18 32 60 | given table:n | track disjunctive
approves(V,C) :- entry(V,C,X), X < 25.
{ elected(1..n) } = 4.
joins(V) ; stays(V) :- V = 1..n.
backed(C) ; ignored(C) :- C = 1..n.
harmless :- joins(V), 2 { elected(C) : approves(V,C) }.
harmless :- joins(V), backed(C), not approves(V,C).
harmless :- ignored(C) : C = 1..n.
harmless :- #count { V : stays(V) } > n-n/4.
joins(1..n) :- harmless. stays(1..n) :- harmless.
backed(1..n) :- harmless. ignored(1..n) :- harmless.
:- not harmless.

%% infusion-chairs | sizes 16 22 29 | given items | track diff
1 { chair(P,1..n/4) } 1 :- item(P,_,_).
&diff { 0-seated(P) } <= -Ready :- item(P,_,Lab), Ready = Lab.
&diff { seated(P)-0 } <= Latest :- item(P,D,_), Latest = 430-D.
{ earlier(P,Q); earlier(Q,P) } = 1 :- item(P,_,_), item(Q,_,_), P < Q.
&diff { seated(P)-seated(Q) } <= -5 :- earlier(P,Q).
&diff { seated(P)-seated(Q) } <= -Stay :- earlier(P,Q), chair(P,C), chair(Q,C), item(P,D,_), Stay = D+40.

%% paper-rolls | sizes 6 11 14 18 | given items | track integer
width(I,20+W/3) :- item(I,W,_).
pattern(I,J,A,(110-A*W)/V) :- width(I,W), width(J,V), I < J, A = 1..2.
&dom { 0..40 } = rolls(I,J,A) :- pattern(I,J,A,_).
{ setup(I,J,A) : pattern(I,J,A,_) } n.
&sum { rolls(I,J,A) } = 0 :- pattern(I,J,A,_), not setup(I,J,A).
&sum { A*rolls(I,J,A) : pattern(I,J,A,_); B*rolls(H,I,A) : pattern(H,I,A,B) } >= Order :- item(I,_,D), Order = 5+D/5.
&sum { rolls(I,J,A) : pattern(I,J,A,_) } <= Stock :- Stock = 7*n.

%% aircraft-trim | sizes 12 18 23 32 | given items | track real
bay(B,2*B-n-1) :- B = 1..n.
1 { stow(P,B) : bay(B,_) } 1 :- item(P,_,_).
:- bay(B,_), 2 { stow(_,B) }.
&sum { load(B) } = W :- stow(P,B), item(P,W,_).
&sum { fuel } >= 0.
&sum { fuel } <= "12.5".
&sum { Arm*load(B) : bay(B,Arm); "2.5"*fuel } <= Most :- Most = 20*n.
&sum { Arm*load(B) : bay(B,Arm); "2.5"*fuel } >= 0.

%% dams-on-a-river | sizes 12 24 36 | given table:3 | track real
{ turbine(D,T) } :- entry(T,D,_).
&sum { level(D,0) } = 200 :- D = 1..3.
&sum { release(0,T) } = 0 :- T = 1..n.
&sum { level(D,S); release(U,T); -release(D,T); -level(D,T) } = Loss :- entry(T,D,R), S = T-1, U = D-1, Loss = -R/3.
&sum { level(D,T) } >= 150 :- entry(T,D,_).
&sum { level(D,T) } <= 260 :- entry(T,D,_).
&sum { release(D,T) } >= 30 :- turbine(D,T).
&sum { release(D,T) } <= 90 :- turbine(D,T).
&sum { release(D,T) } = "2.5" :- entry(T,D,_), not turbine(D,T).
&sum { "0.8"*release(D,T) : D = 1..3 } >= 35 :- T = 1..n.
