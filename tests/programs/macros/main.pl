% A program that is rewritten as it loads.
:- use_module(expansions).
:- initialization(main).

enumeration(colour, [red, green, blue]).

memoized fib/2.
fib(N, F) :- N < 2, !, F = N.
fib(N, F) :- A is N - 1, B is N - 2, fib(A, X), fib(B, Y), F is X + Y.

area(R, A) :- square(R, S), unless(S =:= 0, log(area(R))), A is pi * S.

:- if(current_predicate(colour/2)).
variant(enumerated).
:- elif(true).
variant(plain).
:- else.
variant(never).
:- endif.

main :-
    forall(colour(C, N), writeln(N-C)),
    fib(150, F), writeln(F),
    area(2, A), format("~6f~n", A),
    variant(V), writeln(V),
    expand_goal(( square(3, S), unless(S > 9, fail) ), Goal), portray_clause((big(S) :- Goal)),
    halt.
