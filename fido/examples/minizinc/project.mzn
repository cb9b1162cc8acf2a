% The shortest schedule of n tasks, some of which follow others, on two shared resources.
include "cumulative.mzn";
include "numbers.mzn";

int: n;
set of int: Task = 1..n;
array [Task] of int: duration = [scatter(task, 0, 9) | task in Task];

array [Task] of var 0..sum(duration): start;
var 0..sum(duration): finish :: add_to_output;

constraint forall(a, b in Task where a < b /\ scatter(a, b, 6) = 1)(start[a] + duration[a] <= start[b]);
constraint forall(task in Task)(start[task] + duration[task] <= finish);
constraint forall(resource in 1..2)(
  cumulative(start, duration, [scatter(task, 100 + resource, 6) | task in Task], 10));

solve :: int_search(start, smallest, indomain_min) minimize finish;
