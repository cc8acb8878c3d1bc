% Earliest times in a project of n optional jobs. A job starts when the last of its chosen predecessors has ended, and a
% job that is not done has no times.
job(1..n).
after(J,J-D) :- job(J), D = (1;2;5), J > D, (J*D)\7 != 0.
{ done(J) } :- job(J).
:- job(J), J\3 = 0, not done(J), not done(J-1).

&sus { duration(J) } = D :- done(J), D = 2+J\4, not &sus { duration(J) } != D.
{ rushed(J) } :- done(J), J\2 = 0.
&sus { 1 } =: duration(J) :- rushed(J).
&max { 0; end(I) : after(J,I) } =: start(J) :- done(J).
&sus { start(J); duration(J) } =: end(J) :- job(J).
:- &sus { end(J) } > J+6, job(J).
#show done/1.
#show rushed/1.
