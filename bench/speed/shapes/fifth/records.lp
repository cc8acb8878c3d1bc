%% family-tree | sizes 12 24 48 | given items
{ father(C,P) : item(P,B,_), P\2 = 0, A-B >= 15, A-B <= 50 } 1 :- item(C,A,_).
{ mother(C,P) : item(P,B,_), P\2 = 1, A-B >= 15, A-B <= 45 } 1 :- item(C,A,_).
parent(C,P) :- father(C,P).
parent(C,P) :- mother(C,P).
forebear(C,P) :- parent(C,P).
forebear(C,G) :- parent(C,P), forebear(P,G).
:- father(C,F), mother(C,M), forebear(F,X), forebear(M,X).
:- item(C,A,_), A > 50, not 2 { parent(C,_) }.

%% key-violations | sizes 300 3000 | given table:3 | flags --enum-mode=cautious | linear
row(R,V/4) :- entry(R,_,V).
1 { keep(R,V) : row(R,V) } 1 :- row(R,_).
large(R) :- keep(R,V), V > 8.
#show large/1.

%% candidate-keys | sizes 12 20 30 | given table:n | track optimize
{ key(C) } :- entry(1,C,_).
:- R = 1..n, S = R+1..n, not key(C) : entry(R,C,V), entry(S,C,W), V\3 != W\3.
#minimize { 1,C : key(C) }.

%% matching-invoices | sizes 12 24 48 | given items
payment(P,S) :- P = 1..n/4, S = #sum { W,I : item(I,W,_), I\(n/4)+1 = P }.
1 { settles(P,I) : payment(P,_) } 1 :- item(I,_,_).
:- payment(P,S), S != #sum { W,I : settles(P,I), item(I,W,_) }.

%% licence-checks | sizes 200 2000 | given graph:3 | linear
licence(mit; lgpl; gpl; closed).
2 { offers(P,L) : licence(L) } 2 :- node(P).
1 { under(P,L) : offers(P,L) } 1 :- node(P).
copyleft(P) :- under(P,gpl).
copyleft(P) :- edge(P,Q), copyleft(Q).
:- copyleft(P), under(P,closed).
:- P = 1..n, P\10 = 0, not under(P,closed).

%% temporal-annotations | sizes 10 20 35 | given graph:4
1 { rel(X,Y,(before; after; same)) } 1 :- node(X), node(Y), X < Y.
rel(Y,X,after) :- rel(X,Y,before).
rel(Y,X,before) :- rel(X,Y,after).
rel(Y,X,same) :- rel(X,Y,same).
:- rel(X,Y,R), rel(Y,Z,(R; same)), X != Z, not rel(X,Z,R).
:- edge(X,Y), rel(X,Y,same).

%% decision-stump-vote | sizes 15 30 60 | given table:8
{ votes(C,(-1;1)) } 1 :- C = 1..8.
sick(R) :- entry(R,1,A), entry(R,4,B), entry(R,6,C), A/25+B/25 > C/25+1.
predicted(R) :- entry(R,1,_), #sum { S*(V/25),C : votes(C,S), entry(R,C,V) } > 1.
:- sick(R), not predicted(R).
:- predicted(R), not sick(R).

%% balanced-trial | sizes 20 60 180 | given items
treated(P) ; control(P) :- item(P,_,_).
:- #count { P : treated(P) } != n/2.
:- not -5 #sum { A,P : treated(P), item(P,A,_); -A,P : control(P), item(P,A,_) } 5.
:- not -20 #sum { B,P : treated(P), item(P,_,B); -B,P : control(P), item(P,_,B) } 20.

%% common-subsequence | sizes 10 16 24 | given items | track optimize
{ align(I,J) } :- item(I,A,_), item(J,_,B), A\4 = B\4.
:- align(I,J), align(K,L), I <= K, L <= J, (I,J) != (K,L).
#maximize { 1,I : align(I,_) }.

%% rna-folding | sizes 12 20 30 | given items | track optimize
{ bond(I,J) } :- item(I,A,_), item(J,B,_), J > I+3, A\4+B\4 = 3.
:- item(I,_,_), 2 { bond(I,_); bond(_,I) }.
:- bond(I,J), bond(K,L), I < K, K < J, J < L.
#maximize { 1,I : bond(I,_); 1,I,stack : bond(I,J), bond(I+1,J-1) }.

%% tax-households | sizes 10 100 | given items | track real | linear
{ joint(H) } :- item(H,_,_).
&sum { 10*due(H) } = T :- item(H,A,B), joint(H), T = 3*(A+B).
&sum { 10*due(H) } = T :- item(H,A,B), not joint(H), T = 2*A+4*B.
&sum { due(H) : H = 1..n } <= Most :- Most = 32*n.

%% inbox-filters | sizes 40 120 360 | steps
{ blocked(0..19) }.
:- 9 { blocked(_) }.
#program step(t).
junk(t) :- blocked(t\20), not blocked((t*7)\20).
#program check(t).
:- query(t), t\20 != (t*7)\20, not junk(t).

%% all-team-splits | sizes 12 16 20 | given items | flags 0
{ home(P) } :- item(P,_,_).
:- not n/2 { home(_) } n/2.
:- #sum { S,P : home(P), item(P,S,_) } > 27*n.
