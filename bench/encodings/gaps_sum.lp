% States as linear constraints: every variable(V) is at least 0, at_most(V,K), and B >= A + D for each gap(A,B,D).
% No value exceeds horizon(H), and the variable `extent` is minimised.
#defined at_most/2.

&dom { 0..H } = extent :- horizon(H).
&dom { 0..H } = V :- variable(V), horizon(H), not at_most(V,_).
&dom { 0..K } = V :- at_most(V,K).
&sum { A + D } <= B :- gap(A,B,D).
&minimize { extent }.
