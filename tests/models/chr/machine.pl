% A register machine, which also runs while the file is loaded.
:- use_module(library(chr)).
:- chr_constraint code(+, +), register(+, +), at(+).

code(L, add(R, S, Next)), register(S, Y) \ register(R, X), at(L) <=>
    Z is X + Y, register(R, Z), at(Next).
code(L, down(R, Next, _)) \ register(R, X), at(L) <=> X > 0 | Y is X - 1, register(R, Y), at(Next).
code(L, down(R, _, Zero)), register(R, 0) \ at(L) <=> at(Zero).
code(L, show(R)), register(R, X) \ at(L) <=> writeln(R = X).

triangle(N) :-
    code(1, add(sum, n, 2)), code(2, down(n, 1, 3)), code(3, show(sum)),
    register(n, N), register(sum, 0), at(1).

:- initialization(\+ \+ triangle(10)).

main :- triangle(5000).
