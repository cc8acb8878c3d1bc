%% pooled-samples | sizes 12 14 16
pool(1..12). sample(1..n).
3 { into(S,P) : pool(P) } 4 :- sample(S).
cleared(S,A,B) :- into(S,P), sample(A), sample(B), A < B, not into(A,P), not into(B,P).
:- sample(S), sample(A), sample(B), A < B, S != A, S != B, not cleared(S,A,B).

%% graves-in-order | sizes 25 45 55 | given items
found(G,T) :- item(G,Age,_), item(T,From,Span), From-10 <= Age, Age <= From+Span/4.
1 { rank(G,1..n) } 1 :- item(G,_,_).
1 { rank(G,R) : item(G,_,_) } 1 :- R = 1..n.
fashion(T,R) :- found(G,T), rank(G,R).
past(T,R+1) :- fashion(T,R), not fashion(T,R+1).
past(T,R+1) :- past(T,R), R < n.
:- past(T,R), fashion(T,R).

%% ranking-sound-rules | sizes 20 40 70 100 | given table:n
rule(1..n).
favours(D,C,winner) :- entry(D,C,V), V < 14.
favours(D,C,loser) :- entry(D,C,V), V > 70, favours(D,E,winner), (E*37)\101 < (C*37)\101.
{ stratum(C,1..n/2) } = 1 :- rule(C).
explained(D,S+1..n/2) :- favours(D,C,winner), stratum(C,S).
:- favours(D,C,loser), stratum(C,S), not explained(D,S).

%% crystal-from-projections | sizes 18 26 27 28 | given table:n
actual(X,Y) :- entry(X,Y,V), V < 45.
ray(X,Y,(row(Y); column(X); rising(X-Y); falling(X+Y))) :- entry(X,Y,_).
measured(R,N) :- ray(_,_,R), N = #count { X,Y : actual(X,Y), ray(X,Y,R) }.
{ atom(X,Y) } :- entry(X,Y,_).
:- measured(R,N), not N { atom(X,Y) : ray(X,Y,R) } N.

%% herd-matings | sizes 12 18 26 40 | given table:6 | track optimize
cow(1..n). bull(B,20+B*B) :- B = 1..6.
kinship(C,B,V\13) :- entry(C,B,V).
1 { mate(C,B) : kinship(C,B,K), K < 10 } 1 :- cow(C).
:- bull(B,_), #count { C : mate(C,B) } > n/4.
#minimize { 1@3,C : mate(C,B), kinship(C,B,K), K > 5 }.
#maximize { V@2,C : mate(C,B), entry(C,B,V) }.
#minimize { P@1,C : mate(C,B), bull(B,P) }.

%% forest-firebreaks | sizes 20 25 30 35 | given graph:4 | track optimize
beside(X,Y; Y,X) :- edge(X,Y).
hour(1..6).
burns(1..2,0).
{ clear(X,T) : node(X), X > 2 } 2 :- hour(T).
safe(X,T..6) :- clear(X,T).
burns(X,T) :- burns(X,T-1), hour(T).
burns(Y,T) :- burns(X,T-1), beside(X,Y), hour(T), not safe(Y,T).
:- clear(X,T), burns(X,T-1).
#minimize { 1@2,X : burns(X,6); 1@1,X,T : clear(X,T) }.

%% orchard-pollinators | sizes 4 5 6 | track optimize
spot(1..n,1..2).
variety(cox,9; gala,7; bramley,11; crab,0).
pollinates(crab,(cox;gala;bramley); gala,bramley; cox,bramley).
{ tree(X,Y,V) : variety(V,_) } 1 :- spot(X,Y).
fruits(X,Y,V) :- tree(X,Y,V), tree(A,B,W), pollinates(W,V), |X-A| <= 1, |Y-B| <= 1.
:- tree(X,Y,bramley), tree(X+1,Y,bramley).
:- tree(X,Y,bramley), tree(X,Y+1,bramley).
#maximize { P,X,Y : fruits(X,Y,V), variety(V,P) }.

%% blood-bank | sizes 14 20 30 50 | given table:4 | track optimize
bag(B,G\8,1+E\5) :- entry(B,1,G), entry(B,2,E).
patient(P,G\8,1+D\5,1+P\3) :- entry(P,3,G), entry(P,4,D), P <= 2*n/3.
{ give(B,P) : patient(P,H,D,_), G&H = G, D <= E } 1 :- bag(B,G,E).
served(P) :- patient(P,_,_,N), N { give(B,P) }.
:- patient(P,_,_,N), N+1 { give(B,P) }.
:- give(_,P), not served(P).
:~ patient(P,_,_,_), not served(P). [1@3,P]
:~ give(B,P), bag(B,G,_), not patient(P,G,_,_). [1@2,B]
:~ bag(B,_,E), not give(B,_). [6-E@1,B]

