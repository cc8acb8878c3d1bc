%% wedding-tables | sizes 24 60 120 | given graph:5
table(1..n/6).
1 { sits(G,T) : table(T) } 1 :- node(G).
:- table(T), #count { G : sits(G,T) } > 6.
:- edge(G,H), sits(G,T), sits(H,T).
:- G = 1..n/2, G\3 = 0, not edge(2*G-1,2*G), sits(2*G-1,T), not sits(2*G,T).

%% on-call-rota | sizes 28 112 364
person(1..7). day(1..n).
1 { first(D,P) : person(P) } 1 :- day(D).
1 { backup(D,P) : person(P) } 1 :- day(D).
:- first(D,P), backup(D,P).
:- first(D,P), first(D+K,P), K = 1..2.
weekends(P,N) :- person(P), N = #count { D : first(D,P), D\7 = 0 }.
:- weekends(P,N), weekends(Q,M), N > M+1.

%% thesis-committees | sizes 10 30 90 | given table:12 | track optimize
thesis(T) :- entry(T,_,_).
3 { reads(P,T) : entry(T,P,_) } 3 :- thesis(T).
:- P = 1..12, #count { T : reads(P,T) } > n/4+1.
:- thesis(T), #count { P : reads(P,T), P <= 4 } = 0.
:~ reads(P,T), entry(T,P,Fit). [(100-Fit)/20,P,T]

%% degree-plan | sizes 24 48 96 | given graph:2 | track optimize
term(1..n/3).
1 { takes(C,T) : term(T) } 1 :- node(C).
:- edge(C,D), takes(C,T), takes(D,U), U <= T.
:- term(T), #sum { 3+C\4,C : takes(C,T) } > 24.
enrolled(T) :- takes(_,T).
enrolled(T-1) :- enrolled(T), T > 1.
#minimize { 1,T : enrolled(T) }.

%% kidney-exchange | sizes 20 60 180 | given roads:4 | track optimize
{ gives(A,B) : road(A,B,_) } 1 :- node(A).
:- node(B), 2 { gives(_,B) }.
closed(A) :- gives(A,B), gives(B,A).
closed(A) :- gives(A,B), gives(B,C), gives(C,A).
:- gives(A,_), not closed(A).
#maximize { 1,A : gives(A,_) }.

%% school-districts | sizes 4 6 8
cell(1..n,1..n). district(1..n).
near(X,Y,X+DX,Y+DY) :- cell(X,Y), cell(X+DX,Y+DY), DX = -1..1, DY = -1..1, |DX|+|DY| = 1.
1 { in(X,Y,D) : district(D) } 1 :- cell(X,Y).
joined(D,(3*D)\n+1,D) :- district(D).
joined(U,V,D) :- joined(X,Y,D), near(X,Y,U,V), in(U,V,D).
:- in(X,Y,D), not joined(X,Y,D).
:- district(D), not n { in(X,Y,D) } n.

%% combinatorial-auction | sizes 30 70 150 | given clauses:2 | track optimize
{ wins(B) } :- clause(B).
:- Good = 1..n, 2 { wins(B) : literal(B,Good,_) }.
#maximize { 10+(B*37)\20,B : wins(B) }.

%% can-we-still-win | sizes 8 12 18
team(1..n).
game(A,B) :- team(A), team(B), A < B, (A+B)\3 != 0.
1 { result(A,B,home); result(A,B,draw); result(A,B,away) } 1 :- game(A,B).
points(T,P+(T*5)\7) :- team(T),
    P = #sum { 3,B : result(T,B,home); 3,A : result(A,T,away); 1,B : result(T,B,draw); 1,A : result(A,T,draw) }.
:- points(1,P), points(T,Q), T != 1, Q >= P.

%% org-chart | sizes 10 25 50
staff(1..n).
1 { boss(E,B) : staff(B), B != E } 1 :- staff(E), E > 1.
:- staff(B), 5 { boss(_,B) }.
level(1,0).
level(E,L+1) :- boss(E,B), level(B,L), L < 4.
:- staff(E), not level(E,_).

%% shared-expenses | sizes 5 8 12 | track integer
friend(1..n).
balance(F,(F*37)\50-25) :- friend(F), F < n.
balance(n,-S) :- S = #sum { (F*37)\50-25,F : friend(F), F < n }.
{ pays(A,B) } :- balance(A,X), balance(B,Y), X < 0, Y > 0.
&dom { 0..200 } = amount(A,B) :- balance(A,X), balance(B,Y), X < 0, Y > 0.
&sum { amount(A,B) } = 0 :- balance(A,X), balance(B,Y), X < 0, Y > 0, not pays(A,B).
&sum { amount(A,B) : balance(B,Y), Y > 0 } = -X :- balance(A,X), X < 0.
&sum { amount(A,B) : balance(A,X), X < 0 } = Y :- balance(B,Y), Y > 0.
:- #count { A,B : pays(A,B) } >= n.

%% insurance-rules | sizes 2000 20000 | given items | linear
{ surveyed(C) } :- item(C,Age,_), Age > 70.
risky(C) :- item(C,_,Claims), Claims > 80, not excused(C).
excused(C) :- surveyed(C), not risky(C-1).
-insured(C) :- risky(C), not insured(C).
insured(C) :- item(C,_,_), not -insured(C).
:- -insured(C), -insured(C+1), surveyed(C).

%% polling-stations | sizes 40 100 250 | given roads:4 | track optimize
{ station(V) } :- node(V).
served(V) :- station(V).
served(V) :- road(V,W,D), D <= 70, station(W).
:- node(V), not served(V).
#minimize { 1@2,V : station(V); 1@1,V : station(V), V\5 = 0 }.

%% stable-roommates | sizes 10 30 60 | given table:n
{ pair(A,B) } :- entry(A,B,_), A < B.
mate(A,B; B,A) :- pair(A,B).
:- A = 1..n, not 1 { mate(A,_) } 1.
content(A,B) :- entry(A,B,V), mate(A,C), entry(A,C,W), W >= V.
:- entry(A,B,_), A < B, not content(A,B), not content(B,A).

%% dinner-for-many | sizes 8 16 32 | given items | track diff
&diff { 0 - start(D) } <= 0 :- item(D,_,_).
1 { hob(D,1..4) } 1 :- item(D,_,_).
1 { before(D,E); before(E,D) } 1 :- hob(D,H), hob(E,H), D < E.
&diff { start(D) - start(E) } <= -T :- before(D,E), item(D,T,_).
&diff { start(D) - dinner } <= -T :- item(D,T,_).
&diff { dinner - start(D) } <= Early :- item(D,T,Keeps), Early = T+Keeps*n/4.
