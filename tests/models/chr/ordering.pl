% A partial order on variables, and what is left in the store.
:- use_module(library(chr)).
:- chr_constraint leq/2, maximum/3.

leq(X, X) <=> true.
leq(X, Y), leq(Y, X) <=> X = Y.
leq(X, Y) \ leq(X, Y) <=> true.
leq(X, Y), leq(Y, Z) ==> leq(X, Z).

leq(X, Y) \ maximum(X, Y, Z) <=> Z = Y.
leq(Y, X) \ maximum(X, Y, Z) <=> Z = X.
maximum(X, X, Z) <=> Z = X.
maximum(X, Y, Z) ==> leq(X, Z), leq(Y, Z).

place(Vars, X, N) :- nth1(N, Vars, Y), Y == X, !.

show(Vars, Goal) :-
    \+ \+ ( Goal,
            maplist(place(Vars), Vars, Classes),
            findall(I-J, ( find_chr_constraint(leq(X, Y)), place(Vars, X, I), place(Vars, Y, J) ), Left),
            msort(Left, Sorted),
            writeln(Classes-Sorted) ).

main :-
    show([A, B, C], ( leq(A, B), leq(B, C) )),
    show([A, B, C], ( leq(A, B), leq(B, C), A = C )),
    show([A, B, C], ( maximum(A, B, C), leq(C, A) )),
    show([A, B, C, D], ( maximum(A, B, C), maximum(C, A, D) )).
