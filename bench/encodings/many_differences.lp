% About n difference constraints in many short chains. Every other one is guarded by a choice.
task(1..n/100,1..50).
{ slow(C,T) } :- task(C,T), T > 1.
&diff { 0 - t(C,1) } <= -K :- task(C,1), K = C\7.
&diff { t(C,S) - t(C,T) } <= -1 :- task(C,T), T > 1, S = T-1.
&diff { t(C,S) - t(C,T) } <= -3 :- slow(C,T), S = T-1.
&diff { t(C,50) - 0 } <= 1000 :- task(C,50).
#show slow/2.
