:- module(alphabeta, [best/5]).
:- meta_predicate best(2, 2, +, -, -).

best(Move, Score, State, Next, Value) :-
    search(Move-Score, State, -inf, inf, Value-Next),
    nonvar(Next).

search(Move-Score, State, Alpha, Beta, Result) :-
    nb_getval(nodes, N), succ(N, M), nb_setval(nodes, M),
    findall(Next, call(Move, State, Next), Moves),
    (   Moves == []
    ->  call(Score, State, Value), Result = Value-_
    ;   Best = best(Alpha-_),
        ignore(( member(Next, Moves), improves(Move-Score, Next, Best, Beta, Value),
                 Value >= Beta )),
        arg(1, Best, Result)
    ).

improves(Game, Next, Best, Beta, Value) :-
    arg(1, Best, Alpha-_),
    search(Game, Next, -Beta, -Alpha, Reply-_),
    Value is -Reply,
    Value > Alpha,
    nb_setarg(1, Best, Value-Next).
