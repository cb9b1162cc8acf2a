% Gates as constraints, an adder made of them, and search in a rule's body.
:- use_module(library(chr)).
:- chr_constraint and/3, or/3, xor/3, bit/1, search/0.

and(0, _, Z) <=> Z = 0.
and(_, 0, Z) <=> Z = 0.
and(1, Y, Z) <=> Y = Z.
and(X, 1, Z) <=> X = Z.
and(X, Y, 1) <=> X = 1, Y = 1.
and(X, X, Z) <=> X = Z.
and(X, Y, A) \ and(X, Y, B) <=> A = B.

or(1, _, Z) <=> Z = 1.
or(_, 1, Z) <=> Z = 1.
or(0, Y, Z) <=> Y = Z.
or(X, 0, Z) <=> X = Z.
or(X, Y, 0) <=> X = 0, Y = 0.

xor(0, Y, Z) <=> Y = Z.
xor(X, 0, Z) <=> X = Z.
xor(X, Y, 0) <=> X = Y.
xor(X, X, Z) <=> Z = 0.
xor(1, Y, 1) <=> Y = 0.
xor(X, 1, 1) <=> X = 0.

bit(X) <=> nonvar(X) | true.
search, bit(X) # passive <=> ( X = 0 ; X = 1 ), search.
search <=> true.

adder(A, B, Sum, In, Out) :-
    xor(A, B, Half), and(A, B, C1), xor(Half, In, Sum), and(Half, In, C2), or(C1, C2, Out).

main :-
    As = [_, _, _], Bs = [_, _, _],
    foldl(adder, As, Bs, [1, 0, 1], 0, 0),
    maplist(bit, As), maplist(bit, Bs),
    forall(search, writeln(As+Bs)),
    adder(1, X, Y, 0, 1),
    writeln(X-Y).
