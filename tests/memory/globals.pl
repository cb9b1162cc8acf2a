% Global variables and destructive assignment.

collect :- numlist(1, 200, _), garbage_collect.

case(lasting_value) :- ( nb_setval(k, f([1.5], _)), fail ; collect, nb_getval(k, f([1.5], V)), var(V) ).
case(lasting_value_is_a_copy) :- nb_setval(k, f(X)), X = 1, nb_getval(k, f(Y)), var(Y).
case(reading_does_not_copy) :- nb_setval(k, f(_)), nb_getval(k, A), nb_getval(k, B), A == B.
case(bindings_in_a_lasting_value_are_undone) :-
    ( nb_setval(k, f(_)), nb_getval(k, f(1)), collect, fail ; nb_getval(k, f(X)), var(X) ).
case(lasting_domains_are_restored) :-
    (   define_domain(d, [X], [1, 2, 3]), nb_setval(k, X), nb_getval(k, Y), all_different([Y, 2]), fail
    ;   nb_getval(k, Z), domain_list(Z, [1, 2, 3])
    ).
case(value_from_a_nested_query) :-
    \+ setup_call_cleanup(true, fail, (nb_setval(k, f([1])), collect)), collect, nb_getval(k, f([1])).
case(backtrackable_value) :-
    b_setval(b, old([X])), ( b_setval(b, new([2])), collect, b_getval(b, new([2])), fail ; true ),
    b_getval(b, Value), Value == old([X]).
case(many_assignments_are_undone) :-
    b_setval(b, [0]), T = t([0]), numlist(1, 5000, Ns),
    ( maplist([N]>>b_setval(b, [N]), Ns), assign_each(Ns, T), collect, fail ; true ),
    b_getval(b, [0]), T == t([0]).
case(unknown_key) :-
    throws(nb_getval(unset, _), existence_error(variable, unset)),
    throws(nb_setval(f(x), 1), type_error(atom, f(x))), \+ nb_current(unset, _).
case(current_and_delete) :-
    nb_setval(c, 7), answers(K, nb_current(K, 7), [c]), nb_delete(c), \+ nb_current(c, _).
case(setarg_is_undone) :- T = t(a), ( setarg(1, T, [b]), collect, T == t([b]), fail ; T == t(a) ).
case(setarg_errors) :-
    \+ setarg(2, t(a), b), throws(setarg(1, a, b), type_error(compound, a)),
    throws(setarg(_, t(a), b), instantiation_error).
case(nb_setarg_lasts) :-
    T = t([]),
    forall(between(1, 300, N), (arg(1, T, Ns), nb_setarg(1, T, [N|Ns]), collect)),
    T = t(Down), reverse(Down, Up), numlist(1, 300, Up).
case(nb_setarg_from_a_nested_query) :-
    T = t(a),
    \+ setup_call_cleanup(true, fail, (numlist(1, 9, _), nb_setarg(1, T, f([1.5])), collect)),
    collect, T == t(f([1.5])).
case(nb_setarg_while_a_search_pins_the_heap) :-
    T = t(a), define_domain(d, [X], [1, 2]),
    forall(clpfd:labeling([auto], [X]), (numlist(1, 9, _), nb_setarg(1, T, f([X])), collect, collect)),
    arg(1, T, f([Last])), integer(Last).
case(duplicate_shares_nothing) :- T = t(a), duplicate_term(T, D), setarg(1, D, b), T == t(a).

% Assignments bring a collection nearer, and a search stops for one that is due.
case(search_after_many_assignments) :-
    forall(between(1, 30, N),
           (   garbage_collect, define_domain(d, [X], [1, 2]), Count is N * 3000,
               numlist(1, Count, Values), maplist(b_setval(k), Values), length(_, Count),
               once(indomain(X)), X == 1
           )).

assign_each([], _).
assign_each([N|Ns], T) :- setarg(1, T, [N]), assign_each(Ns, T).
