% Packs rectangles, unturned, into a strip of fixed width so that they reach as little height as possible.
%   asolve examples/strip_packing.lp
#const width = 6.
rectangle(a,4,3; b,2,5; c,3,2; d,3,4; e,1,2).
tower(Z) :- Z = #sum { H,R : rectangle(R,_,H) }.

&dom { 0..width-W } = x(R) :- rectangle(R,W,_).
&dom { 0..Z } = y(R) :- rectangle(R,_,_), tower(Z).
&dom { 0..Z } = height :- tower(Z).

% In a body, a constraint is a test: the atom holds exactly if the constraint does.
apart(R,Q) :- rectangle(R,W,_), rectangle(Q,_,_), R != Q, &sum { x(R) + W } <= x(Q).
apart(R,Q) :- rectangle(R,_,H), rectangle(Q,_,_), R != Q, &sum { y(R) + H } <= y(Q).
:- rectangle(R,_,_), rectangle(Q,_,_), R < Q, not apart(R,Q), not apart(Q,R).

&sum { y(R) + H } <= height :- rectangle(R,_,H).
&minimize { height }.
#show.
