% Unsatisfiable: whichever way the ring turns, the differences form a cycle.
&dom { 0..10**n } = x(I) :- I = 0..4.
{ up }.
&sum { x(I) } < x(J) :- I = 0..4, J = (I+1)\5, up.
&sum { x(I) } > x(J) :- I = 0..4, J = (I+1)\5, not up.
