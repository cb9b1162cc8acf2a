% all_different, where any number of the variables may be 0.
predicate fido_all_different_except(array [int] of var int: x, int: value);

predicate fzn_alldifferent_except_0(array [int] of var int: x) =
  fido_all_different_except(x, 0);
