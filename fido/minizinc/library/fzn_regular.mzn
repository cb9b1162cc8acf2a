% regular is built in, with its transitions in one flat array.
predicate fido_regular(
    array [int] of var int: x, int: symbols,
    array [int] of int: next, int: q0, set of int: F);

predicate fzn_regular(
    array [int] of var int: x, int: Q,
    int: S, array [int, int] of int: d, int: q0, set of int: F) =
  fido_regular(x, S, array1d(d), q0, F);
