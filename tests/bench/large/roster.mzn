% A nurse roster: contracts and rest are rules, and cover and wishes have prices.
include "globals.mzn";

int: nurses;
int: days;
set of int: NURSE = 1..nurses;
set of int: DAY = 1..days;
set of int: SHIFT = 1..4;  % early, late, night, and off
int: off = 4;
array[NURSE] of int: least;
array[NURSE] of int: most;
array[DAY, 1..3] of int: demand;
array[NURSE, DAY, SHIFT] of int: dislike;

array[NURSE, DAY] of var SHIFT: shift;

constraint forall(n in NURSE)(sum(d in DAY)(shift[n, d] != off) in least[n]..most[n]);
% No shift follows a later one, of any six days one is free, and no free day or shift stands alone.
constraint forall(n in NURSE, d in 1..days - 1)(shift[n, d] = off \/ shift[n, d] <= shift[n, d + 1]);
constraint forall(n in NURSE, d in 1..days - 5)(exists(k in 0..5)(shift[n, d + k] = off));
constraint forall(n in NURSE, d in 2..days - 1)(
    (shift[n, d - 1] = off) = (shift[n, d + 1] = off) -> (shift[n, d] = off) = (shift[n, d - 1] = off));

array[DAY, 1..3] of var 0..nurses: short;
constraint forall(d in DAY, s in 1..3)(
    short[d, s] = max(0, demand[d, s] - sum(n in NURSE)(shift[n, d] = s)));

solve minimize 20 * sum(short)
    + sum(n in NURSE, d in DAY, s in SHIFT)(dislike[n, d, s] * (shift[n, d] = s));
