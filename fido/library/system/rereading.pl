% Reading a clause again, to show a goal as its source spells it. Profiles, errors and --why do so.

'$goal_spelling'(Goal, Names, Text) :-
    term_variables(Goal, Variables),
    '$with_blanks'(Variables, Names, All),
    Options = [quoted(true), variable_names(All), max_depth(30), module(user),
               spacing(next_argument)],
    with_output_to(string(Text), '$write_goal'(Goal, Options)).

'$with_blanks'([], Names, Names).
'$with_blanks'([Variable|Variables], Names, All) :-
    (   '$member'(_ = Named, Names), Named == Variable
    ->  All = Rest
    ;   All = ['_' = Variable|Rest]
    ),
    '$with_blanks'(Variables, Names, Rest).

% Lines holds Number-Text for each line of the clause.
'$source_clause'(text(Text), Goal, Names, [1-Text]) :-
    term_string(Goal, Text, [variable_names(Names), module(user)]).
'$source_clause'(Place, Body, Names, Lines) :-
    '$placed_clause'(Place, Clause, Names, Lines),
    ( Clause = (_ :- Body) ; Clause = (:- Body) ).

'$placed_clause'(place(File, Line, Column), Clause, Names, Lines) :-
    '$reading_from'(File, Line, In, '$read_at'(In, Line, Column, Clause, Names, Last)),
    '$reading_from'(File, Line, Again,
                    findall(Number-Text,
                            ( between(Line, Last, Number),
                              '$read_line_number'(Again, Number, Text) ),
                            Lines)).

'$reading_from'(File, Line, Stream, Goal) :-
    setup_call_cleanup('$open_source'(File, Stream),
                       (   Before is Line - 1,
                           ( Before > 0 -> '$read_line_number'(Stream, Before, _) ; true ),
                           once(Goal)
                       ),
                       close(Stream)).

'$read_at'(Stream, Line, Column, Clause, Names, Last) :-
    repeat,
    read_term(Stream, Clause, [variable_names(Names), term_position(Position), module(user)]),
    Position = '$stream_position'(_, Start, Offset, _),
    ( Start > Line ; Offset >= Column - 1 ; Clause == end_of_file ),
    !,
    Start == Line,
    line_count(Stream, Last).

% Spelt is the part of a line that is Written, but for its blanks.
'$spelt_in'(Line, Written, Spelt) :-
    string_chars(Line, Chars),
    string_chars(Written, [First|Wanted]),
    '$append'(_, [First|Rest], Chars),
    '$same_but_for_blanks'(Wanted, Rest, Taken),
    !,
    string_chars(Spelt, [First|Taken]).

'$same_but_for_blanks'([], Rest, []) :-
    (   '$member'(Next, Rest), Next \== ' ' -> memberchk(Next, [',', '.', ;, ')', '}', '%'])
    ;   true
    ).
'$same_but_for_blanks'([Char|Wanted], Chars, Taken) :-
    (   Char == ' ' -> '$same_but_for_blanks'(Wanted, Chars, Taken)
    ;   Chars = [' ', ' '|Rest] -> '$same_but_for_blanks'([Char|Wanted], [' '|Rest], Taken)
    ;   Chars = [' '|Rest] -> Taken = [' '|More], '$same_but_for_blanks'([Char|Wanted], Rest, More)
    ;   Chars = [Char|Rest], Taken = [Char|More], '$same_but_for_blanks'(Wanted, Rest, More)
    ).
