% A week's roster for n nurses that covers each shift, and grants the most wishes.
include "global_cardinality.mzn";
include "numbers.mzn";
include "regular.mzn";

int: n;
enum Shift = {day, night, off};
set of int: Nurse = 1..n;
set of int: Day = 1..7;

array [Nurse, Day] of var Shift: shift;
var int: granted :: add_to_output =
  sum(nurse in Nurse, d in Day)(shift[nurse, d] = to_enum(Shift, scatter(nurse, d, 3)));

% At most three shifts in a row, of which one night, and that the last. The state counts them.
constraint forall(nurse in Nurse)(
  regular(shift[nurse, ..], 4, 3, [| 2, 4, 1 | 3, 4, 1 | 4, 4, 1 | 0, 0, 1 |], 1, 1..4));
constraint forall(d in Day)(global_cardinality(shift[.., d], [day, night], [n div 2, n div 4]));

solve :: int_search([shift[nurse, d] | d in Day, nurse in Nurse], first_fail, indomain_min)
  maximize granted;
