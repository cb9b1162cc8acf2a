% n jobs pass four machines, each in its own order, and are as little overdue as can be. The
% machines are stated as plain disjunctions.
include "numbers.mzn";

int: n;
set of int: Job = 1..n;
set of int: Step = 0..3;
array [Job, Step] of int: time = array2d(Job, Step, [scatter(job, step, 20) | job in Job, step in Step]);
function int: machine(Job: job, Step: step) = (job + step * (1 + 2 * (job div 4))) mod 4;

array [Job, Step] of var 0..sum(time): start;
function var int: end(Job: job, Step: step) = start[job, step] + time[job, step];
var int: overdue :: add_to_output = sum(job in Job)(max(0, end(job, 3) - 40 - 5 * job));

constraint forall(job in Job, step in 1..3)(end(job, step - 1) <= start[job, step]);
array [int] of var bool: first = [end(a, s) <= start[b, t] | a, b in Job where a < b, s, t in Step
                                  where machine(a, s) = machine(b, t)];
constraint forall(a, b in Job where a < b, s, t in Step where machine(a, s) = machine(b, t))(
  end(a, s) <= start[b, t] \/ end(b, t) <= start[a, s]);

solve :: seq_search([bool_search(first, input_order, indomain_max),
                     int_search(array1d(start), smallest, indomain_min)])
  minimize overdue;
