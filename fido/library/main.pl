% For scripts:  :- initialization(main, main).  calls main/1 with the command line's arguments.
:- module(main, [main/0, argv_options/3]).

%!  main
%   Calls the program's main/1 with the arguments that follow -- on the command line.
main :-
    current_prolog_flag(argv, Arguments),
    (   \+ '$resolve'(user:main/1, _), '$current_procedure'(Module, main, 1) -> true
    ;   Module = user
    ),
    call(Module:main, Arguments).

%!  argv_options(+Arguments, -Positional, -Options)
%   Turns --name=value into name(Value), --name into name(true) and --no-name into name(false).
argv_options([], [], []).
argv_options([Argument|Arguments], Positional, Options) :-
    (   Argument == (--)
    ->  Positional = Arguments, Options = []
    ;   atom_concat(--, Text, Argument)
    ->  long_option(Text, Option),
        Options = [Option|More],
        argv_options(Arguments, Positional, More)
    ;   Positional = [Argument|More],
        argv_options(Arguments, More, Options)
    ).

long_option(Text, Option) :-
    (   sub_atom(Text, Before, _, After, =)
    ->  sub_atom(Text, 0, Before, _, Words),
        sub_atom(Text, _, After, 0, Given),
        (   atom_number(Given, Number) -> Value = Number ; Value = Given )
    ;   atom_concat('no-', Words, Text)
    ->  Value = false
    ;   Words = Text, Value = true
    ),
    atomic_list_concat(Parts, -, Words),
    atomic_list_concat(Parts, '_', Name),
    Option =.. [Name, Value].
