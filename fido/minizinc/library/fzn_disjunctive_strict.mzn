% disjunctive_strict is built in. A task of no duration may not lie inside another.
predicate fzn_disjunctive_strict(array [int] of var int: s, array [int] of var int: d);
