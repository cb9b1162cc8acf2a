% Runs a program in a small imperative language.
:- use_module(lexer).
:- use_module(parser).
:- use_module(evaluator, [run/2]).
:- initialization(main, main).

main([File]) :-
    phrase_from_file(tokens(Tokens), File),
    phrase(program(Program), Tokens),
    Program = [First|_],
    print(First), nl,
    catch(run(Program, Store), runtime(Why), ( format("runtime error: ~w~n", [Why]), Store = [] )),
    forall(member(Name-Value, Store), format("~a~t~8|= ~D~n", [Name, Value])),
    catch(run([print(var(nowhere))], _), runtime(Error), ( print(Error), nl )).
