% Blends each order(P,AMOUNT) from at most silos(N) of the ingredients in stock(I,AMOUNT).
% content(I,N,C): ingredient I has C percent of nutrient N. range(P,N,LOW,HIGH): the percentages that P may have.
1 { use(P,I) : stock(I,_) } N :- order(P,_), silos(N).

&sum { amount(P,I) } >= 0 :- order(P,_), stock(I,_).
&sum { amount(P,I) } <= 0 :- order(P,_), stock(I,_), not use(P,I).
&sum { amount(P,I) } >= L :- use(P,I), least_dose(L).
&sum { amount(P,I) : stock(I,_) } = A :- order(P,A).
&sum { amount(P,I) : order(P,_) } <= A :- stock(I,A).
&sum { C*amount(P,I) : content(I,N,C) } >= B :- order(P,A), range(P,N,L,_), B = L*A.
&sum { C*amount(P,I) : content(I,N,C) } <= B :- order(P,A), range(P,N,_,H), B = H*A.
#show use/2.
