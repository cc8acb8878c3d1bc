%% island-bridges | sizes 10 22 32 | given table:n
island(X,Y) :- entry(X,Y,_).
gap((X,Y),(X+1,Y),1+V\2) :- entry(X,Y,V), X < n, V < 45.
gap((X,Y),(X+1,Y),0) :- entry(X,Y,V), X < n, V >= 45, Y > 1.
gap((X,1),(X+1,1),1) :- entry(X,1,V), X < n, V >= 45.
gap((X,Y),(X,Y+1),1+V/50) :- entry(X,Y,V), Y < n.
number((X,Y),K) :- island(X,Y), K = #sum { B,J : gap((X,Y),J,B); B,J : gap(J,(X,Y),B) }.
{ bridge(I,J,1..2) } 1 :- gap(I,J,_).
:- number(I,K), K != #sum { B,J : bridge(I,J,B); B,J : bridge(J,I,B) }.
joined((1,1)).
joined(J) :- joined(I), bridge(I,J,_).
joined(I) :- joined(J), bridge(I,J,_).
:- number(I,_), not joined(I).

%% edge-matching-tiles | sizes 3 4 5 | given table:n
colour(X,Y,0,V\7; X,Y,1,V/7\7) :- entry(X,Y,V).
tile((X,Y),S,C) :- colour(X,Y,S,C).
tile((X,Y),2,C) :- colour(X,Y\n+1,0,C), Y = 1..n.
tile((X,Y),3,C) :- colour(X\n+1,Y,1,C), X = 1..n.
1 { lay(T,X,Y,0..3) : tile(T,0,_) } 1 :- entry(X,Y,_).
:- tile(T,0,_), 2 { lay(T,_,_,_) }.
shows(X,Y,(S+R)\4,C) :- lay(T,X,Y,R), tile(T,S,C).
:- shows(X,Y,2,C), Y < n, not shows(X,Y+1,0,C).
:- shows(X,Y,3,C), X < n, not shows(X+1,Y,1,C).

%% sliding-robots | sizes 4 5 6
square(1..n,1..n). way(0,1; 0,-1; 1,0; -1,0). turn(1..n).
free(X,Y) :- square(X,Y), (X*X+5*Y)\13 != 0.
at(red,1,1,0). at(blue,n,2,0). at(green,2,n-1,0).
1 { push(R,A,B,T) : at(R,_,_,0), way(A,B) } 1 :- turn(T).
taken(X,Y,T) :- at(_,X,Y,T).
passes(X,Y,T) :- push(R,_,_,T), at(R,X,Y,T-1).
heading(A,B,T) :- push(_,A,B,T).
passes(X+A,Y+B,T) :- passes(X,Y,T), heading(A,B,T), free(X+A,Y+B), not taken(X+A,Y+B,T-1).
at(R,X,Y,T) :- push(R,A,B,T), passes(X,Y,T), not passes(X+A,Y+B,T).
at(R,X,Y,T) :- at(R,X,Y,T-1), turn(T), not push(R,_,_,T).
:- not at(red,n/2,n/2+1,_).

%% arithmetic-cages | sizes 8 12 16
hidden(R,C,(R*(n-1)+C+C\2*2)\n+1) :- R = 1..n, C = 1..n.
cage(R,C,times,A*B) :- hidden(R,C,A), hidden(R,C+1,B), C\2 = 1, (R+C/2)\4 = 0.
cage(R,C,minus,|A-B|) :- hidden(R,C,A), hidden(R,C+1,B), C\2 = 1, (R+C/2)\4 = 1.
cage(R,C,plus,A+B) :- hidden(R,C,A), hidden(R,C+1,B), C\2 = 1, (R+C/2)\4 > 1.
1 { digit(R,C,1..n) } 1 :- hidden(R,C,_).
:- digit(R,C,D), digit(R,K,D), C != K.
:- digit(R,C,D), digit(S,C,D), R != S.
:- cage(R,C,times,V), digit(R,C,A), digit(R,C+1,B), A*B != V.
:- cage(R,C,minus,V), digit(R,C,A), digit(R,C+1,B), |A-B| != V.
:- cage(R,C,plus,V), digit(R,C,A), digit(R,C+1,B), A+B != V.

