% All ways to halve 1..28 with equal sums and equal sums of squares.
:- use_module(library(clpfd)).

main :- findall(x, halves(14), All), length(All, N), write(N), nl.

halves(N) :-
    Top is 2 * N, half(N, Top, As), half(N, Top, Bs), As = [1|_], append(As, Bs, Xs),
    all_different(Xs), label(Xs).

half(N, Top, Xs) :-
    length(Xs, N), Xs ins 1..Top, rising(Xs), maplist(square, Xs, Squares),
    Sum is Top * (Top + 1) // 4, sum(Xs, #=, Sum),
    SumOfSquares is Top * (Top + 1) * (2 * Top + 1) // 12, sum(Squares, #=, SumOfSquares).

rising([_]).
rising([A,B|Xs]) :- A #< B, rising([B|Xs]).

square(X, Y) :- Y #= X * X.
