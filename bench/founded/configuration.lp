% Product configuration. Each of n modules has optional parts, whose prices and weights have defaults that other
% choices override.
module(1..n). part(1..4).
{ has(M,P) } :- module(M), part(P).
{ premium(M) } :- module(M).
:- module(M), not has(M,1), not has(M,2).
:- has(M,1), has(M+1,1).
has(M+1,3) :- has(M,2), premium(M), module(M+1).

list_price(M,P,10+(M*7+P*13)\23) :- module(M), part(P).
&sus { price(M,P) } = D :- has(M,P), list_price(M,P,D), not &sus { price(M,P) } != D.
&sus { 2*D } =: price(M,P) :- has(M,P), premium(M), list_price(M,P,D).
&in { 1..5 } =: size(M,P) :- has(M,P).
&sus { 3*size(M,P) } =: weight(M,P) :- module(M), part(P).

&sum { price(M,P) : part(P) } =: cost(M) :- module(M).
&sum { weight(M,P) : part(P) } =: mass(M) :- module(M).
:- &sus { cost(M) } > 90, module(M).
:- &sus { mass(M) } < 20, module(M).
:- &sus { cost(M) } < 50, module(M), M\3 = 0.
#show has/2.
