% A closed tour of a knight, as one circuit.
:- use_module(library(clpfd)).

moves(N, Square, Next) :-
    findall(To, jump(N, Square, To), [First|Others]),
    foldl([To, D, D \/ To]>>true, Others, First, Domain),
    Next in Domain.

jump(N, From, To) :-
    [X, Y, U, V] ins 1..N,
    From #= (Y - 1) * N + X,
    To #= (V - 1) * N + U,
    abs(X - U) * abs(Y - V) #= 2,
    label([X, Y, U, V]).

main :-
    numlist(1, 36, Squares),
    maplist(moves(6), Squares, Next),
    circuit(Next),
    once(label(Next)),
    writeln(Next).
