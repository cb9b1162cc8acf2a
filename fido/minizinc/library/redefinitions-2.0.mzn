% The built-ins that came with MiniZinc 2.0.
predicate bool_clause_reif(array [int] of var bool: p, array [int] of var bool: n, var bool: b);

predicate array_int_maximum(var int: m, array [int] of var int: x) =
  m = if length(x) = 1 then array1d(x)[1] else
    let { int: half = length(x) div 2, array [int] of var int: y = array1d(x) }
    in max(max(y[1..half]), max(y[half + 1..length(x)])) endif;
predicate array_int_minimum(var int: m, array [int] of var int: x) =
  m = if length(x) = 1 then array1d(x)[1] else
    let { int: half = length(x) div 2, array [int] of var int: y = array1d(x) }
    in min(min(y[1..half]), min(y[half + 1..length(x)])) endif;

% FIDO itself explains that it has no float variables.
predicate array_float_maximum(var float: m, array [int] of var float: x);
predicate array_float_minimum(var float: m, array [int] of var float: x);
