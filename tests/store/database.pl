% Adding, finding and removing clauses, and the standard's errors.
:- dynamic p/1, q/2, empty/0.

fixed(1).
fixed(X) :- X > 1, !.

fresh :- retractall(p(_)), retractall(q(_, _)).
numbers(N) :- fresh, forall(between(1, N, I), assertz(p(I))).

case(both_ends) :- fresh, assertz(p(2)), asserta(p(1)), assert(p(3)), answers(X, p(X), [1,2,3]).
case(rule_runs) :- fresh, assertz((q(X, Y) :- Y is X + 1)), q(1, 2).
case(cut_in_a_dynamic_clause) :-
    fresh, assertz((p(X) :- member(X, [1,2]), !)), assertz(p(3)), answers(Y, p(Y), [1]).
case(variable_goal_is_a_call) :- fresh, assertz((p(G) :- G, true)), clause(p(a), (call(a), true)).
case(clause_is_a_copy) :- fresh, assertz(q(X, X)), X = 1, q(A, B), var(A), A == B.
case(variable_arguments_are_not_bound_in_the_store) :- fresh, assertz(q(_, _)), q(1, 2), q(3, 4).
case(constraints_are_not_stored) :- fresh, freeze(X, fail), assertz(p(X)), p(1).
case(boxes_match_by_value) :-
    fresh, Big is 2 ** 100, forall(member(X, [1.0, 1, "1", Big]), assertz(p(X))),
    Same is 2 ** 100,
    forall(member(X, [1.0, 1, "1", Same]), deterministic(p(X))), \+ p(2.0).
case(cyclic_clause) :- fresh, X = f(X), assertz(p(X)), p(Y), Y = f(Z), Z == Y.

case(call_does_not_see_later_clauses) :-
    numbers(2), answers(X, (p(X), assertz(p(9)), asserta(p(0))), [1,2]),
    answers(X, p(X), [0,0,1,2,9,9]).
case(call_still_sees_erased_clauses) :-
    numbers(3), answers(X, (p(X), retractall(p(_))), [1,2,3]), \+ p(_).
case(many_erased_clauses_stay_for_their_call) :-
    numbers(500),
    findall(X, (p(X), retractall(p(_)), assertz(p(new)), garbage_collect), Xs),
    numlist(1, 500, Xs).
case(retract_gives_erased_clauses_again) :-
    numbers(2), answers(X, (retract(p(X)), ignore(retract(p(2)))), [1,2]).
case(retract_needs_the_body) :-
    fresh, assertz((p(1) :- fail)), \+ retract(p(1)), retract((p(1) :- Body)), Body == fail.
case(retractall_unifies_whole_heads) :-
    fresh, assertz(q(1, 1)), assertz(q(1, 2)), assertz((q(f(Y), f(Y)) :- fail)),
    retractall(q(X, X)), var(X), answers(A-B, clause(q(A, B), _), [1-2]).
case(retractall_makes_a_procedure_dynamic) :- retractall(novel(_)), \+ novel(_).
case(clause_erases_itself) :- fresh, assertz((p(X) :- retractall(p(_)), X = done)), p(done).
case(abolish_during_a_call) :-
    assertz(gone(1)), assertz(gone(2)), answers(X, (gone(X), abolish(gone/1)), [1,2]),
    throws(gone(_), existence_error(procedure, gone/1)).

case(no_choice_after_the_last_match) :-
    numbers(3), deterministic(p(1)), deterministic(clause(p(2), true)),
    deterministic(retract(p(2))).
case(no_choice_by_a_later_argument) :-
    fresh, forall(between(1, 100, I), assertz(q(same, I))), deterministic(q(_, 50)).
case(no_choice_by_a_deep_key) :-
    fresh, forall(between(1, 100, I), assertz(p(f(g(I), x)))), deterministic(p(f(g(50), _))).

case(static_clauses_can_be_read) :- answers(X-B, clause(fixed(X), B), [1-true, Y-(Y > 1, !)]).
case(own_definition_wins) :-
    assertz(mine:last(_, overridden)), mine:last([1], overridden), last([1], 1).
case(body_runs_where_it_was_asserted) :-
    assertz((other:asks(X) :- fixed(X))), clause(other:asks(1), user:fixed(1)).

case(assert_unbound) :- throws(assertz(_), instantiation_error).
case(assert_unbound_head) :- throws(assertz((_ :- true)), instantiation_error).
case(assert_number) :- throws(assertz((4 :- true)), type_error(callable, 4)).
case(assert_bad_body) :- throws(assertz((bad :- 4)), type_error(callable, 4)), \+ current_predicate(bad/0).
case(assert_static) :- throws(assertz(fixed(2)), permission_error(modify, static_procedure, fixed/1)).
case(assert_built_in) :- throws(asserta(atom(_)), permission_error(modify, static_procedure, atom/1)).
case(assert_control) :- throws(assertz((a, b)), permission_error(modify, static_procedure, (',')/2)).
case(retract_static) :- throws(retract(fixed(1)), permission_error(modify, static_procedure, fixed/1)).
case(retract_unknown) :- \+ retract(unheard_of(_)), \+ current_predicate(unheard_of/1).
case(clause_errors) :-
    throws(clause(_, _), instantiation_error),
    throws(clause(4, _), type_error(callable, 4)),
    throws(clause(p(_), 5), type_error(callable, 5)),
    throws(clause(atom(_), _), permission_error(access, private_procedure, atom/1)).
case(abolish_errors) :-
    throws(abolish(_/1), instantiation_error),
    throws(abolish(p/_), instantiation_error),
    throws(abolish(p), type_error(predicate_indicator, p)),
    throws(abolish(5/1), type_error(atom, 5)),
    throws(abolish(p/a), type_error(integer, a)),
    throws(abolish(p/(-1)), domain_error(not_less_than_zero, -1)),
    throws(abolish(fixed/1), permission_error(modify, static_procedure, fixed/1)),
    throws(abolish(abolish/1), permission_error(modify, static_procedure, abolish/1)).

case(current_predicate) :-
    answers(A, current_predicate(fixed/A), [1]), current_predicate(empty/0),
    answers(M, current_predicate(M:numbers/1), [user]),
    findall(P, current_predicate(P), All), memberchk(fresh/0, All), \+ memberchk(atom/1, All).
case(current_predicate_errors) :-
    forall(member(Bad, [4, dog, 0/dog, dog/(-1)]),
           throws(current_predicate(Bad), type_error(predicate_indicator, Bad))).
