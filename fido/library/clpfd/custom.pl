% Propagators in Prolog, under SWI-Prolog's names. As there, they are not exported.

:- multifile run_propagator/2.

% make_propagator(+Constraint, -Propagator): it calls run_propagator(Constraint, State) when it runs.
make_propagator(Constraint, propagator(Constraint, State)) :-
    '$new_demon'(Constraint, State, run_propagator(Constraint, State)).

% init_propagator(?Var, +Propagator): each change of Var, an integer, wakes the propagator.
init_propagator(Var, Propagator) :-
    propagator_parts(Propagator, _, State),
    (   var(Var), \+ fd_var(Var) -> Var in inf..sup ; true ),
    '$watch_demon'(State, [Var], domain).

% trigger_once(+Propagator): runs it now.
trigger_once(Propagator) :-
    propagator_parts(Propagator, Constraint, State),
    (   var(State) -> run_propagator(Constraint, State) ; true ).

% kill(?State): the propagator never runs again, until backtracking.
kill(dead).

propagator_parts(Propagator, Constraint, State) :-
    must_be(nonvar, Propagator),
    (   Propagator = propagator(Constraint, State) -> true ; type_error(propagator, Propagator) ).

system:'$message'(unbracketed_range(Range),
                  "in ~@, `..` binds tighter than + and -: put each end in brackets, as in \c
                   (A+B)..(C+D)", ['$brief'(Range)]).
