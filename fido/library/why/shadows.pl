% Recording the constraints of a run, so that any part of them can be posted again.
%
% Propagation binds variables, and a later constraint would then show a mere number. So the program
% gets shadows, which stay open, and constraints are posted on their twins. A shadow has the
% attribute shadow(Number, Twin). When a search begins, each shadow becomes its twin.
%
% posted(Number, Previous, Numbers, Variables, Goal, Origin) is a constraint with the numbers of its
% variables. Previous is the one before it on the same path of the run, or 0.

:- dynamic posted/6.

is_shadow(Term) :- get_attr(Term, why, shadow(_, _)).

twin(Variable, Twin) :-
    (   get_attr(Variable, why, shadow(_, Own)) -> Twin = Own ; Twin = Variable ).

value(Variable, Value) :-
    twin(Variable, Twin),
    (   nonvar(Twin) -> Value = Twin ; Value = Variable ).

with_values(Term, Valued) :- substituted(value, Term, Valued).

substituted(Change, Term, New) :-
    term_variables(Term, Variables),
    maplist(Change, Variables, Terms),
    (   Terms == Variables -> New = Term ; copy_term_nat(Variables-Term, Terms-New) ).

perform_on_shadows(plain, Goal, Module, _, _) :- with_values(Goal, Valued), call(Module:Valued).
perform_on_shadows(structural, Goal, Module, _, _) :-
    mapargs(value, Goal, Valued), call(Module:Valued).
perform_on_shadows(unification, X = X, _, _, _).
perform_on_shadows(question, Goal, Module, _, _) :-
    substituted(twin, Goal, Real), call(Module:Real).
perform_on_shadows(constraint, Goal, Module, Run, Site) :-
    (   Goal = {Several}, nonvar(Several), Several = (_, _)
    ->  inside(1, Site, Inner), post_each(Several, Module, Run, Inner)
    ;   post(Module:Goal, Run, Site)
    ).
perform_on_shadows(search, Goal, Module, Run, Site) :-
    arg(5, Run, Pairs),
    pairs_values(Pairs, Twins),
    (   \+ solve_finite(Twins, first_fail, indomain_min)
    ->  dead_end(Run, Site)
    ;   setarg(1, Run, searching),
        maplist(become_twin, Pairs),
        call(Module:Goal)
    ).

become_twin(Shadow-Twin) :- ( var(Shadow) -> del_attr(Shadow, why) ; true ), Shadow = Twin.

% Each relation of library(clpq) counts for itself.
post_each(Relations, Module, Run, Site) :-
    (   nonvar(Relations), Relations = (A, B)
    ->  inside(1, Site, Left), post_each(A, Module, Run, Left),
        inside(2, Site, Right), post_each(B, Module, Run, Right)
    ;   post(Module:{Relations}, Run, Site)
    ).

post(Goal, Run, Site) :-
    term_variables(Goal, Variables),
    copy_term_nat(Variables-Goal, Twins-Real),
    maplist(known_twin, Variables, Twins),
    (   call(Real) *-> Holds = true ; Holds = false ),
    maplist(cast_shadow(Run), Variables, Twins),
    record(Goal, Run, Site),
    (   Holds == true -> true ; dead_end(Run, Site) ).

known_twin(Variable, Twin) :- ignore(get_attr(Variable, why, shadow(_, Twin))).

% A constraint may have made a list, as assignment/2 does.
cast_shadow(Run, Variable, Twin) :-
    (   is_shadow(Variable)
    ->  true
    ;   compound(Twin)
    ->  term_variables(Twin, Twins),
        copy_term_nat(Twins-Twin, Variables-Variable),
        maplist(cast_shadow(Run), Variables, Twins)
    ;   flag('$shadows', Last, Last + 1),
        Number is Last + 1,
        put_attr(Variable, why, shadow(Number, Twin)),
        arg(5, Run, Pairs),
        setarg(5, Run, [Variable-Twin|Pairs])
    ).

record(Goal, Run, Site) :-
    term_variables(Goal, Shadows),
    maplist(shadow_number, Shadows, Numbers),
    copy_term_nat(Shadows-Goal, Variables-Plain),
    origin(Site, Origin),
    flag('$posted', Last, Last + 1),
    Number is Last + 1,
    arg(4, Run, Previous),
    assertz(posted(Number, Previous, Numbers, Variables, Plain, Origin)),
    setarg(4, Run, Number).

shadow_number(Shadow, Number) :- get_attr(Shadow, why, shadow(Number, _)).

dead_end(run(_, Steps, _, Last, _), Site) :-
    flag('$dead_ends', Count, Count + 1),
    origin(Site, Origin),
    arg(5, Site, Slot),
    offer_blame(blame(Steps, constraints(Last), Origin), Slot),
    fail.

% A clause's head or a library predicate has bound a shadow. That is a constraint too.
attr_unify_hook(shadow(Number, Twin), Other) :-
    b_getval('$following', Run),
    (   arg(1, Run, searching)
    ->  Twin = Other
    ;   var(Other), \+ is_shadow(Other)
    ->  put_attr(Other, why, shadow(Number, Twin))
    ;   put_attr(StandIn, why, shadow(Number, Twin)),
        arg(3, Run, Site),
        (   compound(Other) -> substituted(twin, Other, Twin)
        ;   post(user:(StandIn = Other), Run, Site)
        )
    ).

attribute_goals(_) --> [].

forget_run :-
    retractall(posted(_, _, _, _, _, _)),
    forall(member(Counter, ['$shadows', '$posted', '$dead_ends']), flag(Counter, _, 0)).

% Constraints holds Goal-Origin for each one on the path that ends with Last, on fresh variables.
path_constraints(Last, Constraints) :-
    flag('$shadows', Count, Count),
    functor(Table, variables, Count),
    path_constraints(Last, Table, [], Constraints).

path_constraints(Number, Table, Later, All) :-
    (   posted(Number, Previous, Numbers, Variables, Goal, Origin)
    ->  maplist(table_variable(Table), Numbers, Variables),
        path_constraints(Previous, Table, [Goal-Origin|Later], All)
    ;   All = Later
    ).

table_variable(Table, Number, Variable) :- arg(Number, Table, Variable).
