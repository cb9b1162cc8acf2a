% Counts the rows of digits in which the maxima of all windows of four add up to a given sum.
:- use_module(library(clpfd)).

main(Maximum) :-
    set_prolog_flag(learn_when_stuck, false),
    length(Xs, 10), Xs ins 0..5,
    windows(Xs, Maximum, Tops),
    sum(Tops, #=, 26),
    aggregate_all(count, label(Xs), Count),
    write(Count), nl.

windows([_,_,_], _, []) :- !.
windows([A,B,C,D|Xs], Maximum, [Top|Tops]) :-
    call(Maximum, Top, [A,B,C,D]),
    windows([B,C,D|Xs], Maximum, Tops).
