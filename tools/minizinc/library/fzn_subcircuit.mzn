include "asolve_predicates.mzn";

predicate fzn_subcircuit(array [int] of var int: x) =
  asolve_subcircuit(x, asolve_first_index(x));
