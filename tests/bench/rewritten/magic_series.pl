% fd/magic_series.pl in other words.
:- use_module(library(clpfd)).

spelling(other_side) :- series(by_value, other_side).
spelling(negated) :- series(by_value, negated).
spelling(complement) :- series(by_value, complement).
spelling(two_implications) :- series(by_value, implications).
spelling(membership) :- series(by_value, membership).
spelling(by_variable) :- series(by_variable, other_side).
spelling(late_domains) :-
    length(Xs, 150), by_value(other_side, Xs), sum(Xs, #=, 150), Xs ins 0..149, label(Xs).

other_side(X, V, B) :- V - X #= 0 #<==> B.
negated(X, V, B) :- #\ B #<==> X #\= V.
complement(X, V, B) :- Other #<==> X #\= V, B #= 1 - Other.
implications(X, V, B) :- B #==> X #= V, X #= V #==> B.
membership(X, V, B) :- B #<==> X in V..V.

series(Order, Flag) :- length(Xs, 150), Xs ins 0..149, call(Order, Flag, Xs), sum(Xs, #=, 150), label(Xs).

by_value(Flag, Xs) :- numlist(0, 149, Vs), maplist(count(Flag, Xs), Vs, Xs).
count(Flag, Xs, V, Count) :- maplist(flag_of(Flag, V), Xs, Bs), total(Bs, Count).
flag_of(Flag, V, X, B) :- call(Flag, X, V, B).

by_variable(Flag, Xs) :-
    numlist(0, 149, Vs), maplist(flags(Flag, Vs), Xs, Rows), transpose(Rows, Columns),
    maplist(total, Columns, Xs).
flags(Flag, Vs, X, Bs) :- maplist(call(Flag, X), Vs, Bs).

total(Bs, Count) :- foldl(plus_term, Bs, 0, Sum), Count #= Sum.
plus_term(B, Sum, Sum + B).
