% Differentiates and simplifies.
:- use_module([calculus, simplify]).
:- initialization(main, main).

main :-
    forall(member(E, [x^3 + 2*x, sin(x)*cos(x), -(x^2) - (1 - x), log(x^2)/x]),
           ( d(E, x, D), simplify(D, S), print(E), write('  =>  '), print(S), nl,
             value_at(S, x = 2, V), format("    ~g ~15g~n", [V, V]) )),
    term_to_atom(T, 'f(X, Y, X) + "s" - \'a b\''),
    numbervars(T, 0, _),
    writeq(T), nl, write_canonical([1 - 2, - 1, -(-(1)), 'X']), nl,
    catch(d(_, x, _), error(Error, _), ( print(Error), nl )),
    X is 2 ** 100 // 3 ** 20 + max(1, 2) + truncate(1.0e20), print(X), nl.
