include "asolve_predicates.mzn";

predicate fzn_table_int(array [int] of var int: x, array [int, int] of int: t) =
  if length(x) = 0 then true else asolve_table_int(x, array1d(t)) endif;
