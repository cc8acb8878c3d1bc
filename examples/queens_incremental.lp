% The n queens on a board that grows by a row and a column at each step. The queen of row R stands in column(R).
% Debian's gringo 5.4 cannot ground the incremental mode, but clingo 5.8 can (`pip install clingo`):
%   python tools/ground_steps.py tools/theory.lp examples/queens_incremental.lp -c imax=9 | asolve
#include <incmode>.
#show.

% What a step adds stays for good, so it must hold on every larger board too.
#program step(n).
&sum { column(n) } >= 1.
&sum { column(n) - column(R) } != D :- R = 1..n-1, D = (0; n-R; R-n).

% The edge of the board moves, so it holds only while the external atom of this step is true.
#program check(n).
#external query(n).
&sum { column(R) } <= n :- R = 1..n, query(n).
