% Lambdas mean the same whether they are compiled or called. The stored answers are SWI-Prolog's.

add(N, Xs, Ys) :- maplist([X, Y]>>(Y is X + N), Xs, Ys).
unshared(Z) :- maplist([X]>>(X = Z), [1, 2]).
shared(Z, Xs) :- maplist({Z}/[X]>>(X = Z), Xs).
partly_bound(Z, Ys) :- Z = f(_, 1), maplist([X, Y]>>(Z = f(X, Y)), [a, b], Ys).
aliased(Z, Ys) :- W = Z, maplist({Z}/[X, Y]>>(Y = X-W), [a], Ys).
nested(N, Rows, Out) :- maplist([R, S]>>maplist([X, Y]>>(Y is X * N), R, S), Rows, Out).
cutting(Ys) :- maplist([Xs, Y]>>(member(Y, Xs), !), [[1, 2], [3, 4]], Ys).
bound_parameter(X, Ys) :- include([X]>>true, [1, 2, 1], Ys).
reused(A, B) :- include([X]>>(X > 1), [1, 2], A), exclude([X]>>(X > 1), [1, 2], B).
in_grammar(N) --> foldl([X, [Y|S], S]>>(Y is X + N), [1, 2]).

:- dynamic kept/1.
kept(Xs) :- maplist([X]>>atom(X), Xs).

case(compiled) :-
    answers(X, add(3, [1, 2], X), [[4, 5]]),
    answers(X, unshared(X), [_]),
    answers(X, shared(X, [1, 1]), [1]),
    answers(X, shared(X, [1, 2]), []),
    answers(X-Y, partly_bound(X, Y), [f(_, 1)-[1, 1]]),
    answers(X-Y, aliased(X, Y), [P-[a-P]]),
    answers(X, nested(2, [[1], [2, 3]], X), [[[2], [4, 6]]]),
    answers(X, cutting(X), [[1, 3]]),
    answers(X, bound_parameter(1, X), [[1, 1]]),
    answers(X-Y, reused(X, Y), [[2]-[1]]),
    answers(X, phrase(in_grammar(1), X), [[2, 3]]).

case(dynamic_clauses_stay_as_written) :-
    answers(X-Y, clause(kept(X), Y), [P-maplist([Q]>>atom(Q), P)]).

case(called) :-
    answers(X-Y, ( G = [A, B]>>(B is A + 1), call(G, 1, X), call(G, 5, Y) ), [2-6]),
    answers(X, ( G = [A]>>atom_length(A), call(G, abc, X) ), [3]),
    answers(X, ( G = {X}/member(X), call(G, [1, 2]) ), [1, 2]),
    answers(X, ( G = [_, _]>>true, catch(call(G, 1), error(domain_error(X, _), _), true) ),
            [lambda_parameters]),
    answers(X,
            ( G = [A, B, C, D, E, F, H]>>(H = [A, B, C, D, E, F]), call(G, 1, 2, 3, 4, 5, 6, X) ),
            [[1, 2, 3, 4, 5, 6]]).
