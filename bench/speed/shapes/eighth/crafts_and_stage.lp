%% change-ringing | sizes 30 60 120 240
bell(1..6). row(0..n).
rings(0,B,B) :- bell(B).
{ swap(R,1..5) } :- row(R), R < n.
:- swap(R,P), swap(R,P+1).
:- row(R), R < n, not 2 { swap(R,P) }.
rings(R+1,P+1,B) :- rings(R,P,B), swap(R,P).
rings(R+1,P,B) :- rings(R,P+1,B), swap(R,P).
rings(R+1,P,B) :- rings(R,P,B), R < n, not swap(R,P), not swap(R,P-1).
differ(R,S) :- rings(R,P,B), row(S), R < S, not rings(S,P,B).
:- row(R), row(S), R < S, S < n, not differ(R,S).
:- bell(B), not rings(n,B,B).

%% loom-draft | sizes 45 70 100 150 | given table:n
lifted(P,S) :- entry(P,S,V), S <= 7, V < 35.
raised(P,E) :- lifted(P,S), entry(E,S+1,V), V > 65.
{ threaded(E,1..7) } :- E = 1..n.
{ treadled(P,1..7) } :- P = 1..n.
woven(P,E) :- treadled(P,S), threaded(E,S).
:- raised(P,E), not woven(P,E).
:- woven(P,E), not raised(P,E).

%% folding-a-map | sizes 8 16 24 36 | given table:2
panel((X,Y)) :- entry(X,Y,_).
crease((X,Y),(X+1,Y),side(X\2)) :- panel((X,Y)), X < n.
crease((X,1),(X,2),top) :- X = 1..n.
{ over(A,B); over(B,A) } = 1 :- panel(A), panel(B), A < B.
:- over(A,B), over(B,C), over(C,A).
within(C,A,B) :- crease(A,B,_), over(A,C), over(C,B).
within(C,A,B) :- crease(A,B,_), over(B,C), over(C,A).
:- crease(A,B,E), crease(C,D,E), within(C,A,B), not within(D,A,B).
:- crease(A,B,E), crease(C,D,E), within(D,A,B), not within(C,A,B).
:- entry(X,1,V), V < 35, over((X,1),(X,2)).
:- entry(X,1,V), V > 65, over((X,2),(X,1)).

%% doubling-the-cast | sizes 64 160 200 240 | given table:14
onstage(R,S) :- entry(R,S,V), V < 10.
lines(R,L) :- entry(R,1,L).
actor(1..n/4).
1 { plays(A,R) : actor(A) } 1 :- lines(R,_).
:- plays(A,R), plays(A,Q), R != Q, onstage(R,S), onstage(Q,S).
:- plays(A,R), plays(A,Q), R != Q, onstage(R,S), onstage(Q,S+1), S\3 = 0.
:- actor(A), not 150 #sum { L,R : plays(A,R), lines(R,L) } 250.

%% dice-that-beat-each-other | sizes 3 5 6 7
die(0..n-1). face(1..5). pips(1..12).
{ shows(D,F,P) : pips(P) } = 1 :- die(D), face(F).
:- shows(D,F,P), shows(D,F+1,Q), Q < P.
rival(D,(D+K)\n) :- die(D), K = 1..n/2.
wins(D,E,F,G) :- rival(D,E), shows(D,F,P), shows(E,G,Q), P > Q.
:- rival(D,E), #count { F,G : wins(D,E,F,G) } < 13.

%% practice-deals | sizes 10 30 80 200
board(1..n). seat(north;east;south;west). suit(1..4). rank(2..14).
1 { holds(B,P,S,R) : seat(P) } 1 :- board(B), suit(S), rank(R).
:- board(B), seat(P), #count { S,R : holds(B,P,S,R) } != 13.
points(B,P,N) :- board(B), P = (north;south), N = #sum { R-10,S,R : holds(B,P,S,R), R > 10 }.
:- points(B,south,N), |N-16| > 1.
:- points(B,north,N), N != 5+B\12.
:- board(B), suit(S), not 2 { holds(B,south,S,R) } 5.
:- board(B), { holds(B,north,B\4+1,R) } 4.

%% keyboard-layout | sizes 7 8 9 10 | given table:n | track optimize
key(K,(K-1)\4,(K-1)/4) :- K = 1..n.
bigram(A,B,V/10) :- entry(A,B,V), A != B, V > 50.
1 { on(L,K) : key(K,_,_) } 1 :- L = 1..n.
:- on(L,K), on(M,K), L < M.
:~ bigram(A,B,F), on(A,K), on(B,J), key(K,X,_), key(J,X,_). [F@2,A,B]
:~ bigram(A,B,F), on(A,K), on(B,J), key(K,X,Y), key(J,U,V). [F*(|X-U|+|Y-V|)@1,A,B]