%% orienteering-score | sizes 18 21 22 24 | given roads:4 | track optimize
{ run(X,Y) } :- road(X,Y,_).
:- node(X), 2 { run(X,Y) }.
:- node(Y), 2 { run(X,Y) }.
punched(Y) :- run(1,Y).
punched(Y) :- punched(X), run(X,Y).
:- run(X,_), not punched(X).
:- not punched(1).
:- #sum { M,X,Y : run(X,Y), road(X,Y,M) } > 18*n.
#maximize { 10*(1+X\5),X : punched(X) }.

%% aligning-a-translation | sizes 10 13 15 | given table:n | track optimize | flags 0 --opt-mode=optN
{ link(S,T) } :- entry(S,T,V), V > 55, |S-T| <= 4.
:- S = 1..n, 3 { link(S,T) }.
:- link(S,T), link(R,T), S < R.
:~ S = 1..n, not link(S,_). [2,source,S]
:~ T = 1..n, not link(_,T). [2,target,T]
:~ link(S,T), link(R,U), S < R, T > U. [1,S,T,R,U]

%% who-eats-whom | sizes 100 300 900 1400 | given roads:3 | flags --enum-mode=cautious
plant(S) :- node(S), S\10 = 0.
sighted(S) :- node(S), S\7 = 3.
{ eats(S,F) : road(S,F,_) } 2 :- node(S), not plant(S).
fed(S) :- plant(S).
fed(S) :- eats(S,F), fed(F).
:- eats(S,_), not fed(S).
:- sighted(S), not fed(S).
:- node(F), 3 { eats(S,F) }.
#show fed/1.

%% telescope-night | sizes 20 45 55 62 | given table:3 | track diff
target(T,R*n/9,R*n/9+60+W,6+E/9) :- entry(T,1,R), entry(T,2,W), entry(T,3,E).
{ observe(T) : target(T,_,_,_) } >= 9*n/10.
&diff { 0-open(T) } <= -Rise :- target(T,Rise,_,_).
&diff { open(T)-0 } <= Last :- target(T,_,Set,E), Last = Set-E.
1 { then(S,T); then(T,S) } 1 :- observe(S), observe(T), S < T.
&diff { open(S)-open(T) } <= -D :- then(S,T), target(S,_,_,E), D = E+|S\4-T\4|.

%% seed-vault-regrowing | sizes 40 250 600 | given items | track integer
year(1..6).
&dom { 0..300 } = stock(A,Y) :- item(A,_,_), Y = 0..6.
&dom { 0..25 } = sown(A,Y) :- item(A,_,_), year(Y).
&sum { stock(A,0) } = S :- item(A,W,_), S = 50+W.
{ plot(A,Y) : item(A,_,_) } n/2 :- year(Y).
&sum { sown(A,Y) } = 0 :- item(A,_,_), year(Y), not plot(A,Y).
&sum { sown(A,Y) } >= 10 :- plot(A,Y).
&sum { stock(A,X); 4*sown(A,Y); -Asked } = stock(A,Y) :- item(A,_,V), year(Y), X = Y-1, Asked = 15+V/4.
&sum { sown(A,Y) : item(A,_,_), year(Y) } <= Labour :- Labour = 24*n.

%% terraced-irrigation | sizes 10 18 26 36 50 | given items | track real
day(1..7).
{ gate(F,D) : item(F,_,_) } n/3+1 :- day(D).
&sum { water(F,D) } >= 8 :- gate(F,D).
&sum { water(F,D) } <= 30 :- gate(F,D).
&sum { water(F,D) } = 0 :- item(F,_,_), day(D), not gate(F,D).
&sum { water(F,D) : item(F,_,_) } <= S :- day(D), S = 7*n.
&sum { wet(F,0) } = M :- item(F,W,_), M = 25+W/5.
&sum { 9*wet(F,C); 10*water(F,D); -10*wet(F,D) } = L :- item(F,_,V), day(D), C = D-1, L = 20+V/3.
&sum { wet(F,D) } >= 15 :- item(F,_,_), day(D).
&sum { wet(F,D) } <= 55 :- item(F,_,_), day(D).
