% Packs each rectangle(R,W,H) into a strip(WIDTH), as low as possible.
variable(x(R); y(R)) :- rectangle(R,_,_).
horizon(Z) :- Z = #sum { H,R : rectangle(R,_,H) }.
at_most(x(R),S-W) :- rectangle(R,W,_), strip(S).

1 { left(R,Q); left(Q,R); below(R,Q); below(Q,R) } 1 :- rectangle(R,_,_), rectangle(Q,_,_), R < Q.
gap(x(R),x(Q),W) :- left(R,Q), rectangle(R,W,_).
gap(y(R),y(Q),H) :- below(R,Q), rectangle(R,_,H).
gap(y(R),extent,H) :- rectangle(R,_,H).
#show left/2.
#show below/2.
