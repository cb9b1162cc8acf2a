% A small kakuro and a KenKen: cages of sums, products and quotients.
:- use_module(library(clpfd)).

run(Sum-Cells) :- Cells ins 1..9, all_distinct(Cells), sum(Cells, #=, Sum).

cage(N + Cells) :- sum(Cells, #=, N).
cage(N * Cells) :- foldl([X, P, P * X]>>true, Cells, 1, Product), Product #= N.
cage(N - [A, B]) :- A - B #= N #\/ B - A #= N.
cage(N / [A, B]) :- A #= N * B #\/ B #= N * A.

kakuro([A, B, C, D, E, F, G]) :-
    maplist(run, [16-[A, B], 17-[C, D, E], 4-[F, G], 17-[A, C], 15-[B, D, F], 5-[E, G]]).

kenken(Cells) :-
    Rows = [[A, B, C, D], [E, F, G, H], [I, J, K, L], [M, N, O, P]],
    append(Rows, Cells),
    Cells ins 1..4,
    transpose(Rows, Columns),
    maplist(all_different, Rows),
    maplist(all_different, Columns),
    maplist(cage, [6 * [A, B, E], 7 + [C, D], 3 - [F, J], 6 + [G, H, L], 2 / [I, M],
                   8 * [K, O, P], 3 + [N]]).

main :- forall(( member(Puzzle, [kakuro, kenken]), call(Puzzle, Vs), label(Vs) ), writeln(Vs)).
