% The shortest round trip through n towns.
include "circuit.mzn";
include "numbers.mzn";

int: n;
set of int: Town = 1..n;
array [Town, Town] of int: distance = array2d(Town, Town,
  [sum(axis in 1..2)(abs(scatter(a, axis, 100) - scatter(b, axis, 100))) | a, b in Town]);

array [Town] of var Town: next;
array [Town] of var int: leg = [distance[town, next[town]] | town in Town];
var int: length :: add_to_output = sum(leg);

constraint circuit(next);

solve :: seq_search([int_search(leg, max_regret, indomain_min), int_search(next, input_order, indomain_min)])
  minimize length;
