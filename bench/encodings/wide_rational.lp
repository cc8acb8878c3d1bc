% Unsatisfiable even over the rationals, but propagating bounds only creeps towards the conflict.
&dom { 0..10**n } = V :- V = (x; y).
&dom { 0..10 } = z.
&sum { x; z } < y.
&sum { y; 2*z } < x.
