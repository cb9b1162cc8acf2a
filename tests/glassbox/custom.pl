% Propagators in Prolog, and what the harness says of faulty ones.
:- use_module(library(clpfd)).
:- multifile clpfd:run_propagator/2.

posted(Constraint) :-
    clpfd:make_propagator(Constraint, P),
    term_variables(Constraint, Vars),
    maplist(watched(P), Vars),
    clpfd:trigger_once(P).

watched(P, Var) :- clpfd:init_propagator(Var, P).

clpfd:run_propagator(one_ground(X, Y, Z), State) :-
    ( ( integer(X) ; integer(Y) ) -> clpfd:kill(State), Z = 1 ; true ).
clpfd:run_propagator(below(X, Y), _) :-
    fd_inf(X, Low), ( Low == inf -> true ; Y #> Low ),
    fd_sup(Y, High), ( High == sup -> true ; X #< High ).
clpfd:run_propagator(same(X, Y, Z), State) :- ( X == Y -> clpfd:kill(State), Z = 1 ; true ).

says(Goal, Text) :-
    tmp_file(warnings, File),
    stream_property(Errors, alias(user_error)),
    setup_call_cleanup(( open(File, write, Out), set_stream(Out, alias(user_error)) ),
                       \+ Goal,
                       ( set_stream(Errors, alias(user_error)), close(Out) )),
    read_file_to_string(File, Said, []),
    delete_file(File),
    sub_string(Said, _, _, _, Text).

case(runs) :- posted(one_ground(_, Y, Z)), var(Z), Y = 5, Z == 1.
case(sees_aliasing) :- posted(same(X, Y, Z)), X = Y, Z == 1.
case(shown_until_killed) :-
    posted(one_ground(X, Y, _)), copy_term(X, _, Goals), memberchk(one_ground(_, _, _), Goals),
    Y = 1, copy_term(X, _, [clpfd:(_ in inf..sup)]).
case(backtracking_revives) :- posted(one_ground(X, Y, Z)), ( X = 1, fail ; Y = 1, Z == 1 ).
case(no_propagator) :- throws(clpfd:init_propagator(_, foo), type_error(propagator, foo)).
case(passes_the_harness) :- check_propagator(bounds, [X,Y], posted(below(X, Y)), X < Y, 30).
case(lost_solution) :- says(check_propagator(checking, [X,Y], X #< Y, X =< Y), "loses the solution").
case(wrong_solution) :- says(check_propagator(checking, [X,Y], X #=< Y, X < Y), "though the test fails").
case(weak) :- says(check_propagator(domain, [X,Y], X in min(Y)..sup, X >= Y), "prunes less than `domain`").
case(small_example) :- says(check_propagator(checking, [X-(0..3)], X #\= 2, true), "with A in [2]").
