% The values of options, keys and flags that were released, and that no list of names shows.
:- use_module(library(clpfd)).

case(labeling_options) :-
    forall(member(Option, [ leftmost, ff, ffc, min, max, dom_wdeg, random_variable(1), up, down,
                            random_value(1), step, enum, bisect, min(X), max(X) ]),
           (   X in 1..2,
               findall(X, labeling([Option], [X]), Xs),
               msort(Xs, [1, 2])
           )).
case(restarts) :-
    forall(member(Policy, [luby(10), geometric(10, 1.5)]),
           ( X in 1..2, labeling([restart(Policy), max(X)], [X]) -> X == 2 )).
case(statistics_keys) :-
    forall(member(Key, [ cputime, process_cputime, runtime, walltime, real_time, globalused,
                         localused, trailused, stack, stack_limit, global_stack, local_stack,
                         memory, atoms, collections, inferences, wakes ]),
           ( statistics(Key, Value), ground(Value) )).
case(engines) :-
    forall(member(Engine, [busy, optimized]),
           ( set_prolog_flag(engine, Engine), current_prolog_flag(engine, Engine) )).
