% Checking the modes and types that a constraint declares: as it is called, and whenever it wakes.

:- dynamic type/3.      % (Module, Type, alias(Other) or one_of(Constructors))
:- dynamic unchecked/1. % (Module), where an option has turned checks and tracing off

declare_type(Module, Declaration) :-
    (   nonvar(Declaration), Declaration = (Type ---> Alternatives), callable(Type)
    ->  semicolon_list(Alternatives, Constructors),
        Definition = one_of(Constructors)
    ;   nonvar(Declaration), Declaration = (Type == Other), callable(Type), callable(Other)
    ->  Definition = alias(Other)
    ;   callable(Declaration)
    ->  Type = Declaration, Definition = alias(any)
    ;   throw(error(chr_error(bad_type(Declaration)), _))
    ),
    retractall(type(Module, Type, _)),
    (   Definition = alias(Other), stands_for(Module, Other, Type)
    ->  throw(error(chr_error(bad_type(Declaration)), _))
    ;   assertz(type(Module, Type, Definition))
    ).

stands_for(Module, Alias, Type) :-
    nonvar(Alias),
    (   functor(Alias, Name, Arity), functor(Type, Name, Arity) -> true
    ;   type(Module, Alias, alias(Other)), stands_for(Module, Other, Type)
    ).

take_option(Module, Name, Value) :-
    (   memberchk(Name-Value, [debug-off, optimize-full]) -> assertz(unchecked(Module))
    ;   Name-Value == debug-on -> retractall(unchecked(Module))
    ;   true
    ).

basic_type(any, _, true).
basic_type(chr_identifier, _, true).
basic_type(chr_identifier(_), _, true).
basic_type(int, X, integer(X)).
basic_type(natural, X, ( integer(X), X >= 0 )).
basic_type(dense_int, X, ( integer(X), X >= 0 )).
basic_type(float, X, float(X)).
basic_type(number, X, number(X)).
basic_type(chr_enum(Values), X, memberchk(X, Values)).
basic_type(chr_enum(_, _), _, true).

% The type of an argument that is checked.
argument_type(Module, Indicator, Position, Type) :-
    \+ unchecked(Module),
    argument_mode(Module, Indicator, Position, Mode),
    Mode =.. [_, Type],
    Type \== any.

warn_of_unknown_types(Module, Indicator-Place) :-
    forall(( argument_type(Module, Indicator, _, Type),
             \+ basic_type(Type, _, _), \+ type(Module, Type, _) ),
           '$print_message'(warning, chr_error(unknown_type(Type)), Place)).

% Goals check a constraint that is `called` or `woken`.
checks(Module, When, Constraint, Goals) :-
    findall(Constraint-Goal, check(Module, When, Constraint, Goal), Found),
    maplist(own_check(Constraint), Found, Goals).

own_check(Constraint, Constraint-Goal, Goal).

check(Module, called, Constraint, Goal) :-
    \+ unchecked(Module),
    functor(Constraint, Name, Arity),
    argument_mode(Module, Name/Arity, Position, Mode),
    arg(Position, Constraint, X),
    (   functor(Mode, +, _)
    ->  Goal = ( nonvar(X) -> true ; throw(error(instantiation_error, context(Name/Arity, _))) )
    ;   functor(Mode, -, _),
        Goal = ( var(X) -> true ; throw(error(uninstantiation_error(X), context(Name/Arity, _))) )
    ).
check(Module, When, Constraint, Goal) :-
    functor(Constraint, Name, Arity),
    argument_type(Module, Name/Arity, Position, Type),
    \+ ( When == woken, ground_argument(Module, Name/Arity, Position) ),
    arg(Position, Constraint, X),
    Check = chr:check_type(Type, X, Module, Name/Arity),
    (   basic_type(Type, X, Test) -> Goal = ( Test -> true ; Check ) ; Goal = Check ).

check_type(Type, Term, Module, Indicator) :-
    (   ( var(Term) ; var(Type) ) -> true
    ;   basic_type(Type, Term, Test)
    ->  ( call(Test) -> true ; throw(error(type_error(Type, Term), context(Indicator, _))) )
    ;   type(Module, Type, Definition)
    ->  check_defined(Definition, Type, Term, Module, Indicator)
    ;   true
    ).

check_defined(alias(Other), _, Term, Module, Indicator) :- check_type(Other, Term, Module, Indicator).
check_defined(one_of(Constructors), Type, Term, Module, Indicator) :-
    functor(Term, Name, Arity),
    (   member(Constructor, Constructors), functor(Constructor, Name, Arity)
    ->  check_arguments(1, Arity, Constructor, Term, Module, Indicator)
    ;   throw(error(type_error(Type, Term), context(Indicator, _)))
    ).

check_arguments(Position, Arity, Constructor, Term, Module, Indicator) :-
    (   Position > Arity -> true
    ;   arg(Position, Constructor, Type),
        arg(Position, Term, Argument),
        (   Position =:= Arity
        ->  check_type(Type, Argument, Module, Indicator)
        ;   check_type(Type, Argument, Module, Indicator),
            Next is Position + 1,
            check_arguments(Next, Arity, Constructor, Term, Module, Indicator)
        )
    ).
