%% partial-digest | sizes 16 30 55 | given items
true(0,0). true(I,P+1+W\12) :- true(I-1,P), item(I,W,_).
length(L) :- true(n,L).
fragments(D,K) :- length(L), D = 1..L, K = #count { P : true(_,P), true(_,P+D) }.
{ site(0..L) } = n+1 :- length(L).
:- fragments(D,K), #count { P : site(P), site(P+D) } != K.

%% pedigree-genotypes | sizes 600 1800 5400 | given items
parent(P,mother,P-1-A\20; P,father,P-21-B\20) :- item(P,A,B), P > 40.
1 { allele(P,S,(a;b;o)) } 1 :- item(P,_,_), S = (mother;father).
:- allele(P,S,X), parent(P,S,Q), not allele(Q,_,X).
group(P,ab) :- allele(P,_,a), allele(P,_,b).
group(P,X) :- allele(P,_,X), X != o, not group(P,ab).
group(P,o) :- allele(P,mother,o), allele(P,father,o).
tested(P,a) :- item(P,A,_), A\12 = 0.
tested(P,b) :- item(P,A,_), A\12 = 1.
tested(P,ab) :- item(P,A,_), A\24 = 2.
:- tested(P,G), P\4 = 0, not group(P,G).

%% tree-from-triplets | sizes 12 24 32 | given table:n
taxon(1..n).
closer(A,B,C) :- entry(A,B,V), A < B, taxon(C), (V+C)\4 = 0, (A^B) < (A^C), (A^B) < (B^C), (A^C) >= 2*(A^B).
1 { split(A,B,1..n/4+3) } 1 :- taxon(A), taxon(B), A < B.
split(B,A,H) :- split(A,B,H).
:- closer(A,B,C), split(A,B,H), split(A,C,K), H >= K.
upto(A,B,H..n/4+3) :- split(A,B,H).
:- upto(A,B,H), upto(B,C,H), A < C, not upto(A,C,H).

%% protein-on-a-lattice | sizes 10 12 14 | given items | track optimize
oily(I) :- item(I,V,_), V < 60.
point(-n/3..n/3,-n/3..n/3).
at(1,0,0). at(2,1,0).
1 { at(I+1,U,V) : point(U,V), |X-U|+|Y-V| = 1 } 1 :- at(I,X,Y), 1 < I, I < n.
:- at(I,X,Y), at(J,X,Y), I < J.
contact(I,J) :- oily(I), oily(J), I+1 < J, at(I,X,Y), at(J,U,V), |X-U|+|Y-V| = 1.
#maximize { 1,I,J : contact(I,J) }.

%% consensus-sequence | sizes 11 14 16 | given table:7 | track optimize
base(S,P,V\4) :- entry(P,S,V).
1 { pick(P,0..3) } 1 :- P = 1..n.
distance(S,D) :- S = 1..7, D = #count { P : base(S,P,B), not pick(P,B) }.
radius(R) :- R = #max { D : distance(_,D) }.
#minimize { R : radius(R), R >= 0 }.

%% cluster-editing | sizes 10 13 16 | given graph:4 | track optimize
{ same(X,Y) } :- node(X), node(Y), X < Y.
same(Y,X) :- same(X,Y).
:- same(X,Y), same(Y,Z), X < Z, not same(X,Z).
:~ edge(X,Y), not same(X,Y). [3,X,Y]
:~ same(X,Y), X < Y, not edge(X,Y). [2,X,Y]

%% winning-the-debate | sizes 20 25 28 | given roads:4 | track optimize
wanted(A) :- node(A), A\5 = 0.
{ attack(A,B) } :- node(A), node(B), A != B.
{ in(A) } :- node(A).
:- wanted(A), not in(A).
:- in(A), in(B), attack(A,B).
out(B) :- in(A), attack(A,B).
:- node(A), not in(A), not out(A).
:~ road(A,B,_), not attack(A,B). [1,A,B]
:~ attack(A,B), not road(A,B,_). [1,A,B]

%% complete-labellings | sizes 28 36 44 | given graph:3 | flags 0
attack(A,B) :- edge(A,B).
attack(B,A) :- edge(A,B), (A+B)\4 != 0.
1 { in(A); out(A); undecided(A) } 1 :- node(A).
:- in(A), attack(B,A), not out(B).
:- node(A), not in(A), out(B) : attack(B,A).
:- out(A), not in(B) : attack(B,A).
:- attack(B,A), in(B), not out(A).

