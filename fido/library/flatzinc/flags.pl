% MiniZinc's standard flags for a solver.

read_flags(Words, Flags) :-
    flag_terms(Words, Flags),
    (   findall(File, member(file(File), Flags), [_])
    ->  true
    ;   usage_error("give just one FlatZinc file", [])
    ).

flag_terms([], []).
flag_terms([Word|Words], [Flag|Flags]) :-
    (   standard_flag(Word, Flag)
    ->  flag_value(Flag, Word, Words, Rest)
    ;   sub_atom(Word, 0, _, _, -)
    ->  usage_error("there is no option ~w for a FlatZinc file", [Word])
    ;   Flag = file(Word), Rest = Words
    ),
    flag_terms(Rest, Flags).

standard_flag('-a', all).
standard_flag('-n', solutions(_)).
standard_flag('-i', intermediate).
standard_flag('-f', free).
standard_flag('-s', statistics).
standard_flag('-v', verbose).
standard_flag('-p', workers(_)).
standard_flag('-r', seed(_)).
standard_flag('-t', time(_)).

flag_value(Flag, Word, Words, Rest) :-
    (   atom(Flag)
    ->  Rest = Words
    ;   Words = [Text|Rest], atom_number(Text, Number), integer(Number),
        ( Number >= 0 ; Flag = seed(_) )
    ->  arg(1, Flag, Number)
    ;   usage_error("~w needs a whole number", [Word])
    ).

usage_error(Format, Arguments) :-
    format(string(Text), Format, Arguments),
    throw(error(flatzinc(Text), _)).
