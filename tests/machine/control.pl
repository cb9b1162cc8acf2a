% Control constructs, exceptions and cleanup handlers, compiled and interpreted.

:- dynamic(noted/1).
note(X) :- assertz(noted(X)).
notes(List) :- findall(X, retract(noted(X)), List).

digit(1). digit(2). digit(3).

first(X) :- digit(X), !.
cut_in_branch(X) :- ( digit(X), X > 1, ! ; X = none ).
cut_in_condition(X, Y) :- digit(X), ( digit(Y), !, Y > 0 -> true ; Y = none ).
soft(X, Y) :- ( digit(X), X > Y *-> true ; X = none ).

count_down(0) :- !.
count_down(N) :- catch(M is N - 1, _, true), count_down(M).

runaway(N) :- M is N + 1, runaway(M), digit(_).
hoard(List) :- hoard([x|List]).
nested :- setup_call_cleanup(true, true, nested).

with_stack_limit(Bytes, Goal) :-
    current_prolog_flag(stack_limit, Old),
    setup_call_cleanup(set_prolog_flag(stack_limit, Bytes), Goal, set_prolog_flag(stack_limit, Old)).

seven(A, B, C, D, E, F, G, [A,B,C,D,E,F,G]).

case(cut) :- answers(X, first(X), [1]).
case(cut_in_branch) :- answers(X, cut_in_branch(X), [2]).
case(cut_in_condition_is_local) :- answers(X-Y, cut_in_condition(X, Y), [1-1,2-1,3-1]).
case(soft_cut) :- answers(X, soft(X, 1), [2,3]), answers(X, soft(X, 3), [none]).
case(soft_cut_interpreted) :- answers(X, ( digit(X), X > 1 *-> true ; X = none ), [2,3]).
case(soft_cut_is_deterministic) :- deterministic(( true *-> true ; true )).
case(call_is_opaque) :- answers(X, ( digit(X), call(!) ), [1,2,3]).
case(variable_goal_is_opaque) :- answers(X, ( G = !, digit(X), G ), [1,2,3]).
case(bound_goal_is_transparent) :- G = !, answers(X, ( digit(X), G ), [1]).
case(body_is_checked_first) :- throws(call(( note(a), 1 )), type_error(callable, _)), notes([]).
case(call_adds_arguments) :- call(seven(1, 2), 3, 4, 5, 6, 7, L), L == [1,2,3,4,5,6,7].
case(call_builds_control) :- answers(X, call(;(X = 1), X = 2), [1,2]), call(',', true, true).
case(call_in_module) :- call(lists:append([a]), [b], L), L == [a,b].
case(call_unbound) :- throws(call(_, a), instantiation_error), throws(_:true, instantiation_error).
case(cyclic_body) :- G = (true, G), throws(G, representation_error(acyclic_term)).
case(unknown) :- throws(no_such(1), existence_error(procedure, no_such/1)).

case(catch_undoes) :- catch(( X = 1, throw(a(X)) ), a(Y), true), var(X), Y == 1.
case(catch_passes_on) :- catch(catch(throw(b), a, note(inner)), b, note(outer)), notes([outer]).
case(exited_catch_is_inactive) :-
    catch(( catch(digit(_), _, note(inner)), throw(a) ), a, true), notes([]).
case(catch_is_active_again_on_redo) :-
    answers(X, catch(( digit(X), ( X =:= 2 -> throw(a) ; true ) ), a, X = caught), [1,caught]).
case(catch_leaves_no_choice) :- deterministic(catch(true, _, true)).
case(catch_in_a_long_loop) :- with_stack_limit(4000000, count_down(300000)).
case(throw_in_recovery) :- catch(catch(throw(a), _, throw(b)), B, true), B == b.

case(cleanup_on_exit) :- setup_call_cleanup(note(s), note(g), note(c)), notes([s,g,c]).
case(cleanup_on_failure) :- \+ setup_call_cleanup(true, fail, note(c)), notes([c]).
case(cleanup_on_throw) :- catch(setup_call_cleanup(true, throw(a), note(c)), a, true), notes([c]).
case(cleanup_on_cut) :- setup_call_cleanup(true, digit(_), note(c)), note(g), !, notes([g,c]).
case(cleanup_after_last_answer) :-
    forall(setup_call_cleanup(true, digit(X), note(c)), note(X)), notes([1,2,c,3]).
case(cleanup_on_later_throw) :-
    catch(( setup_call_cleanup(true, digit(_), note(c)), throw(a) ), a, true), notes([c]).
case(cleanups_run_inside_out) :-
    once(setup_call_cleanup(true, setup_call_cleanup(true, digit(_), note(in)), note(out))),
    notes([in,out]).
case(first_exception_wins) :- catch(setup_call_cleanup(true, throw(a), throw(b)), B, true), B == a.
case(cleanup_may_throw) :- catch(setup_call_cleanup(true, true, throw(b)), B, true), B == b.
case(setup_runs_once) :- answers(X, setup_call_cleanup(digit(X), true, true), [1]).

case(runaway_recursion) :- with_stack_limit(4000000, throws(runaway(0), resource_error(_))).
case(runaway_heap) :- with_stack_limit(4000000, throws(hoard([]), resource_error(_))).
case(runaway_nesting) :- throws(nested, resource_error(nested_queries)).

case(cyclic_unification) :- X = f(X, Y), Y = f(Y, X), X = Y, A = [a|A], B = [a,a|B], A == B.
case(cyclic_difference) :- A = [a|A], B = [a,b|B], A \= B, A @< B.
case(shared_subterms) :-
    numlist(1, 200, Ns), foldl([_,T,f(T,T)]>>true, Ns, a, X), foldl([_,U,f(U,U)]>>true, Ns, a, Y),
    X == Y, X = Y.
