% Searches that learn. B has no part in the conflict, so the search jumps over it.
:- use_module(library(clpfd)).

crowd([A, B, X, Y, Z]) :-
    [A, B] ins 1..2, [X, Y, Z] ins 1..3,
    X #\= Y, Y #\= Z, X #\= Z,
    A + X #>= 3, A + Y #>= 3, A + Z #>= 3,
    labeling([learn], [A, B, X, Y, Z]).

pigeons(Count) :-
    length(Pigeons, Count), Holes is Count - 1, Pigeons ins 1..Holes,
    apart(Pigeons),
    '$search'([phase(Pigeons, input_order, indomain_min)], [restless, free]).

apart([]).
apart([X|Xs]) :- maplist(#\=(X), Xs), apart(Xs).
