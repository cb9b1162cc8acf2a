% dif/2: two terms differ, now or later.
%
% The terms are identical just when each binding that would unify them holds. So each such binding
% is watched by itself, and when one of its variables changes, only that binding is looked at again:
%
%   watch(Woken, X, Y)         the only binding of a constraint
%   part(Woken, X, Y, Whole)   one of several, of whole(Done, Shown, OpenParts, Left, Right)
:- module(dif, [dif/2]).

%!  dif(?X, ?Y)
%   X and Y are different terms, and no later binding may make them identical.
dif(X, Y) :- ( unifiable(X, Y, Bindings) -> post(Bindings, X, Y) ; true ).

post([Binding|Bindings], X, Y) :-
    (   Bindings \== []
    ->  watch_parts([Binding|Bindings], whole(Done, _, 0, X, Y)),
        '$stand_in'(Done, X-Y)
    ;   is_known(Binding)
    ->  true
    ;   (   var(X), var(Y) -> Watch = watch(Woken, X, Y)
        ;   Binding = (Variable = Value), Watch = watch(Woken, Variable, Value)
        ),
        watch_binding(Binding, Watch),
        '$stand_in'(Woken, X-Y)
    ).

% Generated programs post the same constraint many times over. Only recent ones are looked at.
is_known(Variable = Value) :-
    get_attr(Variable, dif, Watches),
    among_first(Watches, 8, Variable, Value).

among_first([Watch|Watches], Count, Variable, Value) :-
    (   Watch = watch(Woken, X, Y), var(Woken),
        ( X == Variable, Y == Value ; Y == Variable, X == Value )
    ->  true
    ;   Count > 1, Left is Count - 1, among_first(Watches, Left, Variable, Value)
    ).

watch_parts([], _).
watch_parts([Variable = Value|Bindings], Whole) :-
    count_parts(Whole, 1, _),
    watch_binding(Variable = Value, part(_, Variable, Value, Whole)),
    watch_parts(Bindings, Whole).

count_parts(Whole, Change, Open) :- arg(3, Whole, Old), Open is Old + Change, setarg(3, Whole, Open).

watch_binding(Variable = Value, Watch) :-
    add_watch(Variable, Watch),
    (   var(Value) -> add_watch(Value, Watch) ; true ).

add_watch(Variable, Watch) :-
    (   get_attr(Variable, dif, Old) -> drop_woken(Old, Live) ; Live = [] ),
    put_attr(Variable, dif, [Watch|Live]).

drop_woken(Watches, Live) :-
    (   Watches = [Watch|Rest], \+ is_live(Watch) -> drop_woken(Rest, Live) ; Live = Watches ).

is_live(watch(Woken, _, _)) :- var(Woken).
is_live(part(Woken, _, _, whole(Done, _, _, _, _))) :- var(Woken), var(Done).

attr_unify_hook(Watches, _) :- wake_all(Watches).

wake_all([]).
wake_all([Watch|Watches]) :- ( is_live(Watch) -> wake(Watch) ; true ), wake_all(Watches).

wake(watch(true, X, Y)) :- dif(X, Y).
wake(part(true, X, Y, Whole)) :-
    (   unifiable(X, Y, Bindings)
    ->  watch_parts(Bindings, Whole),
        count_parts(Whole, -1, Open),
        Open > 0
    ;   arg(1, Whole, true)
    ).

attribute_goals(Variable) --> { get_attr(Variable, dif, Watches), reverse(Watches, Oldest) },
    live_goals(Oldest).

live_goals([]) --> [].
live_goals([Watch|Watches]) -->
    (   { is_live(Watch), to_show(Watch, X, Y), unifiable(X, Y, Bindings) }
    ->  { shown(Bindings, X, Y, Goal) }, [Goal]
    ;   []
    ),
    live_goals(Watches).

% The first part speaks for all. Whoever asks for goals backtracks over the mark.
to_show(watch(_, X, Y), X, Y).
to_show(part(_, _, _, whole(_, Shown, _, X, Y)), X, Y) :- var(Shown), Shown = true.

% Only what is still open is shown.
shown([Variable = Value], X, Y, Goal) :- !,
    (   var(X), var(Y) -> Goal = dif(X, Y) ; Goal = dif(Variable, Value) ).
shown(Bindings, _, _, dif(Left, Right)) :-
    reverse(Bindings, InOrder),
    maplist(sides, InOrder, Variables, Values),
    Left =.. [f|Variables],
    Right =.. [f|Values].

sides(Variable = Value, Variable, Value).
