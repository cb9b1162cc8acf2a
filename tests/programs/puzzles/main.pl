% Puzzles that test first and generate afterwards.
:- use_module(domain).
:- initialization(main, main).

different([]).
different([X|Xs]) :- maplist(dif(X), Xs), different(Xs).

safe([]).
safe([Q|Qs]) :- foldl(apart(Q), Qs, 1, _), safe(Qs).

apart(Q, R, D, E) :- when(ground(Q-R), abs(Q - R) =\= D), E is D + 1.

queens(N, Qs) :- length(Qs, N), different(Qs), safe(Qs), maplist(between(1, N), Qs).

naturals(N, List) :- freeze(List, ( List = [N|Rest], M is N + 1, naturals(M, Rest) )).

main :-
    forall(queens(6, Qs), writeln(Qs)),
    one_of(X, [a, b, c]), one_of(Y, [b, c, d]), X = Y,
    copy_term(X, Copy, Goals), Copy = it, print(Goals), nl,
    one_of(X, [c, e]), writeln(Y),
    naturals(1, [A, B, C|_]), writeln(A + B + C).
