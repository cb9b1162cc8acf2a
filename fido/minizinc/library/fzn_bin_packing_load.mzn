% Bin packing is built in, which is told the bins' numbers.
predicate fido_bin_packing(
    array [int] of var int: bin, array [int] of int: w,
    array [int] of int: keys, array [int] of var int: load);

predicate fzn_bin_packing_load(
    array [int] of var int: load, array [int] of var int: bin, array [int] of int: w) =
  fido_bin_packing(bin, w, [b | b in index_set(load)], load);
