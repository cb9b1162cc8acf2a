% subcircuit is built in, which is told the number of the first node.
predicate fido_subcircuit(array [int] of var int: x, int: first);

predicate fzn_subcircuit(array [int] of var int: x) =
  if length(x) = 0 then true else fido_subcircuit(x, min(index_set(x))) endif;
