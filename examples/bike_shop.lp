% Configure the cheapest bike for a tour. Founded variables give defaults, and leave the size of a part undefined if the
% bike does not have that part.
%   asolve --dialect=flingo bike_shop.lp

#const distance = 120.
#const luggage = 18.

{ has(motor); has(rack); has(trailer) }.
has(battery) :- has(motor).

% Prices. A frame costs 400, unless a motor needs a stronger one.
&sus { price(frame) } = 400 :- not &sus { price(frame) } != 400.
&sus { 550 } =: price(frame) :- has(motor).
&sus { 600 } =: price(motor) :- has(motor).
&sus { 60 } =: price(rack) :- has(rack).
&sus { 200 } =: price(trailer) :- has(trailer).

% Only a battery has cells, and only cells have a price.
&in { 2..12 } =: cells :- has(battery).
&sus { 40 * cells } =: price(battery).

&sus { 20 } =: load(rack) :- has(rack).
&sus { 45 } =: load(trailer) :- has(trailer).

% &sum and &minimize pass over what has no value.
:- &sum { load(rack); load(trailer) } < luggage.
:- &sum { 60; 15 * cells } < distance.

part(frame; motor; rack; trailer; battery).
&minimize { price(P) : part(P) }.

#show has/1.
