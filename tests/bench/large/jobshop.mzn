% A job shop: each job visits every machine in an order of its own, and the last is to end soon.
include "globals.mzn";

int: jobs;
int: machines;
set of int: JOB = 1..jobs;
set of int: STEP = 1..machines;
array[JOB, STEP] of STEP: machine;
array[JOB, STEP] of int: duration;

array[JOB, STEP] of var 0..sum(duration): start;
var 0..sum(duration): end;

constraint forall(j in JOB, s in 1..machines - 1)(start[j, s] + duration[j, s] <= start[j, s + 1]);
constraint forall(j in JOB)(start[j, machines] + duration[j, machines] <= end);
constraint forall(m in STEP)(disjunctive([start[j, s] | j in JOB, s in STEP where machine[j, s] = m],
                                         [duration[j, s] | j in JOB, s in STEP where machine[j, s] = m]));

solve :: int_search(array1d(start), smallest, indomain_min) minimize end;
