:- module(shell, [ tell_fact/1, saturate/0, explain/1, op(900, fx, if), op(850, xfx, then),
                   op(800, xfy, and), op(810, xfy, or) ]).
:- dynamic known/2.

tell_fact(Fact) :- assertz(known(Fact, told)).

saturate :-
    user:rule(Name, if Condition then Fact),
    \+ known(Fact, _),
    holds(Condition, Used, []),
    !,
    assertz(known(Fact, by(Name, Used))),
    saturate.
saturate.

holds(A and B) --> !, holds(A), holds(B).
holds(A or B) --> !, ( holds(A) *-> [] ; holds(B) ).
holds(Fact) --> { known(Fact, _) }, [Fact].

explain(Fact) :- explain(0, Fact).

explain(Depth, Fact) :-
    known(Fact, Why),
    tab(Depth * 2),
    (   Why = by(Rule, Used)
    ->  format("~p by ~a~n", [Fact, Rule]), succ(Depth, Next), maplist(explain(Next), Used)
    ;   format("~p~n", [Fact])
    ).
