include "asolve_predicates.mzn";

predicate fzn_regular_nfa_reif(array [int] of var int: x, int: Q, set of int: S, array [int, int] of set of int: d,
                               int: q0, set of int: F, var bool: b) =
  asolve_regular_nfa_reif(x, min(S), card(S), array1d(d), q0, F, b);
