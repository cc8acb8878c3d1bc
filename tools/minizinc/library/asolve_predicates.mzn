% FlatZinc's arrays have one dimension and start at 1, so these take the first index or the width as an argument.
predicate asolve_bin_packing_load(array [int] of var int: load, int: first, array [int] of var int: bin,
                                  array [int] of int: w);
predicate asolve_circuit(array [int] of var int: x, int: first);
predicate asolve_circuit_reif(array [int] of var int: x, int: first, var bool: b);
predicate asolve_subcircuit(array [int] of var int: x, int: first);
predicate asolve_subcircuit_reif(array [int] of var int: x, int: first, var bool: b);
predicate asolve_inverse(array [int] of var int: f, int: first_f, array [int] of var int: g, int: first_g);
predicate asolve_table_int(array [int] of var int: x, array [int] of int: cells);
predicate asolve_table_int_reif(array [int] of var int: x, array [int] of int: cells, var bool: b);
predicate asolve_table_bool(array [int] of var bool: x, array [int] of bool: cells);
predicate asolve_table_bool_reif(array [int] of var bool: x, array [int] of bool: cells, var bool: b);
predicate asolve_regular(array [int] of var int: x, int: first_symbol, int: symbols, array [int] of int: d,
                         int: q0, set of int: F);
predicate asolve_regular_reif(array [int] of var int: x, int: first_symbol, int: symbols, array [int] of int: d,
                              int: q0, set of int: F, var bool: b);
predicate asolve_regular_nfa(array [int] of var int: x, int: first_symbol, int: symbols,
                             array [int] of set of int: d, int: q0, set of int: F);
predicate asolve_regular_nfa_reif(array [int] of var int: x, int: first_symbol, int: symbols,
                                  array [int] of set of int: d, int: q0, set of int: F, var bool: b);

function int: asolve_first_index(array [int] of var int: x) = if length(x) = 0 then 1 else min(index_set(x)) endif;
