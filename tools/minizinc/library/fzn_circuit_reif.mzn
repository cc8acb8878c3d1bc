include "asolve_predicates.mzn";

predicate fzn_circuit_reif(array [int] of var int: x, var bool: b) =
  asolve_circuit_reif(x, asolve_first_index(x), b);
