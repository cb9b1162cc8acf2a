% The examples make up their data: scatter(i, j, n) looks random, and lies in 1..n.
function int: scatter(int: i, int: j, int: n) =
  let { int: mixed = (i * 7919 + j * 104729 + 12345) mod 65537 }
  in (mixed * mixed mod 65537) * mixed mod 65537 mod n + 1;
