% An odd number of nodes cannot all have an odd degree. No search proves that, and neither counting nor symmetry helps,
% so the first answers come at once and the proof never does.
link(I,1,(I+1)\101; I,2,(7*I+3)\101; I,3,(31*I+5)\101) :- I = 0..100.
{ on(I,K) } :- link(I,K,_).
even :- V = 0..100, N = #count { K : on(V,K); I,K : on(I,K), link(I,K,V) }, N\2 = 0.
#minimize { 100; 1 : even }.
