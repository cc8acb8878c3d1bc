include "asolve_predicates.mzn";

predicate fzn_bin_packing_load(array [int] of var int: load, array [int] of var int: bin, array [int] of int: w) =
  asolve_bin_packing_load(load, asolve_first_index(load), bin, w);
