% Every task passes the machines in turn, and all machines take the tasks in the same order. The instance is from
% Kaminski, Romero, Schaub and Wanko, "How to build your own ASP-based system?!".
%   asolve examples/flow_shop.lp 0                               all six schedules
%   asolve examples/flow_shop.lp --minimize-variable=makespan    the shortest, which takes 16
takes(a,1,3; a,2,4).
takes(b,1,1; b,2,6).
takes(c,1,5; c,2,5).
task(T) :- takes(T,_,_).

% An order for each pair. A circular order needs no rule against it, since its start times cannot be met.
{ before(T,U); before(U,T) } = 1 :- task(T), task(U), T < U.

&diff { 0 - start(T,1) } <= 0 :- task(T).
&diff { start(T,M) - start(T,N) } <= -D :- takes(T,M,D), takes(T,N,_), N = M+1.
&diff { start(T,M) - start(U,M) } <= -D :- takes(T,M,D), before(T,U).
&diff { start(T,M) - makespan } <= -D :- takes(T,M,D).

#show before/2.
