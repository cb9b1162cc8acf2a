% The entries of the harness for indexicals, neg/1 and store_or/1.
:- use_module(library(ccfd)).

case(interval) :- check_propagator(checking, [X,Y,Z], X in min(Y)..(max(Z) + 1), ( Y =< X, X =< Z + 1 )).
case(sum) :-
    check_propagator(intervals, [X,Y,Z],
                     ( Z in (min(X) + min(Y))..(max(X) + max(Y)),
                       X in (min(Z) - max(Y))..(max(Z) - min(Y)),
                       Y in (min(Z) - max(X))..(max(Z) - min(X)) ), Z =:= X + Y).
case(shift) :- check_propagator(domain, [X,Y], ( X in dom(Y) + 2, Y in dom(X) - 2 ), X =:= Y + 2).
case(shift_by_a_variable) :- check_propagator(checking, [X,Y,Z], X in dom(Y) - min(Z), X =:= Y - Z).
case(exclusion) :-
    check_propagator(forward, [X,Y], ( X in \ {val(Y), val(Y) + 2}, Y in \ {val(X) - 2, val(X)} ),
                     ( X =\= Y, X =\= Y + 2 )).
case(far_exclusion) :-
    check_propagator(checking, [X-wide,Y], X in \ {val(Y) - 64, val(Y), val(Y) + 64},
                     ( X =\= Y, abs(X - Y) =\= 64 )).
case(exclusion_of_a_bound) :- check_propagator(checking, [X,Y], X in \ {min(Y) + 1}, X =\= Y + 1).
case(growing) :- check_propagator(checking, [X,Y,Z], X in max(Y)..min(Z), between(Y, Z, X)).
case(complement) :- check_propagator(checking, [X,Y,Z], X in \ (max(Y)..min(Z)), \+ between(Y, Z, X)).
case(sets) :-
    check_propagator(checking, [X,Y,Z], X in (dom(Y) \/ (3..max(Z))) /\ (\ dom(Z)),
                     ( ( X =:= Y ; between(3, Z, X) ), X =\= Z )).
case(product) :-
    check_propagator(checking, [X,Y,Z], X in (min(Y) * min(Z))..(max(Y) * max(Z)), X =:= Y * Z).
case(quotient) :-
    check_propagator(checking, [X,Y,Z], X in (min(Y) // max(Z))..(max(Y) div min(Z) + 1),
                     ( Z =\= 0, Y // Z =< X, X =< Y div Z + 1 )).
case(functions) :-
    check_propagator(checking, [X,Y,Z], X in (abs(min(Y)) - 3)..max(max(Y), min(Z) mod 3),
                     ( abs(Y) - 3 =< X, X =< max(Y, Z mod 3) )).
case(gate) :-
    check_propagator(domain, [X-(0..1),Y-(0..1),Z-(0..1)],
                     bounded(( Z in (min(X) * min(Y))..(max(X) * max(Y)),
                               X in min(Z)..(max(Z) * max(Y) + 1 - min(Y)),
                               Y in min(Z)..(max(Z) * max(X) + 1 - min(X)) )), Z =:= X * Y).
case(gate_that_waits) :-
    check_propagator(checking, [X-(0..1),Y-(0..1),Z-(0..1)],
                     bounded(( X in max(Y)..(min(Z) + 1), Z in \ dom(Y), X in {val(Z), val(Y) * 2} )),
                     ( Y =< X, Z =\= Y, ( X =:= Z ; X =:= Y * 2 ) )).
case(negation) :- check_propagator(forward, [X,Y], neg(member(X-Y, [0-1, 1-1, 2-3])),
                                   \+ member(X-Y, [0-1, 1-1, 2-3]), 30).
case(negation_for_all) :-
    check_propagator(checking, [X,Y], neg(Z^( Z in 0..2, X + Z #= Y )), \+ ( D is Y - X, between(0, 2, D) ), 20).
case(store_or) :-
    check_propagator(checking, [X,Y], store_or([X ~= 1, Y ~> X + 2]), ( X =:= 1 ; Y > X + 2 ), 30).
