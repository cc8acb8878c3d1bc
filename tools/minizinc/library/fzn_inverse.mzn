include "asolve_predicates.mzn";

predicate fzn_inverse(array [int] of var int: f, array [int] of var int: invf) =
  asolve_inverse(f, asolve_first_index(f), invf, asolve_first_index(invf));
