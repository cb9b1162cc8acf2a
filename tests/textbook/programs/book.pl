% What the tests of the textbook engine compile and run.
p(X, Y, Z) :- q(U, V, W), r(Y, Z, U), s(U, W), t(X, V).
q(_, _, _).
r(_, _, _).
s(_, _).
t(a, b).

n(X) :- !, f(X).
deep(X) :- f(X), !, f(X).
f(_).

wrap(T) :- f(X), box(X, T), f(X).
box(X, box(X)).

key(a).
key(b).
key(f(_)).
key(a).
key(_).
key([]).
key([_|_]).

odd(X) :- ( X = 1.5 -> ! ; f(["s", 'A b', ':-', 'it\'s', -1, -1r3, nil, 100000000000000000000|X]) ).

% Y is older than the choice point, and is bound again after backtracking.
again(Z) :- two(Y), Y == 2, Z = Y.
two(1).
two(2).

trimmed :- q(A, B, C), s(B, C), below, f(A).
below :- f(_), f(_).

count(0) :- !.
count(N) :- q(A, B, _), s(f(A, B, N), B), M is N - 1, count(M).

% Z is unbound in its slot when the rest of the clause is put aside for the table.
:- table reach/2.
reach(X, Y) :- f(Z), reach(X, Via), edge(Via, Z), Y = Z.
reach(X, Y) :- edge(X, Y).
edge(a, b).
edge(b, c).
edge(c, a).
