% Each machine has an order of its own.
clash(start(J,S),start(K,T),D,E) :- op(J,S,M,D), op(K,T,M,E), J < K.
{ first(A,B) } :- clash(A,B,_,_).
gap(A,B,D) :- clash(A,B,D,_), first(A,B).
gap(B,A,E) :- clash(A,B,_,E), not first(A,B).
#show first/2.
