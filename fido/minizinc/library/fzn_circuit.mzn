% circuit is built in, which is told the number of the first node.
predicate fido_circuit(array [int] of var int: x, int: first);

predicate fzn_circuit(array [int] of var int: x) =
  if length(x) < 2 then length(x) = 0 else fido_circuit(x, min(index_set(x))) endif;
