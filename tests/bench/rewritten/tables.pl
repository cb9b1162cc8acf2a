% fd/tables.pl in other words.
:- use_module(library(clpfd)).

spelling(times_10) :- ring(times(10), plain).
spelling(cubed) :- ring(cube, plain).
spelling(shifted) :- ring(plus(-1000), plain).
spelling(constant_column) :- ring(=, constant).
spelling(repeated_column) :- ring(=, repeated).
spelling(reversed_columns) :- ring(=, reversed).

times(K, V, W) :- W is K * V.
cube(V, W) :- W is V * V * V.

ring(Map, Shape) :- length(Xs, 16), numlist(0, 35, Ks), maplist(table(Map, Shape, Xs), Ks), label(Xs).

table(Map, Shape, Xs, K) :-
    I is K mod 16, J is (I + 1 + K // 16) mod 16, L is (I + 5 + 3 * (K // 16)) mod 16,
    nth0(I, Xs, X), nth0(J, Xs, Y), nth0(L, Xs, Z),
    findall(Row, ( allowed(K, A, B, C), maplist(Map, [A,B,C], Vs), shape(Shape, Vs, Row) ), Rows),
    shape(Shape, [X,Y,Z], Tuple), tuples_in([Tuple], Rows).

shape(plain, Row, Row).
shape(constant, [A,B,C], [A,B,C,7]).
shape(repeated, [A,B,C], [A,B,A,C]).
shape(reversed, [A,B,C], [C,B,A]).

allowed(K, A, B, C) :-
    between(0, 11, A), between(0, 11, B), between(0, 11, C),
    H is 1 + A + 12 * B + 144 * C + 1728 * K, (H * H mod 10007) * H mod 10007 mod 100 < 36.
