include "asolve_predicates.mzn";

predicate fzn_table_bool_reif(array [int] of var bool: x, array [int, int] of bool: t, var bool: b) =
  if length(x) = 0 then b else asolve_table_bool_reif(x, array1d(t), b) endif;
