%% oven-batches | sizes 8 14 22 | given items | track diff
1 { batch(J,1..n/2) } 1 :- item(J,_,_).
:- B = 1..n/2, 4 { batch(J,B) }.
&diff { begin(B) - begin(B+1) } <= -D :- batch(J,B), item(J,D,_).
&diff { begin(B) - begin(B+1) } <= 0 :- B = 1..n/2.
&diff { 0 - begin(B) } <= -R :- batch(J,B), item(J,_,R).
&diff { begin(B) - 0 } <= 22*n+70 :- B = n/2+1.

%% periodic-timetable | sizes 15 30 60 | given roads:2 | track diff
&diff { 0 - at(E) } <= 0 :- node(E).
&diff { at(E) - 0 } <= 59 :- node(E).
1 { wraps(E,F,0..1) } 1 :- road(E,F,_).
&diff { at(E) - at(F) } <= 60*K-G :- wraps(E,F,K), road(E,F,L), G = L\25.
&diff { at(F) - at(E) } <= G+30-60*K :- wraps(E,F,K), road(E,F,L), G = L\25.

%% robots-with-clocks | sizes 4 7 10 | track diff
robot(1..n). spot(1..n,1..n).
visit(R,(1,R)) :- robot(R).
1 { move(R,(X,Y),(X+1,Z)) : spot(X+1,Z), |Y-Z| <= 1 } 1 :- visit(R,(X,Y)), X < n.
visit(R,V) :- move(R,_,V).
:- robot(R), not visit(R,(n,n+1-R)).
&diff { t(R,U) - t(R,V) } <= -3 :- move(R,U,V).
1 { yields(R,S,V); yields(S,R,V) } 1 :- visit(R,V), visit(S,V), R < S.
&diff { t(S,W) - t(R,V) } <= -1 :- yields(R,S,V), move(S,V,W).

%% meetings-with-wishes | sizes 10 16 24 | given graph:4 | track diff
&diff { 0 - m(X) } <= 0 :- node(X).
&diff { m(X) - 0 } <= 420 :- node(X).
:- edge(X,Y), not &diff { m(X) - m(Y) } <= -60, not &diff { m(Y) - m(X) } <= -60.
morning(X) :- node(X), &diff { m(X) - 0 } <= 60.
#maximize { 1,X : morning(X) }.

%% fewest-coins | sizes 1000 30000 1000000 | track integer
coin(1;7;23;59;211;499).
&dom { 0..n } = use(C) :- coin(C).
&sum { C*use(C) : coin(C) } = n+13.
&minimize { use(C) : coin(C) }.

%% seats-by-votes | sizes 10 30 80 | given items | track integer
&dom { 1..50 } = seats(S) :- item(S,_,_).
&sum { seats(S) : item(S,_,_) } = 10*n.
&sum { 5*seats(S); -P } <= gap :- item(S,P,_).
&sum { P; -5*seats(S) } <= gap :- item(S,P,_).
&dom { 0..1000 } = gap.
&minimize { gap }.

%% radio-frequencies | sizes 30 80 200 | given roads:3 | track integer
&dom { 0..150 } = f(X) :- node(X).
apart(X,Y) :- road(X,Y,D), &sum { f(X); -f(Y) } > D/2.
apart(X,Y) :- road(X,Y,D), &sum { f(Y); -f(X) } > D/2.
:- road(X,Y,_), not apart(X,Y).

%% loan-by-steps | sizes 40 400 | track integer | steps | linear
&sum { debt(0) } = 100000.
#program step(t).
&dom { 0..500 } = paid(t).
&dom { 0..200000 } = debt(t).
&sum { debt(t-1); 40; -paid(t) } = debt(t).
#program check(t).
&sum { debt(t) } <= 100000-100*t :- query(t).

%% portfolio | sizes 20 60 150 | given table:8 | track real
{ hold(A) : A = 1..n } 8.
&sum { share(A) } >= "0.05" :- hold(A).
&sum { share(A) } <= "0.25" :- hold(A).
&sum { share(A) } = 0 :- A = 1..n, not hold(A).
&sum { share(A) : A = 1..n } = 1.
&sum { R*share(A) : entry(A,S,R) } >= 52 :- S = 1..8.

%% room-temperature | sizes 12 30 70 | track real
{ heat(T) } :- T = 1..n.
&sum { warmth(0) } = 19.
&sum { warmth(T); "-0.9"*warmth(U) } = 3 :- heat(T), U = T-1.
&sum { warmth(T); "-0.9"*warmth(U) } = 1 :- T = 1..n, not heat(T), U = T-1.
&sum { warmth(T) } >= 18 :- T = 1..n.
&sum { warmth(T) } <= 22 :- T = 1..n.
