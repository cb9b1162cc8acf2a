% Merge sort on chains, and sorting an array by exchanges.
:- use_module(library(chr)).
:- chr_constraint next/2, chain/2, cell/2, read_from/2.

next(A, B) \ next(A, C) <=> A < B, B < C | next(B, C).
chain(N, A), chain(N, B) <=> A < B | M is N + 1, chain(M, A), next(A, B).

next(A, B) \ read_from(A, List) <=> List = [A|Rest], read_from(B, Rest).
read_from(A, List) <=> List = [A].

cell(I, V), cell(J, W) <=> I < J, V > W | format("~d/~d ", [I, J]), cell(I, W), cell(J, V).

main :-
    maplist(chain(0), [13, 2, 8, 21, 1, 34, 5, 3]),
    find_chr_constraint(chain(3, Least)),
    read_from(Least, Sorted),
    writeln(Sorted),
    maplist(cell, [1, 2, 3, 4, 5], [40, 10, 50, 30, 20]),
    nl,
    forall(find_chr_constraint(cell(I, V)), writeln(I-V)).
