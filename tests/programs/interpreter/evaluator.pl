:- module(evaluator, [run/2]).
:- use_module(library(assoc)).

run(Program, Pairs) :-
    empty_assoc(Empty),
    foldl(execute, Program, Empty, Store),
    assoc_to_list(Store, Pairs).

execute(set(X, E), S0, S) => value(E, S0, V), put_assoc(X, S0, V, S).
execute(print(E), S0, S) => value(E, S0, V), writeln(V), S = S0.
execute(if(C, T, _), S0, S), value(C, S0, 1) => foldl(execute, T, S0, S).
execute(if(_, _, E), S0, S) => foldl(execute, E, S0, S).
execute(while(C, B), S0, S) => append(B, [while(C, B)], Again), execute(if(C, Again, []), S0, S).

value(N, _, N) :- integer(N), !.
value(var(X), S, V) :- ( get_assoc(X, S, V) -> true ; throw(runtime(unset(X))) ).
value(apply(Op, A, B), S, V) :- value(A, S, X), value(B, S, Y), operate(Op, X, Y, V).

operate(>, X, Y, V) :- !, ( X > Y -> V = 1 ; V = 0 ).
operate('%', X, Y, V) :- !, V is X mod Y.
operate(/, X, Y, V) :- !, V is X // Y.
operate(Op, X, Y, V) :- E =.. [Op, X, Y], V is E.
