% States as difference constraints: every variable(V) is at least 0, at_most(V,K), and B >= A + D for each gap(A,B,D).
% The solver is asked to minimise the variable `extent`.
#defined at_most/2.

&diff { 0 - V } <= 0 :- variable(V).
&diff { V - 0 } <= K :- at_most(V,K).
&diff { A - B } <= -D :- gap(A,B,D).
