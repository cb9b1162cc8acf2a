% An expert system that chains forward, and explains itself.
:- use_module(shell).
:- [animals].
:- initialization(main, main).

main :-
    maplist(tell_fact, [has(hair), eats(meat), colour(tawny), has(stripes)]),
    saturate,
    explain(is_a(tiger)),
    listing(shell:known/2),
    forall(clause(rule(Name, R), true), ( R = (if _ then is_a(_)) -> print(Name:R), nl ; true )).
