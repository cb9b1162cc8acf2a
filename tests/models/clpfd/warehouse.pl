% Which depots to open. The constraints come through a module that passes them on and adds its own.
:- use_module(warehouse/modelling).

supply([[20, 24, 11], [28, 27, 82], [74, 97, 71], [2, 55, 73], [46, 96, 59]]).

% The program's own element/2 stands beside the library's element/3.
element(X, [X|_]).
total(Xs, Sum) :- sum(Xs, #=, Sum).

is_depot(Number, Source, Truth) :- Truth iff Source #= Number.

depot(Sources, Number, Capacity, Open) :-
    count(is_depot(Number), Sources, Served),
    Served #=< Capacity,
    Open iff Served #> 0.

main :-
    supply(Costs),
    maplist(element, Sources, Costs, Paid),
    maplist(depot(Sources), [1, 2, 3], [2, 4, 3], Open),
    maplist(total, [Paid, Open], [Transport, Depots]),
    Cost #= Transport + 30 * Depots,
    element(First, Sources),
    forall(limit(4, labeling([min(Cost)], Sources)), writeln(Cost-First-Sources-Open)).
