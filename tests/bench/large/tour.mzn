% The shortest tour from stop 1 that meets each other stop within its window. One may wait.
include "globals.mzn";

int: stops;
set of int: STOP = 1..stops;
array[STOP, STOP] of int: distance;
array[STOP] of int: opens;
array[STOP] of int: closes;

array[STOP] of var STOP: next;
array[STOP] of var 0..max(closes): time;

constraint circuit(next);
constraint forall(s in STOP)(time[s] in opens[s]..closes[s]);
constraint forall(s in STOP, t in 2..stops where s != t)(next[s] = t -> time[s] + distance[s, t] <= time[t]);

solve minimize sum(s in STOP)(distance[s, next[s]]);
