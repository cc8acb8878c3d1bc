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