%% credulous-assumptions | sizes 900 2700 8000 | given clauses:1 | flags --enum-mode=brave
assumption(A) :- A = 1..n.
{ assume(A) } :- assumption(A).
holds(claim(C)) :- clause(C), assume(A) : literal(C,A,1); holds(claim(D)) : literal(C,D,0), D\3 = 0.
defeated(A) :- holds(claim(A)), literal(A,_,1).
:- assume(A), defeated(A).
possible(claim(C)) :- clause(C), not defeated(A) : literal(C,A,1); possible(claim(D)) : literal(C,D,0), D\3 = 0.
:- assume(A), possible(claim(A)), literal(A,_,1).
#show assume/1.

%% knockout-outcomes | sizes 40 75 100 | given roads:2 | flags 0 --project
{ knocked(G) : node(G) } 3.
active(G) :- node(G), G\4 = 1, not knocked(G).
active(H) :- road(G,H,_), active(G), not knocked(H).
marker(G) :- active(G), G\3 = 0.
#show marker/1.

%% ancestral-states | sizes 14 20 25 | given items | track optimize | flags 100000 --opt-mode=optN
branch(V/2,V) :- V = 2..2*n-1.
state(n-1+L,W\4) :- item(L,W,_).
1 { state(V,0..3) } 1 :- V = 1..n-1.
:~ branch(U,V), state(U,A), state(V,B), A != B. [1,V]

%% stage-extension | sizes 100 160 190 | given roads:3 | track disjunctive
in(A) ; out(A) :- node(A).
:- road(A,B,_), in(A), in(B).
range(A) :- in(A).
range(B) :- in(A), road(A,B,_).
rival(A) ; aside(A) :- node(A).
fails :- road(A,B,_), rival(A), rival(B).
missed(B) :- aside(B), aside(A) : road(A,B,_).
fails :- range(A), missed(A).
nogain(A) :- range(A).
nogain(A) :- missed(A).
fails :- nogain(A) : node(A).
rival(A) :- fails, node(A).
aside(A) :- fails, node(A).
:- not fails.

%% lock-in-a-phenotype | sizes 80 160 250 270 | given roads:2 | track disjunctive
{ drug(G,0..1) : node(G), G > 5 } n/5.
:- drug(G,0), drug(G,1).
level(G,0) ; level(G,1) :- node(G).
push(H,(V+W)\2,G) :- road(G,H,W), level(G,V).
next(H,1) :- push(H,1,_), not drug(H,_).
next(H,0) :- node(H), not drug(H,_), push(H,0,G) : road(G,H,_).
next(G,V) :- drug(G,V).
fine :- next(G,V), level(G,1-V).
fine :- level(G,1) : G = 1..5.
level(G,0..1) :- fine, node(G).
:- not fine.

%% no-clique-of-one-party | sizes 25 40 60 | given graph:10 | track disjunctive
knows(X,Y; Y,X) :- edge(X,Y).
party(X,1) ; party(X,2) ; party(X,3) :- node(X).
in(X) ; out(X) :- node(X).
ok :- in(X), in(Y), X < Y, not edge(X,Y).
ok :- in(X), in(Y), party(X,P), not party(Y,P).
ok :- out(X), out(Y) : node(Y), Y != X, not knows(X,Y).
in(X) :- ok, node(X).
out(X) :- ok, node(X).
:- not ok.

%% growth-without-oxygen | sizes 60 120 240 | given roads:3 | track real
{ enzyme(X,Y) : road(X,Y,_) } 2*n.
&sum { flux(X,Y) } >= 0 :- road(X,Y,_).
&sum { flux(X,Y) } <= W :- road(X,Y,W).
&sum { flux(X,Y) } <= 0 :- road(X,Y,_), not enzyme(X,Y).
&sum { "0.9"*flux(X,M) : road(X,M,_); -flux(M,Y) : road(M,Y,_) } = need(M) :- node(M), M\10 != 1.
&sum { need(M) } >= "0.1" :- node(M), M\10 = 5.
&sum { need(M) } = 0 :- node(M), M\10 != 1, M\10 != 5.
