% About n rules of all kinds that simplification cannot remove, and that need next to no search.
cell(1..n/19).
link(C,C+(1;97)) :- cell(C).
1 { colour(C,1..5) } 1 :- cell(C).
:- link(C,D), colour(C,K), colour(D,K).
warm(C) :- colour(C,1..2).
#show colour/2.
