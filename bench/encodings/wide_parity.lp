% Unsatisfiable: an even number is not odd.
&dom { 0..10**n } = V :- V = (x; y; z).
&sum { 2*x; 4*y; -6*z } = 1.
