% Meta-programming: the answers of a program, computed from its description as facts.
%   gringo --output=reify prog.lp | asolve examples/reify_meta.lp - 0
% It covers normal, choice and disjunctive rules with normal and weight bodies. To give programs another meaning, change
% these rules.

true(A) : atom_tuple(Head,A) :- rule(disjunction(Head),Body), fires(Body).
{ true(A) : atom_tuple(Head,A) } :- rule(choice(Head),Body), fires(Body).

fires(normal(Tuple)) :- literal_tuple(Tuple),
    true(L) : literal_tuple(Tuple,L), L > 0;
    not true(-L) : literal_tuple(Tuple,L), L < 0.

fires(sum(Tuple,Bound)) :- rule(_,sum(Tuple,Bound)),
    Bound <= #sum { W,L : weighted_literal_tuple(Tuple,L,W), L > 0, true(L);
                    W,L : weighted_literal_tuple(Tuple,L,W), L < 0, not true(-L) }.

#defined literal_tuple/2.
#defined weighted_literal_tuple/3.
#show.
#show Term : output(Term,Tuple), fires(normal(Tuple)).
