% Ways to pay an amount, and the way with fewest coins.
:- use_module(library(clpfd)).

change(Amount, Counts) :-
    Coins = [50, 20, 10, 5, 2],
    same_length(Coins, Counts),
    Counts ins 0..sup,
    scalar_product(Coins, Counts, #=, Amount).

main :-
    change(83, Counts),
    maplist(fd_inf, Counts, Least),
    writeln(Least),
    aggregate_all(count, label(Counts), Ways),
    writeln(Ways),
    sum(Counts, #=, Total),
    forall(limit(5, labeling([min(Total)], Counts)), writeln(Total-Counts)),
    ( change(3, None), label(None) -> writeln(None) ; writeln(impossible) ).
