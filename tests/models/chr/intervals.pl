% A solver for bounds, with operators of its own.
:- use_module(library(chr)).
:- op(700, xfx, [::, le, ne]).
:- chr_constraint (::)/2, (le)/2, (ne)/2, add/3, enumerate/1.

empty     @ _ :: A-B <=> A > B | fail.
known     @ X :: A-B <=> number(X) | A =< X, X =< B.
meet      @ X :: A-B, X :: C-D <=> L is max(A, C), H is min(B, D), X :: L-H.
single    @ X :: A-A <=> X = A.

X le Y <=> number(X), number(Y) | X =< Y.
X le Y, X :: A-_, Y :: C-D ==> A > C | Y :: A-D.
X le Y, X :: A-B, Y :: _-D ==> B > D | X :: A-D.

X ne X <=> fail.
X ne Y <=> ground(X-Y) | true.

add(X, Y, Z) <=> number(X), number(Y) | Z is X + Y.
add(X, Y, Z), X :: A-B, Y :: C-D, Z :: E-F ==>
    L is A + C, H is B + D, ( L > E ; H < F ) | Z :: L-H.

enumerate([]) <=> true.
enumerate([X|Xs]) <=> number(X) | enumerate(Xs).
X :: A-B \ enumerate([X|Xs]) <=> between(A, B, X), enumerate(Xs).

bounds(X, Bounds) :- find_chr_constraint(Y :: Bounds), Y == X.

main :-
    X :: 3-9, Y :: 1-5, Z :: 0-20,
    X le Y, add(X, Y, Z), X ne Y,
    maplist(bounds, [X, Y, Z], Bounds),
    writeln(Bounds),
    forall(enumerate([X, Y]), writeln(X+Y=Z)).
