%% knapsack | sizes 20 26 32 | given items
{ pack(I) } :- item(I,_,_).
:- #sum { W,I : pack(I), item(I,W,_) } > 20*n.
#maximize { V,I : pack(I), item(I,_,V) }.

%% vertex-cover | sizes 40 60 80 | given graph:4
{ in(X) } :- node(X).
:- edge(X,Y), not in(X), not in(Y).
#minimize { 1,X : in(X) }.

%% dominating-set | sizes 30 45 60 | given graph:4
{ guard(X) } :- node(X).
seen(X) :- guard(X).
seen(Y) :- guard(X), edge(X,Y).
seen(X) :- guard(Y), edge(X,Y).
:- node(X), not seen(X).
:~ guard(X). [1,X]

%% max-clique | sizes 80 150 250 | given graph:30
{ in(X) } :- node(X).
:- in(X), in(Y), X < Y, not edge(X,Y).
#maximize { 1,X : in(X) }.

%% max-cut | sizes 20 28 36 | given graph:4
left(X) :- node(X), not right(X).
right(X) :- node(X), not left(X).
:~ edge(X,Y), left(X), left(Y). [1,X,Y]
:~ edge(X,Y), right(X), right(Y). [1,X,Y]

%% assignment-costs | sizes 8 10 12 | given table:n
1 { does(W,J) : entry(W,J,_) } 1 :- W = 1..n.
:- does(V,J), does(W,J), V < W.
#minimize { C,W : does(W,J), entry(W,J,C) }.

%% salesman | sizes 10 14 18 | given roads:4
1 { go(X,Y) : road(X,Y,_) } 1 :- node(X).
1 { go(X,Y) : road(X,Y,_) } 1 :- node(Y).
reached(Y) :- go(1,Y).
reached(Y) :- reached(X), go(X,Y).
:- node(X), not reached(X).
#minimize { C,X : go(X,Y), road(X,Y,C) }.

%% warehouses | sizes 10 15 20 | given table:6
{ open(1..6) }.
1 { serve(C,W) : open(W) } 1 :- C = 1..n.
#minimize { 60,W : open(W); D,C,W : serve(C,W), entry(C,W,D) }.

%% wishes-by-rank | sizes 50 200 800
% Each person's wish outranks those of everyone after them.
person(1..n).
1 { room(P,R) : R = P/2+1..P/2+6 } 1 :- person(P).
:- room(P,R), #count { Q : room(Q,R) } > 2.
:~ room(P,R). [R@n-P,P]

%% lexicographic-string | sizes 200 2000 | linear
1 { letter(I,1..4) } 1 :- I = 1..n.
:- letter(I,L), letter(I+1,L).
:- letter(I,L), letter(I+2,L).
#maximize { L@n-I,I : letter(I,L) }.

%% separate-menus | sizes 300 3000 | given table:4 | linear
1 { order(G,D) : entry(G,D,_) } 1 :- G = 1..n.
#minimize { P,G : order(G,D), entry(G,D,P) }.

%% separate-triangles | sizes 200 2000 | linear
{ cover(T,1..3) } :- T = 1..n.
:- T = 1..n, A = 1..3, B = A+1..3, not cover(T,A), not cover(T,B).
#minimize { 1,T,A : cover(T,A) }.

%% soft-defaults | sizes 3000 30000 | linear
{ enabled(1..n) }.
:- X = 1..n, X\10 = 0, not enabled(X).
:~ enabled(X). [X\7+1,X]

%% package-upgrade | sizes 60 150 400 | given roads:2
0 { install(P,1..3) } 1 :- node(P).
installed(P) :- install(P,_).
:- install(P,V), road(P,Q,C), Q > P, C > 20*V, not installed(Q).
:- install(P,3), install(Q,3), road(P,Q,C), C < 30.
:- node(P), P\9 = 1, not installed(P).
#minimize { 1@3,P : installed(P); 3-V@2,P : install(P,V); 1@1,P : installed(P), P\2 = 0 }.

%% bin-packing | sizes 10 14 18 | given items
bin(1..n).
1 { put(I,B) : bin(B) } 1 :- item(I,_,_).
:- bin(B), #sum { W,I : put(I,B), item(I,W,_) } > 150.
used(B) :- put(_,B).
:- used(B), B > 1, not used(B-1).
#minimize { 1,B : used(B) }.

%% seating-likes | sizes 8 10 12 | given table:n
1 { sits(P,1..3) } 1 :- P = 1..n.
:- T = 1..3, #count { P : sits(P,T) } > n/3+1.
#maximize { V\5,P,Q : sits(P,T), sits(Q,T), P < Q, entry(P,Q,V) }.

%% all-optimal-covers | sizes 20 30 40 | flags 0 --opt-mode=optN
{ lamp(1..n) }.
:- X = 1..n, not lamp(X-1), not lamp(X), not lamp(X+1).
#minimize { 1,X : lamp(X) }.

%% closest-to-target | sizes 12 20 32 | given items
{ pick(I) } :- item(I,_,_).
sum(S) :- S = #sum { W,I : pick(I), item(I,W,_) }.
#minimize { |S-23*n| : sum(S) }.

%% large-number-choice | sizes 1000 10000 | linear
1 { price(1..n) } 1.
#maximize { P*(n-P)/10 : price(P) }.

%% shortest-path | sizes 50 150 400 | given roads:3
{ use(X,Y) } :- road(X,Y,_).
at(1).
at(Y) :- at(X), use(X,Y).
:- not at(n/2).
#minimize { C,X,Y : use(X,Y), road(X,Y,C) }.

%% repair-table | sizes 300 3000 | given table:3 | linear
% Drop as few rows as possible so that each key has one value.
row(I,I/3,V\2) :- entry(I,1,V).
keep(I) ; drop(I) :- row(I,_,_).
:- keep(I), keep(J), row(I,K,V), row(J,K,W), V < W.
:~ drop(I). [1,I]
