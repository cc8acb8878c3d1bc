%% presents-under-the-tree | sizes 8 12 13
part(ell,(0,0;1,0;2,0;2,1)). part(tee,(0,0;0,1;0,2;1,1)). part(cup,(0,0;1,0;1,1;1,2;0,2)).
turned(P,0,X,Y) :- part(P,(X,Y)).
turned(P,R+1,Y,-X) :- turned(P,R,X,Y), R < 3.
spot(1..n,1..n).
{ put(P,R,X,Y) } :- turned(P,R,_,_), spot(X,Y).
takes(p(P,R,X,Y),X+A,Y+B) :- put(P,R,X,Y), turned(P,R,A,B).
:- takes(_,X,Y), not spot(X,Y).
:- spot(X,Y), 2 { takes(_,X,Y) }.
:- part(P,_), #count { R,X,Y : put(P,R,X,Y) } != n*n/15.

%% ticket-fields | sizes 60 100 160 | given table:n
misfit(F,C) :- entry(F,C,V), V > 30, C != (F*7)\n+1.
{ means(C,F) : F = 1..n } = 1 :- C = 1..n.
:- means(C,F), misfit(F,C).
:- means(C,F), means(D,F), C < D, not misfit(F,C), not misfit(F,D).

%% scrambled-displays | sizes 10 30 90
lights(0,(0;1;2;4;5;6)). lights(1,(2;5)). lights(2,(0;2;3;4;6)). lights(3,(0;2;3;5;6)). lights(4,(1;2;3;5)).
lights(5,(0;1;3;5;6)). lights(6,(0;1;3;4;5;6)). lights(7,(0;2;5)). lights(8,0..6). lights(9,(0;1;2;3;5;6)).
seen(K,(D+K)\10,(S*(K\6+1)+K/6)\7) :- K = 1..n, lights(D,S).
1 { wire(K,W,0..6) } 1 :- K = 1..n, W = 0..6.
:- wire(K,W,S), wire(K,V,S), W < V.
1 { shows(K,P,0..9) } 1 :- seen(K,P,_).
glows(K,P,S) :- seen(K,P,W), wire(K,W,S).
:- shows(K,P,D), lights(D,S), not glows(K,P,S).
:- shows(K,P,D), glows(K,P,S), not lights(D,S).

%% lamps-in-corridors | sizes 30 70 150 | given table:n
white((X,Y)) :- entry(X,Y,V), V >= 22.
numbered((X,Y)) :- entry(X,Y,V), V < 4.
next((X,Y),east,(X+1,Y); (X,Y),west,(X-1,Y); (X,Y),north,(X,Y+1); (X,Y),south,(X,Y-1)) :- entry(X,Y,_).
{ lamp(C) } :- white(C).
beam(E,D) :- lamp(C), next(C,D,E), white(E).
beam(E,D) :- beam(C,D), next(C,D,E), white(E).
:- lamp(C), beam(C,_).
:- white(C), not lamp(C), not beam(C,_).
:- numbered(C), 3 { white(E) : next(C,_,E) }, not 1 { lamp(E) : next(C,_,E) } 2.

%% plots-of-given-area | sizes 6 12 20
clue(6*I+1+(I+J)\3,2*J+1+(I*J)\2,6) :- I = 0..2, J = 0..n/2-1.
clue(6*I+4+(I*J+J)\3,2*J+1+(I+J)\2,6) :- I = 0..2, J = 0..n/2-1.
1 { plot(X,Y,L,T,W,A/W) : W = 1..A, A\W = 0, L = X-W+1..X, T = Y-A/W+1..Y } 1 :- clue(X,Y,A).
owns(X,Y,L..L+W-1,T..T+H-1) :- plot(X,Y,L,T,W,H).
:- owns(_,_,U,V), 1 { U < 1; V < 1; U > 18; V > n }.
:- owns(X,Y,U,V), owns(P,Q,U,V), (X,Y) < (P,Q).

