include "asolve_predicates.mzn";

predicate fzn_subcircuit_reif(array [int] of var int: x, var bool: b) =
  asolve_subcircuit_reif(x, asolve_first_index(x), b);
