% Set variables become arrays of Booleans.
include "nosets.mzn";

% Where a constraint is only ever needed to be true, its opposite is not enforced.
predicate int_le_imp(var int: a, var int: b, var bool: r);
predicate int_lt_imp(var int: a, var int: b, var bool: r);
predicate int_lin_le_imp(array [int] of int: as, array [int] of var int: bs, int: c, var bool: r);
predicate int_lin_eq_imp(array [int] of int: as, array [int] of var int: bs, int: c, var bool: r);
predicate int_lin_ne_imp(array [int] of int: as, array [int] of var int: bs, int: c, var bool: r);
predicate float_lin_le_imp(array [int] of float: as, array [int] of var float: bs, float: c, var bool: r);
predicate float_lin_eq_imp(array [int] of float: as, array [int] of var float: bs, float: c, var bool: r);

% The standard library can reify these only where they are written as functions or operators.
predicate int_plus_reif(var int: a, var int: b, var int: c, var bool: r);
predicate int_times_reif(var int: a, var int: b, var int: c, var bool: r);
predicate int_div_reif(var int: a, var int: b, var int: c, var bool: r);
predicate int_mod_reif(var int: a, var int: b, var int: c, var bool: r);
predicate int_pow_reif(var int: a, var int: b, var int: c, var bool: r);
predicate int_abs_reif(var int: a, var int: b, var bool: r);
predicate int_min_reif(var int: a, var int: b, var int: c, var bool: r);
predicate int_max_reif(var int: a, var int: b, var int: c, var bool: r);
predicate array_int_minimum_reif(var int: m, array [int] of var int: x, var bool: r);
predicate array_int_maximum_reif(var int: m, array [int] of var int: x, var bool: r);
predicate array_int_element_reif(var int: b, array [int] of int: as, var int: c, var bool: r);
predicate array_var_int_element_reif(var int: b, array [int] of var int: as, var int: c, var bool: r);
predicate array_bool_element_reif(var int: b, array [int] of bool: as, var bool: c, var bool: r);
predicate array_var_bool_element_reif(var int: b, array [int] of var bool: as, var bool: c, var bool: r);
predicate array_bool_xor_reif(array [int] of var bool: as, var bool: r);
predicate bool_lin_eq_reif(array [int] of int: as, array [int] of var bool: bs, var int: c, var bool: r);
predicate bool_lin_le_reif(array [int] of int: as, array [int] of var bool: bs, int: c, var bool: r);
predicate bool2int_reif(var bool: a, var int: b, var bool: r);
