% Tight. Completes a Latin square over index/1 from given(ROW,COLUMN,VALUE).
open(R,C,V) :- index(R), index(C), index(V), not given(R,C,_), not given(R,_,V), not given(_,C,V).
{ put(R,C,V) } :- open(R,C,V).
:- index(R), index(C), not given(R,C,_), not 1 { put(R,C,V) } 1.
:- index(R), index(V), not given(R,_,V), not 1 { put(R,C,V) } 1.
:- index(C), index(V), not given(_,C,V), not 1 { put(R,C,V) } 1.
#show put/3.
