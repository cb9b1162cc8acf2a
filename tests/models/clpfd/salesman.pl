% The shortest round trips through six towns.
:- use_module(library(clpfd)).

distances([[0, 12, 29, 22, 13, 24], [12, 0, 19, 3, 25, 6], [29, 19, 0, 21, 23, 28],
           [22, 3, 21, 0, 4, 5], [13, 25, 23, 4, 0, 16], [24, 6, 28, 5, 16, 0]]).

main :-
    distances(Rows),
    same_length(Rows, Next),
    circuit(Next),
    maplist(element, Next, Rows, Legs),
    sum(Legs, #=, Length),
    forall(limit(6, labeling([min(Length)], Next)), writeln(Length-Next)),
    aggregate_all(count, label(Next), Tours),
    writeln(Tours).
