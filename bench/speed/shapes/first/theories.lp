%% job-shop | sizes 5 7 9 | given table:n | track diff | flags --minimize-variable=makespan
operation(J,K,(J*3+K*(1+J\2*(n-2)))\n,D) :- entry(J,K,D).
&diff { 0 - start(J,K) } <= 0 :- operation(J,K,_,_).
&diff { start(J,K) - start(J,K+1) } <= -D :- operation(J,K,_,D), K < n.
&diff { start(J,n) - makespan } <= -D :- operation(J,n,_,D).
1 { first(J,K,I,L); first(I,L,J,K) } 1 :- operation(J,K,M,_), operation(I,L,M,_), J < I.
&diff { start(J,K) - start(I,L) } <= -D :- first(J,K,I,L), operation(J,K,_,D).

%% project-network | sizes 1000 10000 | given graph:5 | track diff | linear
&diff { 0 - start(X) } <= 0 :- node(X).
&diff { start(X) - start(Y) } <= -D :- edge(X,Y), D = X\9+1.

%% parallel-machines | sizes 20 45 80 | given items | track diff
1 { on(J,1..4) } 1 :- item(J,_,_).
shared(I,J) :- on(I,M), on(J,M), I < J.
1 { before(I,J); before(J,I) } 1 :- shared(I,J).
&diff { s(I) - s(J) } <= -D :- before(I,J), item(I,D,_).
&diff { 0 - s(J) } <= -R :- item(J,_,R).
&diff { s(J) - 0 } <= 30*n :- item(J,_,_).

%% trains-on-a-line | sizes 6 12 20 | track diff
train(1..n). section(1..8).
&diff { 0 - enter(T,1) } <= -7*T :- train(T).
&diff { enter(T,S) - enter(T,S+1) } <= -D :- train(T), section(S), D = 4+T*S\5.
&diff { enter(T,9) - enter(T,1) } <= 90 :- train(T).
{ ahead(T,U,S) } :- train(T), train(U), T < U, section(S).
ahead(U,T,S) :- train(T), train(U), T < U, section(S), not ahead(T,U,S).
&diff { enter(T,S+1) - enter(U,S) } <= -1 :- ahead(T,U,S).

%% timed-tour | sizes 20 60 150 | given roads:4 | track diff
1 { next(X,Y) : road(X,Y,_) } 1 :- node(X).
1 { next(X,Y) : road(X,Y,_) } 1 :- node(Y).
&diff { arrive(X) - arrive(Y) } <= -C :- next(X,Y), road(X,Y,C), Y != 1.
&diff { arrive(X) - arrive(1) } <= 70*n :- node(X).

%% deadlines-in-bodies | sizes 200 2000 | given items | track diff | linear
&diff { 0 - end(1) } <= 0.
{ rush(I) } :- item(I,_,_).
&diff { end(I) - end(I+1) } <= -D :- item(I,D,_), not rush(I).
&diff { end(I) - end(I+1) } <= -H :- item(I,D,_), rush(I), H = D/2.
late(I) :- item(I,_,_), not &diff { end(I) - 0 } <= 45*I+100.
:- late(I), I\10 = 0.

%% steps-of-events | sizes 100 1000 | track diff | steps | linear
#program step(t).
1 { quick(t); slow(t) } 1.
&diff { at(t-1) - at(t) } <= -2 :- quick(t).
&diff { at(t-1) - at(t) } <= -5 :- slow(t).

%% integer-queens | sizes 15 30 60 | track integer
&dom { 1..n } = q(R) :- R = 1..n.
&distinct { q(R) : R = 1..n }.
&distinct { q(R)+R : R = 1..n }.
&distinct { q(R)-R : R = 1..n }.

%% integer-knapsack | sizes 8 12 16 | given items | track integer
&dom { 0..5 } = take(I) :- item(I,_,_).
&sum { W*take(I) : item(I,W,_) } <= 70*n.
&maximize { V*take(I) : item(I,_,V) }.

%% golomb-ruler | sizes 6 7 8 | track integer
&dom { 0..n*n } = mark(I) :- I = 1..n.
&sum { mark(1) } = 0.
&sum { mark(I) } < mark(I+1) :- I = 1..n-1.
&distinct { mark(J)-mark(I) : I = 1..n, J = I+1..n }.
&minimize { mark(n) }.

%% stock-over-time | sizes 20 100 500 | given items | track integer
{ order(T) } :- item(T,_,_).
&dom { 0..300 } = stock(T) :- T = 0..n.
&dom { 0..250 } = bought(T) :- item(T,_,_).
&sum { stock(0) } = 0.
&sum { bought(T) } = 0 :- item(T,_,_), not order(T).
&sum { stock(T-1); bought(T); -D } = stock(T) :- item(T,D,_).
:- #count { T : order(T) } > n/3.

