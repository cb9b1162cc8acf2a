% Aggregation, and sequences of solutions. The stored answers are SWI-Prolog's.

age(ann, red, 30).
age(bob, blue, 25).
age(cid, red, 41).
age(dot, blue, 25).

case(aggregate_all) :-
    answers(X, aggregate_all(count, age(_, _, _), X), [4]),
    answers(X, aggregate_all(count, fail, X), [0]),
    answers(X, aggregate_all(sum(A * 2), age(_, _, A), X), [242]),
    answers(X, aggregate_all(max(A), age(_, _, A), X), [41]),
    answers(X, aggregate_all(max(A), member(A, [1 + 2, 2.5]), X), [3]),
    answers(X, aggregate_all(min(A, N), age(N, _, A), X), [min(25, bob)]),
    answers(X, aggregate_all(max(A), member(A, []), X), []),
    answers(X, aggregate_all(bag(A), age(_, _, A), X), [[30, 25, 41, 25]]),
    answers(X, aggregate_all(set(A), age(_, _, A), X), [[25, 30, 41]]),
    answers(X, aggregate_all(r(count, max(A), set(C)), age(_, C, A), X), [r(4, 41, [blue, red])]),
    answers(X, aggregate_all(count, C, age(_, C, _), X), [2]),
    throws(aggregate_all(nothing, true, _), domain_error(aggregate_template, nothing)),
    throws(aggregate_all(_, true, _), instantiation_error).

case(aggregate) :-
    answers(X-Y, aggregate(count, N^A^age(N, X, A), Y), [blue-2, red-2]),
    answers(X-Y, aggregate(max(A, N), age(N, X, A), Y), [blue-max(25, bob), red-max(41, cid)]),
    answers(X-Y, aggregate(sum(A), N, age(N, X, A), Y), [blue-50, red-71]),
    answers(X, aggregate(count, fail, X), []).

case(foreach) :-
    answers(yes, foreach(member(E, [1, 2]), member(E, [2, 1, 1])), [yes, yes]),
    answers(X, ( foreach(member(E, [1, 2]), dif(X, E)), between(1, 3, X) ), [3]).

case(bagof_and_setof) :-
    answers(X-L, bagof(N, A^age(N, X, A), L), [blue-[bob, dot], red-[ann, cid]]),
    answers(L, setof(A-N, C^age(N, C, A), L), [[25-bob, 25-dot, 30-ann, 41-cid]]),
    answers(L, setof(C-Ns, setof(N, A^age(N, C, A), Ns), L), [[blue-[bob, dot], red-[ann, cid]]]).

case(sequences) :-
    answers(X, distinct(X, age(_, X, _)), [red, blue]),
    answers(X, distinct(member(X, [f(1), a, f(1), 1, 1.0])), [f(1), a, 1, 1.0]),
    answers(X, limit(2, between(1, inf, X)), [1, 2]),
    answers(X, limit(0, member(X, [1])), []),
    answers(X, offset(2, member(X, [a, b, c])), [c]),
    answers(X-Y, call_nth(member(X, [a, b]), Y), [a-1, b-2]),
    answers(X, call_nth(between(5, inf, X), 3), [7]),
    answers(Y-X, order_by([desc(Y), asc(X)], age(X, _, Y)), [41-cid, 30-ann, 25-bob, 25-dot]),
    throws(order_by([up(_)], true), domain_error(order_specifier, up(_))),
    answers(X-L, group_by(X, N, age(N, X, _), L), [blue-[bob, dot], red-[ann, cid]]).

case(findnsols) :-
    answers(L, findnsols(2, N, between(1, 5, N), L), [[1, 2], [3, 4], [5]]),
    answers(L, findnsols(2, N, between(1, 4, N), L), [[1, 2], [3, 4]]),
    answers(L, findnsols(2, N, ( between(1, 2, N) ; fail ), L), [[1, 2], []]),
    answers(L, findnsols(3, _, fail, L), [[]]),
    answers(L, once(findnsols(9, N, between(1, inf, N), L)), [[1, 2, 3, 4, 5, 6, 7, 8, 9]]).
