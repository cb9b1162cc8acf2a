% Arithmetic that runs both ways, on integers of any size.
:- use_module(library(clpfd)).

factorial(0, 1).
factorial(N, F) :- N #> 0, M #= N - 1, F #= N * G, factorial(M, G).

fac(N, F) :- zcompare(Order, N, 0), fac(Order, N, F).

fac(=, _, 1).
fac(>, N, F) :- F #= G * N, M #= N - 1, fac(M, G).

fibonacci(N, F) :- fibonacci(N, 0, 1, F).

fibonacci(0, F, _, F).
fibonacci(N, A, B, F) :- N #> 0, M #= N - 1, C #= A + B, F #>= B, fibonacci(M, B, C, F).

main :-
    forall(factorial(47, F), writeln(F)),
    forall(fac(30, F), writeln(F)),
    forall(factorial(N, 1), writeln(N)),
    forall(factorial(N, 3628800), writeln(N)),
    ( factorial(_, 3) -> writeln(yes) ; writeln(no) ),
    forall(limit(6, factorial(N, F)), writeln(N-F)),
    once(factorial(Big, 265252859812191058636308480000000)), writeln(Big),
    forall(fibonacci(200, F), writeln(F)),
    forall(fibonacci(N, 832040), writeln(N)).