%% pressure-valves | sizes 6 8 10 | given roads:2 | track optimize
tunnel(X,Y; Y,X) :- road(X,Y,_).
rate(V,3+(V*11)\23) :- node(V), V\2 = 0.
minute(1..14). at(1,0).
1 { walk(Y,T) : tunnel(X,Y); open(X,T) : rate(X,_) } 1 :- at(X,T-1), minute(T).
at(Y,T) :- walk(Y,T).
at(X,T) :- open(X,T).
:- open(V,T), open(V,U), T < U.
#maximize { R*(15-T),V : open(V,T), rate(V,R) }.

%% sleigh-compartments | sizes 18 28 30 | given items | track optimize
third(S/3) :- S = #sum { W,P : item(P,W,_) }.
1 { in(P,(front;left;right)) } 1 :- item(P,_,_).
:- third(T), Side = (front;left), #sum { W,P : in(P,Side), item(P,W,_) } != T.
#minimize { 1@2,P : in(P,front); V*V@1,P : in(P,front), item(P,_,V) }.

%% damaged-springs | sizes 28 40 48 | flags 0
group(1,2; 2,1; 3,3; 4,1; 5,2; 6,1).
1 { starts(G,1..n-L+1) } 1 :- group(G,L).
:- starts(G,P), group(G,L), starts(G+1,Q), Q <= P+L.
broken(P..P+L-1) :- starts(G,P), group(G,L).
:- broken(P), P\11 = 0.
:- not broken(n/2+1).
#show broken/1.

%% valley-of-blizzards | sizes 25 40 60 | steps
valley(1..16,1..6). at(1,0,0).
ground(X,Y) :- valley(X,Y).
ground(1,0; 16,7).
near(X,Y,U,V) :- ground(X,Y), ground(U,V), |X-U|+|Y-V| <= 1.
wind(X,Y,1-2*(Y\2),0) :- valley(X,Y), (X*X+3*Y)\5 = 0.
wind(X,Y,0,1) :- valley(X,Y), 1 < X, X < 16, (X+Y*Y)\4 = 0.
#program step(t).
storm((X-1+A*t+16*t)\16+1,(Y-1+B*t)\6+1,t) :- wind(X,Y,A,B).
{ at(U,V,t) : near(X,Y,U,V) } = 1 :- at(X,Y,t-1).
:- at(X,Y,t), storm(X,Y,t).
#program check(t).
:- query(t), not at(16,7,t).

%% claw-machines | sizes 30 90 130 | given table:9 | track integer
button(M,B,X,Y) :- B = 1..3, entry(M,B,X), entry(M,B+3,Y).
prize(M,P,Q) :- M = 1..n,
    P = #sum { K*X,B : button(M,B,X,_), entry(M,B+6,K) }, Q = #sum { K*Y,B : button(M,B,_,Y), entry(M,B+6,K) }.
&dom { 0..100 } = press(M,B) :- button(M,B,_,_).
&sum { X*press(M,B) : button(M,B,X,_) } = P :- prize(M,P,_).
&sum { Y*press(M,B) : button(M,B,_,Y) } = Q :- prize(M,_,Q).
&sum { B*press(M,B) : button(M,B,_,_) } <= Tokens :- Tokens = 360*n.

%% bridge-and-torch | sizes 4 5 6 | given items | track diff | flags --minimize-variable=dawn
trip(1..2*n-3). side(P,0,0) :- item(P,_,_).
1 { cross(P,T) : item(P,_,_) } 2 :- trip(T).
:- cross(P,T), side(P,T\2,T-1).
side(P,T\2,T) :- cross(P,T).
side(P,S,T) :- side(P,S,T-1), trip(T), not cross(P,T).
:- side(P,0,2*n-3).
&diff { 0-clock(0) } <= 0.
&diff { clock(S)-clock(T) } <= -W :- cross(P,T), item(P,_,V), W = 1+V*V/400, S = T-1.
&diff { clock(T)-dawn } <= 0 :- T = 2*n-3.
