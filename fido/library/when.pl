% when/2: a goal that waits for a condition.
:- module(when, [when/2]).

:- meta_predicate when(+, 0).

%!  when(+Condition, :Goal)
%   Runs Goal once Condition holds: nonvar(X), ground(X), ?=(X, Y), or these joined by , and ;.
when(Condition, Goal) :- check(Condition), try(Condition, when(Condition, Goal)).

check(Condition) :-
    must_be(nonvar, Condition),
    (   ( Condition = (A, B) ; Condition = (A ; B) ) -> check(A), check(B)
    ;   memberchk(Condition, [nonvar(_), ground(_), ?=(_, _)]) -> true
    ;   domain_error(when_condition, Condition)
    ).

try(Open, Call) :-
    Call = when(Condition, Goal),
    (   blockers(Open, Rest, Variables, [])
    ->  maplist(add_watch(watch(Woken, Rest, Call)), Variables),
        '$stand_in'(Woken, Condition)
    ;   call(Goal)
    ).

% The condition cannot hold before one of these variables has changed. Fails if it holds. Rest is
% the condition without what is known to hold, so that the next try need not look at that again.
blockers(nonvar(X), nonvar(X)) --> { var(X) }, [X].
blockers(ground(X), Rest) --> blockers(all_ground([X]), Rest).
blockers(all_ground([X|Xs]), Rest) -->
    (   { var(X) } -> [X], { Rest = all_ground([X|Xs]) }
    ;   { term_variables(X, Open, Xs) }, blockers(all_ground(Open), Rest)
    ).
blockers(?=(X, Y), ?=(X, Y), Variables, Tail) :-
    unifiable(X, Y, Bindings),
    Bindings \== [],
    term_variables(Bindings, Variables, Tail).
blockers((A, B), Rest) -->
    (   { A = (First, Second) } -> blockers((First, (Second, B)), Rest)
    ;   blockers(A, RestA) -> { Rest = (RestA, B) }
    ;   blockers(B, Rest)
    ).
blockers((A ; B), (RestA ; RestB)) --> blockers(A, RestA), blockers(B, RestB).

add_watch(Watch, Variable) :-
    (   get_attr(Variable, when, Old) -> dif:drop_woken(Old, Live) ; Live = [] ),
    put_attr(Variable, when, [Watch|Live]).

attr_unify_hook(Watches, _) :- reverse(Watches, Oldest), maplist(wake, Oldest).

wake(watch(Woken, Open, Call)) :- ( var(Woken) -> Woken = true, try(Open, Call) ; true ).

attribute_goals(Variable) -->
    { get_attr(Variable, when, Watches), reverse(Watches, Oldest) },
    foldl(live_goal, Oldest).

live_goal(watch(Woken, _, when(Condition, Qualified))) -->
    (   { var(Woken) }
    ->  { Qualified = user:Goal -> true ; Goal = Qualified },
        [when(Condition, Goal)]
    ;   []
    ).