%% guitar-fingering | sizes 10 15 20 | given items | track optimize
string(1,64; 2,59; 3,55; 4,50; 5,45; 6,40).
note(T,50+P\20) :- item(T,P,_).
1 { play(T,S,P-O,1..4) : string(S,O), O <= P, P-O <= 14 } 1 :- note(T,P).
hand(T,Fret-Finger) :- play(T,_,Fret,Finger).
:~ hand(T,A), hand(T+1,B). [|A-B|@2,T]
:~ play(T,S,_,_), play(T+1,R,_,_). [|S-R|@1,T]
:~ play(T,_,_,4). [2@1,T,little]

%% museum-guards | sizes 6 7 8 | given table:n | track optimize
floor(X,Y) :- entry(X,Y,V), V > 22.
sees(X,Y,X,Y,A,B) :- floor(X,Y), A = -1..1, B = -1..1, |A|+|B| = 1.
sees(X,Y,U+A,V+B,A,B) :- sees(X,Y,U,V,A,B), floor(U+A,V+B).
{ guard(X,Y) } :- floor(X,Y).
watched(U,V) :- guard(X,Y), sees(X,Y,U,V,_,_).
:- floor(X,Y), not watched(X,Y).
#minimize { 1,X,Y : guard(X,Y) }.

%% who-holds-the-card | sizes 120 480 1400 | given clauses:3 | flags --enum-mode=cautious
player(0..5). card(1..n).
dealt(C,C\6) :- card(C), C > 3.
1 { has(P,C) : player(P); envelope(C) } 1 :- card(C).
:- K = 0..2, not 1 { envelope(C) : C\3 = K } 1.
:- player(P), N = #count { C : dealt(C,P) }, not N { has(P,C) } N.
showed(Q\6,Q) :- literal(Q,C,_), dealt(C,Q\6).
:- showed(P,Q), not has(P,C) : literal(Q,C,_).
:- literal(Q,C,_), has(Q\6,C), not showed(Q\6,Q).
#show has/2. #show envelope/1.

%% drum-patterns | sizes 10 12 13 | flags 0 --project
beat(0..n-1).
{ hit((kick;snare;hat),B) } :- beat(B).
:- not hit(kick,0).
:- hit(kick,B), hit(snare,B).
:- hit(snare,B), hit(snare,(B+1)\n).
:- beat(B), not hit(_,B), not hit(_,(B+1)\n).
:- not n/4 { hit(kick,B) } n/2.
:- #count { B : hit(hat,B) } > n/2.
#show. #show (D,B) : hit(D,B), D != hat.

%% hidden-word-guesses | sizes 60 180 280 | steps
{ letter(P,0..25) } = 1 :- P = 1..20.
secret(P,(P*P*7+3)\26) :- P = 1..20.
#program step(t).
guess(t,P,(t*t*P+t*5+P*P*(t\7)+t/3)\26) :- P = 1..20.
green(t,K) :- K = #count { P : guess(t,P,L), secret(P,L) }.
shared(t,K) :- K = #count { L : guess(t,_,L), secret(_,L) }.
:- green(t,K), #count { P : guess(t,P,L), letter(P,L) } != K.
:- shared(t,K), #count { L : guess(t,_,L), letter(_,L) } != K.

%% difference-triangle | sizes 5 6 7 | track integer
ball(R,C) :- R = 1..n, C = 1..R.
&dom { 1..Most } = value(R,C) :- ball(R,C), Most = n*(n+1)/2+(n-4)*(n-3)/2.
&distinct { value(R,C) : ball(R,C) }.
{ falls(R,C) } :- ball(R,C), R < n.
&sum { value(S,C); -value(S,D) } = value(R,C) :- falls(R,C), S = R+1, D = C+1.
&sum { value(S,D); -value(S,C) } = value(R,C) :- ball(R,C), R < n, not falls(R,C), S = R+1, D = C+1.
