%% tram-depot-sidings | sizes 70 100 104 130 | given items
tram(T,In,Out,2+T\3) :- item(T,In,Out).
siding(1..n/4+3).
1 { park(T,S) : siding(S) } 1 :- tram(T,_,_,_).
blocks(U,T) :- tram(T,I,O,_), tram(U,J,P,_), I < J, O < P.
:- park(T,S), park(U,S), blocks(U,T).
:- siding(S), #sum { L,T : park(T,S), tram(T,_,_,L) } > 11.

%% fewer-multiplications | sizes 4 6 8 10
% A polynomial with n coefficients is multiplied by one with two, modulo 2, in fewer than 2n products.
product(1..2*n-1). degree(0..n-1).
{ left(M,I) } :- product(M), degree(I).
{ right(M,0..1); adds(M,0..n) } :- product(M).
term(M,I,J,K) :- left(M,I), right(M,J), adds(M,K).
odd(I,J,K) :- degree(I), J = 0..1, K = 0..n, N = #count { M : term(M,I,J,K) }, N\2 = 1.
:- degree(I), J = 0..1, not odd(I,J,I+J).
:- odd(I,J,K), K != I+J.

%% keyword-hash | sizes 20 40 44 | given table:3
keyword(K,A\20,B\20,2+L\9) :- entry(K,1,A), entry(K,2,B), entry(K,3,L).
{ value(C,0..n/2) } = 1 :- C = 0..19.
slot(K,(V+W+L)\(n+1)) :- keyword(K,A,B,L), value(A,V), value(B,W).
:- slot(K,S), slot(J,S), K < J.
#show value/2.

%% balancing-three-phases | sizes 10 12 13 | given table:3 | track optimize
house(1..n). phase(0..2). period(1..3).
1 { wired(H,P) : phase(P) } 1 :- house(H).
mean(T,S/3) :- period(T), S = #sum { V/4,H : entry(H,T,V) }.
excess(T,K) :- mean(T,M), phase(P), K = 1..30, #sum { V/4,H : wired(H,P), entry(H,T,V) } >= M+K.
#minimize { 1@2,T,K : excess(T,K) }.
#minimize { 1@1,H : house(H), not wired(H,H\3) }.

%% ticket-prices | sizes 8 12 15 25 | given table:3 | track optimize
leg(1..8).
rider(R,1+A\6,1+A\6+B\3,4+V/6) :- entry(R,1,A), entry(R,2,B), entry(R,3,V).
1 { fare(L,(2;4;6;8;10)) } 1 :- leg(L).
travels(R) :- rider(R,A,B,Most), #sum { F,L : fare(L,F), A <= L, L <= B } <= Most.
#maximize { F@2,R,L : travels(R), rider(R,A,B,_), fare(L,F), L = A..B }.
#maximize { 1@1,R : travels(R) }.

%% snow-ploughs | sizes 8 12 16 22 | given graph:3 | track optimize
street(X,Y; Y,X) :- edge(X,Y).
plough(a;b). minute(1..n/2+1).
at(P,M,0) :- plough(P), M = #min { X : edge(X,_) }.
{ drive(P,X,Y,T) : street(X,Y) } = 1 :- at(P,X,T-1), minute(T).
at(P,Y,T) :- drive(P,_,Y,T).
ploughed(X,Y; Y,X) :- drive(_,X,Y,_).
:~ edge(X,Y), (X+Y)\3 = 0, not ploughed(X,Y). [1@2,X,Y]
:~ edge(X,Y), not ploughed(X,Y). [1+X\4@1,X,Y]

%% flat-swaps-nobody-regrets | sizes 12 20 23 24 | given table:n | track disjunctive
wish(T,F,V) :- entry(T,F,V), V > 60.
wish(T,T,V) :- entry(T,T,V).
1 { gets(T,F) : wish(T,F,_) } 1 :- T = 1..n.
:- gets(T,F), gets(U,F), T < U.
instead(T,F) : wish(T,F,_) :- T = 1..n.
refuted :- instead(T,F), instead(U,F), T < U.
refuted :- instead(T,F), gets(T,G), wish(T,F,V), wish(T,G,W), V < W.
same(T) :- instead(T,F), gets(T,G), wish(T,F,V), wish(T,G,V).
refuted :- same(T) : T = 1..n.
instead(T,F) :- refuted, wish(T,F,_).
:- not refuted.

%% overlapping-quorums | sizes 50 76 84 90 | given graph:7 | track disjunctive
peer(X,Y; Y,X) :- edge(X,Y).
{ trusts(X,Y) : peer(X,Y) } = 2 :- node(X).
:- node(Y), 3 { trusts(X,Y) }.
camp(X,red) | camp(X,blue) | camp(X,none) :- node(X).
lacks(X,red) :- camp(X,(blue;none)).
lacks(X,blue) :- camp(X,(red;none)).
united :- camp(X,C), trusts(X,Y), lacks(Y,C).
united :- C = (red;blue), lacks(X,C) : node(X).
camp(X,(red;blue;none)) :- united, node(X).
:- not united.

%% alarm-for-every-fault | sizes 40 80 160 320 | given clauses:3 | track disjunctive
% A hazard is three valve positions. Each state with a hazard must trip a fitted alarm, which reads two.
hazard(C) :- clause(C).
{ fitted(C,V) : literal(C,V,_) } 1 :- hazard(C).
:- #count { C,V : fitted(C,V) } > 3*n-n/2.
valve(V,0) ; valve(V,1) :- V = 1..n.
covered :- fitted(C,V), valve(U,S) : literal(C,U,S), U != V.
avoided(C) :- literal(C,V,S), valve(V,1-S).
covered :- avoided(C) : hazard(C).
valve(1..n,0..1) :- covered.
:- not covered.

%% lockers-far-apart | sizes 40 120 200 | given graph:3 | track integer
&dom { 1..n } = locker(H) :- node(H).
&distinct { locker(H) : node(H) }.
{ higher(A,B) } :- edge(A,B).
&sum { locker(A); -locker(B) } >= Gap :- higher(A,B), Gap = n/3.
&sum { locker(B); -locker(A) } >= Gap :- edge(A,B), not higher(A,B), Gap = n/3.

%% bracing-a-scaffold | sizes 6 14 24 40 | track real
joint(X,Y) :- X = 0..3, Y = 0..n.
bar(b(X,Y,U,V),U-X,V-Y) :- joint(X,Y), joint(U,V), (X,Y) < (U,V), |X-U| <= 1, |Y-V| <= 1.
brace(B) :- bar(B,DX,DY), DX*DY != 0.
{ fitted(B) : brace(B) } 2*n.
&sum { force(B) } = 0 :- brace(B), not fitted(B).
&sum { force(B) } <= Most :- bar(B,_,_), Most = n*n+3*n.
&sum { force(B) } >= Least :- bar(B,_,_), Least = -n*n-n.
pull(X,Y,b(X,Y,U,V),DX,DY; U,V,b(X,Y,U,V),-DX,-DY) :- bar(b(X,Y,U,V),DX,DY).
&sum { DX*force(B) : pull(X,Y,B,DX,_), DX != 0 } = 1 :- joint(X,Y), Y > 0.
&sum { DY*force(B) : pull(X,Y,B,_,DY), DY != 0 } = 1 :- joint(X,Y), Y > 0.
