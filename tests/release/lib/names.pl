% The names that a Prolog program can use. The libraries to look at are the program's arguments.

print_names :- forall(usable(Kind, Name), format("~w ~q~n", [Kind, Name])).

usable(predicate, Name/Arity) :-
    predicate_property(system:Head, built_in),
    functor(Head, Name, Arity),
    \+ sub_atom(Name, 0, _, _, $).
usable(flag, Flag) :- current_prolog_flag(Flag, _).
usable(function, Name/Arity) :- current_arithmetic_function(Head), functor(Head, Name, Arity).
usable(operator, op(Priority, Type, Name)) :- current_op(Priority, Type, Name).
usable(library(Module), Export) :-
    current_prolog_flag(argv, Arguments),
    member(Module, Arguments),
    use_module(library(Module), []),
    member(Property, [exports(Exports), exported_operators(Exports)]),
    module_property(Module, Property),
    member(Export, Exports).
