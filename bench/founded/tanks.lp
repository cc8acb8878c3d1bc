% Numeric fluents with inertia. Each of n tanks must be filled to its goal in ten steps, and neighbours share a pump.
tank(1..n). time(1..10).
{ fill(K,T); drain(K,T) } 1 :- tank(K), time(T).
:- fill(K,T), fill(K+1,T).

&sus { L } =: level(K,0) :- tank(K), L = K\5.
&sus { level(K,S); 3 } =: level(K,T) :- fill(K,T), S = T-1.
&sus { level(K,S); -2 } =: level(K,T) :- drain(K,T), S = T-1.
&sus { level(K,S) } =: level(K,T) :- tank(K), time(T), S = T-1, not &sus { level(K,T) } != level(K,S).

:- &sus { level(K,T) } < 0, tank(K), time(T).
:- &sus { level(K,T) } > 15, tank(K), time(T).
:- not &sus { level(K,10) } = G, tank(K), G = 7+K\4.
#show fill/2.
#show drain/2.
