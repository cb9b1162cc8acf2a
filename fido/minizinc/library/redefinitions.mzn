% FIDO has no set variables, so MiniZinc turns each into Booleans.
include "nosets.mzn";

% Half reification, where a constraint need only follow from its Boolean.
predicate int_eq_imp(var int: x, var int: y, var bool: b);
predicate int_ne_imp(var int: x, var int: y, var bool: b);
predicate int_le_imp(var int: x, var int: y, var bool: b);
predicate int_lt_imp(var int: x, var int: y, var bool: b);
predicate int_lin_eq_imp(array [int] of int: a, array [int] of var int: x, int: c, var bool: b);
predicate int_lin_ne_imp(array [int] of int: a, array [int] of var int: x, int: c, var bool: b);
predicate int_lin_le_imp(array [int] of int: a, array [int] of var int: x, int: c, var bool: b);
predicate bool_eq_imp(var bool: p, var bool: q, var bool: b);
predicate bool_xor_imp(var bool: p, var bool: q, var bool: b);
predicate bool_clause_imp(array [int] of var bool: p, array [int] of var bool: n, var bool: b);
predicate array_bool_or_imp(array [int] of var bool: p, var bool: b);
predicate array_bool_and_imp(array [int] of var bool: p, var bool: b);
