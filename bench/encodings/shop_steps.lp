% The steps of a job run in order.
gap(start(J,S),start(J,S+1),D) :- op(J,S,_,D), op(J,S+1,_,_).
gap(start(J,S),extent,D) :- op(J,S,_,D), not op(J,S+1,_,_).
