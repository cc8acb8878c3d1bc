include "asolve_predicates.mzn";

predicate fzn_circuit(array [int] of var int: x) =
  asolve_circuit(x, asolve_first_index(x));
