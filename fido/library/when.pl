% when/2: a goal that waits for a condition.
:- module(when, [when/2]).

:- meta_predicate when(+, 0).

%!  when(+Condition, :Goal)
%   Runs Goal once Condition holds: nonvar(X), ground(X), ?=(X, Y), or these joined by , and ;.
when(Condition, Goal) :- check(Condition), try(Condition, Goal).

check(Condition) :-
    must_be(nonvar, Condition),
    (   ( Condition = (A, B) ; Condition = (A ; B) ) -> check(A), check(B)
    ;   memberchk(Condition, [nonvar(_), ground(_), ?=(_, _)]) -> true
    ;   domain_error(when_condition, Condition)
    ).

try(Condition, Goal) :-
    (   blockers(Condition, Variables, [])
    ->  maplist(add_watch(watch(Woken, Condition, Goal)), Variables),
        '$stand_in'(Woken, Condition)
    ;   call(Goal)
    ).

% The condition cannot hold before one of these variables has changed. Fails if it holds.
blockers(nonvar(X)) --> { var(X) }, [X].
blockers(ground(X)) --> { nonground(X, Variable) }, [Variable].
blockers(?=(X, Y), Variables, Tail) :-
    unifiable(X, Y, Bindings),
    Bindings \== [],
    term_variables(Bindings, Variables, Tail).
blockers((A, B)) --> ( blockers(A) -> [] ; blockers(B) ).
blockers((A ; B)) --> blockers(A), blockers(B).

add_watch(Watch, Variable) :-
    (   get_attr(Variable, when, Old) -> dif:drop_woken(Old, Live) ; Live = [] ),
    put_attr(Variable, when, [Watch|Live]).

attr_unify_hook(Watches, _) :- reverse(Watches, Oldest), maplist(wake, Oldest).

wake(watch(Woken, Condition, Goal)) :- ( var(Woken) -> Woken = true, try(Condition, Goal) ; true ).

attribute_goals(Variable) -->
    { get_attr(Variable, when, Watches), reverse(Watches, Oldest) },
    foldl(live_goal, Oldest).

live_goal(watch(Woken, Condition, Qualified)) -->
    (   { var(Woken) }
    ->  { Qualified = user:Goal -> true ; Goal = Qualified },
        [when(Condition, Goal)]
    ;   []
    ).
