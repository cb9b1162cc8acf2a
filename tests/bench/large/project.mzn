% A project: tasks with precedences share renewable resources, and the last is to end soon.
include "globals.mzn";

int: tasks;
int: resources;
int: links;
set of int: TASK = 1..tasks;
array[TASK] of int: duration;
array[1..resources] of int: capacity;
array[1..resources, TASK] of int: use;
array[1..links, 1..2] of TASK: before;

array[TASK] of var 0..sum(duration): start;
var 0..sum(duration): end;

constraint forall(l in 1..links)(start[before[l, 1]] + duration[before[l, 1]] <= start[before[l, 2]]);
constraint forall(t in TASK)(start[t] + duration[t] <= end);
constraint forall(r in 1..resources)(cumulative(start, duration, row(use, r), capacity[r]));

solve :: int_search(start, smallest, indomain_min) minimize end;
