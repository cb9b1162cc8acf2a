% dif/2, when/2, attributed variables and their residue. The answers are SWI-Prolog's, but that
% it keeps a repeated dif/2 twice.

even:attr_unify_hook(_, Value) :- ( var(Value) -> put_attr(Value, even, true) ; Value mod 2 =:= 0 ).
even:attribute_goals(X, [even(X)|Rest], Rest).

shape(X, _, X).
shape(_, Y, Y).
shape(_, _, a).
shape(X, Y, f(X, Y)).
shape(X, _, f(b, X)).

binding(X, Y, X = Y).
binding(X, _, X = a).
binding(_, Y, Y = a).
binding(_, Y, Y = b).
binding(X, _, X = b).

agree(A, B, P, Q) :- holds(( dif(A, B), P, Q ), Truth), holds(( P, Q, A \== B ), Truth).
holds(Goal, Truth) :- ( \+ Goal -> Truth = false ; Truth = true ).

case(dif_agrees_with_a_late_test) :-
    forall(( shape(X, Y, A), shape(X, Y, B), binding(X, Y, P), binding(X, Y, Q) ),
           agree(A, B, P, Q)).

case(dif) :-
    \+ dif(a, a),
    answers(X, ( dif(X, a), member(X, [a, b]) ), [b]),
    answers(X-Y, ( dif(f(X, Y), f(1, 2)), member(X, [1, 3]), member(Y, [2, 4]) ), [1-4, 3-2, 3-4]),
    \+ ( dif(A, B), A = C, B = D, C = D ),
    answers(X-L, ( dif(A, f(B)), copy_term(A-B, X, L) ), [P-Q-[dif(P, f(Q))]]),
    answers(X-L, ( dif(A, B), copy_term(A-B, X, L) ), [P-Q-[dif(P, Q)]]),
    answers(X-L, ( dif(f(A, B), f(1, 2)), A = 1, copy_term(B, X, L) ), [P-[dif(P, 2)]]),
    answers(X-L, ( dif(f(A, B), f(1, 2)), A = 3, copy_term(B, X, L) ), [_-[]]).

case(a_repeated_dif_is_kept_once) :-
    dif(X, a), dif(X, b), dif(a, X),
    answers(Y-Goals, copy_term(X, Y, Goals), [V-[dif(V, a), dif(V, b)]]).

case(when) :-
    \+ \+ prints(( when(nonvar(A), write(a)), write(b), A = f(_), write(c) ), "bac"),
    \+ \+ prints(( when(ground(A-B), write(a)), A = f(C), B = 1, write(b), C = 1 ), "ba"),
    \+ \+ prints(( when(( nonvar(A) ; nonvar(B) ), write(once)), A = 1, B = 2 ), "once"),
    \+ \+ prints(( when(( nonvar(A), nonvar(B) ), write(a)), B = 1, write(b), A = 2 ), "ba"),
    \+ \+ prints(( when(?=(A, B), write(same)), A = B ), "same"),
    \+ \+ prints(( when(?=(f(A, _), f(1, _)), write(apart)), A = 2 ), "apart"),
    \+ \+ prints(( when(nonvar(A), write(1)), when(nonvar(A), write(2)), A = x ), "12"),
    answers(X, ( when(ground(X), X > 1), member(X, [1, 2]) ), [2]),
    throws(when(_, true), instantiation_error),
    throws(when(atom(a), true), domain_error(when_condition, atom(a))).

case(attributes) :-
    answers(X, ( put_attr(X, even, true), between(1, 4, X) ), [2, 4]),
    answers(X, ( put_attr(A, even, true), A = X, between(1, 2, X) ), [2]),
    answers(X-L, ( put_attr(A, even, true), copy_term(f(A, _), X, L) ), [f(P, _)-[even(P)]]),
    answers(X-L, ( put_attr(A, other, 1), copy_term(A, X, L) ), [P-[put_attr(P, other, 1)]]),
    answers(X, ( put_attr(A, even, true), copy_term(A, X), between(1, 2, X) ), [2]),
    \+ \+ ( put_attr(A, even, true), del_attr(A, even), A = 1 ).

case(dif_of_lists) :-
    \+ ( dif([A, B, C], [D, D, f(E)]), C = f(F), A = B, F = E, B = D ),
    \+ \+ ( dif([A, B, C], [D, D, f(E)]), C = f(F), A = B, F = 1, E = 2, B = D ),
    answers(X-L, ( dif([A, B], [1, f(2)]), B = f(C), A = 1, copy_term(C, X, L) ), [P-[dif(P, 2)]]),
    answers(X-L, ( dif([A, B], [1, 2]), copy_term(A-B, X, L) ), [P-Q-[dif(f(P, Q), f(1, 2))]]).

case(when_shows_its_whole_condition) :-
    answers(X-L, ( when(( nonvar(A), ground([A, B]) ), true), A = f(C), C = 1, copy_term(B, X, L) ),
            [P-[when(( nonvar(f(1)), ground([f(1), P]) ), true)]]).

case(a_hash_does_not_depend_on_sharing) :-
    numlist(1, 14, Short), foldl([_, T, f(T, T)]>>true, Short, g(_, "s"), Shared),
    term_to_atom(Shared, Text), term_to_atom(Apart, Text),
    variant_hash(Shared, Hash), variant_hash(Apart, Hash),
    numlist(1, 200, Long), foldl([_, U, f(U, U)]>>true, Long, a, Huge), term_hash(Huge, Key),
    integer(Key), \+ term_hash(f(Huge, Huge), Key).

case(memberchk_of_boxed_values) :-
    memberchk("b", ["a", 1.5, "b"]), \+ memberchk("c", ["a", "cc"]), \+ memberchk(1.0, [1, 2.0]),
    memberchk(f(1, "b", X), [f(1, "a", x), f(1, "b", y)]), X == y.
