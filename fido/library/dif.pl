% dif/2: two terms differ, now or later.
%
% The constraint watches the variables that unifying the terms would bind. When one of them changes
% the watch is spent, and the constraint is posted again on what is still open.
:- module(dif, [dif/2]).

%!  dif(?X, ?Y)
%   X and Y are different terms, and no later binding may make them identical.
dif(X, Y) :-
    (   unifiable(X, Y, Bindings)
    ->  Bindings \== [],
        (   is_known(Bindings)
        ->  true
        ;   watch_bindings(Bindings, watch(Woken, X, Y)),
            '$stand_in'(Woken, X-Y)
        )
    ;   true
    ).

% Generated programs post the same constraint many times over. Only recent ones are looked at.
is_known([Variable = Value]) :-
    get_attr(Variable, dif, Watches),
    among_first(Watches, 8, Variable, Value).

among_first([watch(Woken, X, Y)|Watches], Count, Variable, Value) :-
    (   var(Woken), ( X == Variable, Y == Value ; Y == Variable, X == Value ) -> true
    ;   Count > 1, Left is Count - 1, among_first(Watches, Left, Variable, Value)
    ).

watch_bindings([], _).
watch_bindings([Variable = Value|Bindings], Watch) :-
    add_watch(Variable, Watch),
    (   var(Value) -> add_watch(Value, Watch) ; true ),
    watch_bindings(Bindings, Watch).

add_watch(Variable, Watch) :-
    (   get_attr(Variable, dif, Old) -> drop_woken(Old, Live) ; Live = [] ),
    put_attr(Variable, dif, [Watch|Live]).

drop_woken(Watches, Live) :-
    (   Watches = [watch(Woken, _, _)|Rest], nonvar(Woken) -> drop_woken(Rest, Live)
    ;   Live = Watches
    ).

attr_unify_hook(Watches, _) :- wake(Watches).

wake([]).
wake([watch(Woken, X, Y)|Watches]) :-
    (   var(Woken) -> Woken = true, dif(X, Y) ; true ),
    wake(Watches).

attribute_goals(Variable) --> { get_attr(Variable, dif, Watches), reverse(Watches, Oldest) },
    live_goals(Oldest).

live_goals([]) --> [].
live_goals([watch(Woken, X, Y)|Watches]) -->
    (   { var(Woken), unifiable(X, Y, Bindings) } -> { shown(Bindings, X, Y, Goal) }, [Goal] ; [] ),
    live_goals(Watches).

% Only what is still open is shown.
shown([Variable = Value], X, Y, Goal) :- !,
    (   var(X), var(Y) -> Goal = dif(X, Y) ; Goal = dif(Variable, Value) ).
shown(Bindings, _, _, dif(Left, Right)) :-
    reverse(Bindings, InOrder),
    maplist(sides, InOrder, Variables, Values),
    Left =.. [f|Variables],
    Right =.. [f|Values].

sides(Variable = Value, Variable, Value).
