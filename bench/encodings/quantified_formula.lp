% Disjunctive, with head cycles. Are there values for exists/1 such that, for all values of forall/1, some term holds?
% term(T,V,B): term T needs variable V to have the value B.
{ value(V,0); value(V,1) } = 1 :- exists(V).
value(V,0); value(V,1) :- forall(V).
holds :- term(T,_,_), value(V,B) : term(T,V,B).
value(V,0..1) :- forall(V), holds.
:- not holds.
#show.
#show chosen(V) : exists(V), value(V,1).
