% Not tight. Finds a cycle along arc(U,V,LENGTH) that visits every node/1 once.
{ next(U,V) : arc(U,V,_) } = 1 :- node(U).
:- node(V), not 1 { next(U,V) } 1.
reached(V) :- next(1,V).
reached(V) :- reached(U), next(U,V).
:- node(V), not reached(V).
#show next/2.
