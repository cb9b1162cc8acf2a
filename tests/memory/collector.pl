% What is in use comes through a collection unchanged, and backtracking works afterwards.

garbage :- numlist(1, 200, _).
collect :- garbage, garbage_collect, garbage.

nested(0, Term, Term) :- !.
nested(N, Term0, Term) :- M is N - 1, nested(M, f(Term0, N), Term).

depth(f(Term, _), N0, N) :- !, N1 is N0 + 1, depth(Term, N1, N).
depth(_, N, N).

sum([], 0) :- collect.
sum([X|Xs], Sum) :- Boxed = [X], garbage, sum(Xs, Rest), Boxed = [Y], Sum is Rest + Y.

either(Term, _) :- garbage, Term = first, collect, fail.
either(Term, Kept) :- var(Term), Kept == kept(1.5, "text").

churn(0) :- !.
churn(N) :- garbage, M is N - 1, churn(M).

case(all_kinds_of_term) :-
    garbage, Big is 3 ** 200, garbage, Term = t(X, [X, Y|Y], 1.5, "text", Big),
    copy_term(Term, Copy), collect, Term =@= Copy, X = 1, arg(2, Term, [One|_]), One == 1.
case(raw_words_are_not_pointers) :-
    findall(F-S, (between(1, 300, N), garbage, F is 2.0 ** (-1030 - N / 10), number_string(N, S)), L),
    copy_term(L, Copy), collect, L == Copy.
case(variable_outlives_its_structure) :- garbage, functor(T, f, 9), arg(5, T, X), collect, var(X).
case(variables_keep_their_order) :-
    length(Vars, 50), garbage, length(More, 50), append(More, Vars, All), msort(All, Before),
    collect, msort(All, After), Before == After.
case(cyclic_terms) :- garbage, X = f(X, Y), Y = [a|Y], collect, X = f(f(_, [a, a|_]), _).
case(environments) :- numlist(1, 300, Xs), sum(Xs, 45150).
case(choice_points) :- garbage, Kept = kept(1.5, "text"), either(_, Kept).
case(answers_with_a_collection_between) :-
    answers(X-Y, (member(X, [f(1), f(2)]), collect, member(Y, [a, b]), collect),
            [f(1)-a, f(1)-b, f(2)-a, f(2)-b]).
case(binding_seen_only_after_backtracking) :-
    T = t(_), ( arg(1, T, big([1, 2, 3])), collect, fail ; arg(1, T, X), var(X) ).
case(exceptions) :- garbage, catch((collect, throw(ball([1.5]))), ball(X), collect), X == [1.5].
case(soft_cut) :- answers(X, ( member(X, [f(1), f(2)]) *-> collect ; true ), [f(1), f(2)]).
case(nested_query_binds_older_variables) :-
    garbage, setup_call_cleanup(true, true, (garbage, numlist(1, 3, X), collect)), X == [1, 2, 3].
case(delayed_goals) :-
    garbage, freeze(X, Y = woken(X)), dif(X, 2), collect, \+ X = 2, X = 1, Y == woken(1).
case(domains) :-
    garbage, define_domain(d, [X, Y], [1, 2, 500, 9000]), all_different([X, Y]), collect,
    \+ \+ (X = 500, collect, domain_list(Y, [1, 2, 9000])),
    domain_list(Y, [1, 2, 500, 9000]).
case(constraints_changed_in_a_nested_query) :-
    define_domain(d, [X, Y], [1, 2, 500, 9000]),
    setup_call_cleanup(true, true, (garbage, all_different([X, Y]), X = 500, collect)),
    collect, domain_list(Y, [1, 2, 9000]).
case(collections_come_by_themselves) :-
    numlist(1, 1000, Kept), churn(3000), sum_list(Kept, 500500).
case(deep_term) :-
    nested(2000000, end, Term), copy_term(Term, Copy), assertz(deep(Copy)), garbage_collect,
    retract(deep(Stored)), Stored == Term, depth(Stored, 0, 2000000).

case(copy_keeps_sharing) :-
    length(Levels, 200), foldl([_, T, d(T, T)]>>true, Levels, _, Dag), copy_term(Dag, d(_, _)).
case(copy_of_variables_in_list_cells) :-
    length(L, 2), L = [X, Y], forall(permutation([L, X, Y, [Y|L]], P), (copy_term(P, C), C =@= P)).
case(copy_of_a_cycle) :- X = [V, f(X)|X], copy_term(X, C), C = [W, f(D)|E], D == C, E == C, V \== W.
case(copy_has_its_own_constraints) :-
    define_domain(d, [X, Y], [1, 2]), all_different([X, Y]), copy_term(X-Y, A-B),
    A = 1, B == 2, var(X), var(Y).
