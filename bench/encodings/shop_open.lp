% The steps of a job run in any order, one at a time.
clash(start(J,S),start(J,T),D,E) :- op(J,S,_,D), op(J,T,_,E), S < T.
gap(start(J,S),extent,D) :- op(J,S,_,D).