%% transport | sizes 6 15 30 | given table:n | track integer
&dom { 0..100 } = ship(I,J) :- entry(I,J,_).
&sum { ship(I,J) : J = 1..n } <= 100 :- I = 1..n.
&sum { ship(I,J) : I = 1..n } >= 60+J :- J = 1..n.
&sum { C*ship(I,J) : entry(I,J,C) } <= 3500*n.

%% integer-magic-square | sizes 4 5 6 | track integer
&dom { 1..n*n } = c(X,Y) :- X = 1..n, Y = 1..n.
&distinct { c(X,Y) : X = 1..n, Y = 1..n }.
&sum { c(X,Y) : Y = 1..n } = n*(n*n+1)/2 :- X = 1..n.
&sum { c(X,Y) : X = 1..n } = n*(n*n+1)/2 :- Y = 1..n.

%% long-addition | sizes 100 1000 | track integer | linear
&dom { 0..9 } = digit(R,P) :- R = (a;b), P = 1..n.
&dom { 0..1 } = carry(P) :- P = 0..n.
&sum { digit(a,P); digit(b,P); carry(P-1); -10*carry(P) } = P*P\10 :- P = 1..n.
&sum { digit(a,P) } != digit(b,P) :- P = 1..n.

%% all-compositions | sizes 10 16 24 | track integer | flags 0
&dom { 0..n } = part(I) :- I = 1..5.
&sum { part(I) : I = 1..5 } = n.

%% talks-in-one-room | sizes 20 60 150 | given items | track integer
&dom { R..60*n } = start(I) :- item(I,_,R).
&disjoint { start(I)@D : item(I,D,_) }.
&sum { start(I); D } <= start(I+3) :- item(I,D,_), I+3 <= n.

%% bank-account | sizes 15 40 100 | track integer
day(1..n).
1 { deposit(D); withdraw(D); idle(D) } 1 :- day(D).
&sum { balance(0) } = 100.
&sum { balance(D-1); 30 } = balance(D) :- deposit(D).
&sum { balance(D-1); -20 } = balance(D) :- withdraw(D).
&sum { balance(D-1) } = balance(D) :- idle(D).
:- day(D), &sum { balance(D) } < 0.
:- not &sum { balance(n) } = 100+10*n.

%% lookup-table | sizes 10 25 50 | given table:n | track integer
&dom { 1..n } = choice(I) :- I = 1..n.
&sum { cost(I) } = C :- entry(I,J,C), &sum { choice(I) } = J.
&distinct { choice(I) : I = 1..n }.
&sum { cost(I) : I = 1..n } <= 35*n.

%% diet | sizes 20 60 150 | given table:12 | track real
{ eat(F) : F = 1..n } n/3.
&sum { amount(F) } >= 0 :- F = 1..n.
&sum { amount(F) } <= 0 :- F = 1..n, not eat(F).
&sum { V*amount(F) : entry(F,K,V) } >= 1000 :- K = 1..12.
&sum { V*amount(F) : entry(F,K,V) } <= 1300 :- K = 1..12.

%% water-tank | sizes 50 200 500 | track real
{ pump(T) } :- T = 1..n.
&sum { level(0) } = 5.
&sum { level(T); -level(S) } = "1.5" :- pump(T), S = T-1.
&sum { level(T); -level(S) } = "-0.7" :- T = 1..n, not pump(T), S = T-1.
&sum { level(T) } >= 2 :- T = 1..n.
&sum { level(T) } <= 8 :- T = 1..n.

%% network-flow | sizes 50 200 800 | given roads:4 | track real
&sum { flow(X,Y) } >= 0 :- road(X,Y,_).
&sum { flow(X,Y) } <= C :- road(X,Y,C).
&sum { flow(X,Y) : road(X,Y,_); -flow(Z,X) : road(Z,X,_) } = 0 :- node(X), X != 1, X != n.
&sum { flow(1,Y) : road(1,Y,_); -flow(Z,1) : road(Z,1,_) } >= 20.

%% production-plan | sizes 15 40 90 | given table:15 | track real
&sum { make(P) } >= 0 :- P = 1..n.
&sum { V*make(P) : entry(P,R,V) } <= 1000 :- R = 2..15.
&maximize { V*make(P) : entry(P,1,V) }.

%% real-rectangles | sizes 8 16 28 | given items | track real
&sum { x(I) } >= 0 :- item(I,_,_).
&sum { y(I) } >= 0 :- item(I,_,_).
&sum { x(I) } <= 250-W :- item(I,W,_).
&sum { y(I) } <= Top :- item(I,_,H), Top = 18*n-H+50.
1 { left(I,J); left(J,I); below(I,J); below(J,I) } :- item(I,_,_), item(J,_,_), I < J.
&sum { x(J); -x(I) } >= W :- left(I,J), item(I,W,_).
&sum { y(J); -y(I) } >= H :- below(I,J), item(I,_,H).