%% subtitle-breaks | sizes 40 65 76 | given items | track optimize
word(I,2+W\9) :- item(I,W,_).
comma(I) :- item(I,_,V), V < 18.
fits(I,I,L) :- word(I,L).
fits(I,J+1,L+M+1) :- fits(I,J,L), word(J+1,M), L+M < 37.
begins(1).
{ line(I,J) : fits(I,J,_) } = 1 :- begins(I), I <= n.
begins(J+1) :- line(_,J).
#minimize { (37-L)**2,I : line(I,J), fits(I,J,L), J < n; 40,J,pause : line(_,J), not comma(J) }.

%% quilt-from-scraps | sizes 4 5 6 8 | given table:n | track optimize
patch(X,Y) :- entry(X,Y,_).
fabric(F,F\3) :- F = 1..6.
1 { cut(X,Y,F) : fabric(F,_) } 1 :- patch(X,Y).
:- fabric(F,_), #count { X,Y : cut(X,Y,F) } > n*n/6+1.
touch(X,Y,X+1,Y; X,Y,X,Y+1) :- patch(X,Y).
:- touch(X,Y,U,V), cut(X,Y,F), cut(U,V,F).
:~ touch(X,Y,U,V), cut(X,Y,F), cut(U,V,G), fabric(F,T), fabric(G,T). [1@3,X,Y,U,V]
:~ cut(X,Y,F), fabric(F,T), entry(X,Y,V). [|T-V/34|@2,X,Y]
:~ cut(X,Y,F), not cut(n+1-X,n+1-Y,F). [1@1,X,Y]

%% juggling-patterns | sizes 6 7 8 9 | flags 0
beat(0..n-1).
1 { throw(B,0..8) } 1 :- beat(B).
lands(B,(B+H)\n) :- throw(B,H).
:- lands(A,T), lands(B,T), A < B.
:- #sum { H,B : throw(B,H) } != 4*n.
#show throw/2.

%% rhyme-schemes | sizes 8 9 10 | flags 0 --project
line(1..n).
{ sound(L,1..5) } = 1 :- line(L).
rhymes(L,M) :- sound(L,S), sound(M,S), L < M.
:- line(L), not rhymes(L,_), not rhymes(_,L).
:- rhymes(L,L+1), rhymes(L+1,L+2).
#show rhymes/2.

%% werewolves-in-the-village | sizes 160 500 800 | given roads:3 | flags --enum-mode=brave
{ wolf(P) : node(P) } n/2.
accuses(P,Q) :- road(P,Q,W), W < 16.
vouches(P,Q) :- road(P,Q,W), W > 85.
:- accuses(P,Q), not wolf(P), not wolf(Q).
:- vouches(P,Q), not wolf(P), wolf(Q).
honest(P) :- node(P), not wolf(P).
#show wolf/1. #show honest/1.

%% spreading-the-gossip | sizes 4 5 6 7 | steps
person(1..n).
heard(P,P,0) :- person(P).
#program step(t).
{ phone(P,Q,t) : person(P), person(Q), P < Q } = 1.
heard(P,S,t) :- heard(P,S,t-1).
heard(P,S,t) :- phone(P,Q,t), heard(Q,S,t-1).
heard(Q,S,t) :- phone(P,Q,t), heard(P,S,t-1).
#program check(t).
:- query(t), person(P), person(S), not heard(P,S,t).

%% fox-in-the-burrows | sizes 12 20 28 40 | steps
burrow(1..n/2).
tunnel(B,B+1; B+1,B) :- burrow(B), burrow(B+1).
maybe(B,0) :- burrow(B).
#program step(t).
1 { look(B,t) : burrow(B) } 1.
maybe(C,t) :- maybe(B,t-1), not look(B,t), tunnel(B,C).
#program check(t).
:- query(t), maybe(_,t).

%% backstage-queues | sizes 6 8 10 12 | given table:4 | track diff | flags --minimize-variable=curtain
visit(A,S,5+V/4) :- entry(A,S,V), S < 4.
arrives(A,2*V) :- entry(A,4,V).
&diff { 0-begin(A,S) } <= -T :- visit(A,S,_), arrives(A,T).
{ ahead((A,S),(A,T)); ahead((A,T),(A,S)) } = 1 :- visit(A,S,_), visit(A,T,_), S < T.
{ ahead((A,S),(B,S)); ahead((B,S),(A,S)) } = 1 :- visit(A,S,_), visit(B,S,_), A < B.
&diff { begin(A,S)-begin(B,T) } <= -D :- ahead((A,S),(B,T)), visit(A,S,D).
&diff { begin(A,S)-curtain } <= -D :- visit(A,S,D).
