% All machines take the jobs in the same order.
{ first(J,K) } :- op(J,1,_,_), op(K,1,_,_), J < K.
gap(start(J,S),start(K,S),D) :- op(J,S,_,D), first(J,K).
gap(start(K,S),start(J,S),E) :- op(J,S,_,_), op(K,S,_,E), J < K, not first(J,K).
#show first/2.
