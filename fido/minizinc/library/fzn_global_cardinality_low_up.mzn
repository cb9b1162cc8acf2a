% global_cardinality with bounds, as a variable for each count.
include "fzn_global_cardinality.mzn";

predicate fzn_global_cardinality_low_up(
    array [int] of var int: x, array [int] of int: cover,
    array [int] of int: low, array [int] of int: up) =
  let { array [index_set(cover)] of var 0..length(x): counts } in
  forall (i in index_set(cover)) (low[i] <= counts[i] /\ counts[i] <= up[i]) /\
  fzn_global_cardinality(x, cover, counts);
