% Sorting and searching with zcompare/3, before the numbers are known.
:- use_module(library(clpfd)).

insert(X, nil, t(nil, X, nil)).
insert(X, t(L, Y, R), Tree) :- zcompare(Order, X, Y), place(Order, X, t(L, Y, R), Tree).

place(=, _, Tree, Tree).
place(<, X, t(L0, Y, R), t(L, Y, R)) :- insert(X, L0, L).
place(>, X, t(L, Y, R0), t(L, Y, R)) :- insert(X, R0, R).

items(nil) --> [].
items(t(L, X, R)) --> items(L), [X], items(R).

sorted(Xs, Ys) :- foldl(insert, Xs, nil, Tree), phrase(items(Tree), Ys).

collatz(1) --> [1].
collatz(N) --> { N #> 1, ( N #= 2 * M ; N #= 2 * _ + 1, M #= 3 * N + 1 ) }, [N], collatz(M).

main :-
    forall(sorted([5, -2, 9, 5, 0], Ys), writeln(Ys)),
    X in 0..9,
    forall(sorted([3, 6, X], Ys), ( fd_dom(X, Dom), length(Ys, N), print(N-Dom), nl )),
    forall(phrase(collatz(11), Steps), writeln(Steps)),
    length(Path, 9),
    forall(phrase(collatz(_), Path), writeln(Path)).
