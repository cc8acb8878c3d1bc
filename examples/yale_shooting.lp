% The spoiled Yale shooting, planned one step at a time. Powder spoils after 35 minutes in the gun. The turkey must die
% within 100 minutes, but no shot may be complete within the first 35. There are two plans, at step 3.
% Debian's gringo 5.4 cannot ground the incremental mode, but clingo 5.8 can (`pip install clingo`):
%   python tools/ground_steps.py tools/theory.lp examples/yale_shooting.lp -c imax=6 | asolve 0 --stop=sat
#include <incmode>.

#program base.
minutes(load,25; shoot,5; wait,36).
&sum { clock(0) } = 0.
&sum { age(0) } = 0.
#defined loaded/1.
#defined dead/1.
#defined do/2.
#show do/2.

#program step(t).
{ do(A,t) : minutes(A,_) } = 1.
&sum { clock(t-1) + M } = clock(t) :- do(A,t), minutes(A,M).

loaded(t) :- do(load,t).
loaded(t) :- loaded(t-1), not do(shoot,t).
&sum { age(t-1) + M } = age(t) :- loaded(t-1), do(A,t), minutes(A,M).
&sum { age(t) } = 0 :- not loaded(t-1).

:- do(shoot,t), not loaded(t-1).
:- do(shoot,t), &sum { clock(t) } <= 35.
dead(t) :- do(shoot,t), &sum { age(t) } <= 35.
dead(t) :- dead(t-1).

#program check(t).
#external query(t).
:- query(t), not dead(t).
&sum { clock(t) } <= 100 :- query(t).
