% What counting and plotting a query need of the library.

% Calls a query's goal. Counts and recordings take in this goal and no more (wam/trace/gate.h).
'$observed'(Goal, Names) :-
    (   current_prolog_flag(explain_failure, true)
    ->  (   '$watched'(Goal, Names) *-> true
        ;   flush_output, why:explain(Goal, Names, user_error), fail
        )
    ;   '$watched'(Goal, Names)
    ).

'$watched'(Goal, Names) :-
    (   '$cannot_start'(Goal, user)
    ->  call(Goal)
    ;   nb_current('$stepper', waiting)
    ->  '$step_query'(Goal, Names)
    ;   '$gate_is_shut'
    ->  setup_call_cleanup(true, '$through_gate'(Goal, Names), '$shut_gate'),
        (   nb_current('$regions', wanted) -> linear:note_region(Names) ; true )
    ;   call(Goal)
    ).

'$want_regions' :- nb_setval('$regions', wanted).
'$take_regions'(Regions) :- nb_setval('$regions', []), linear:take_regions(Regions).

% A misspelt goal is no run to show, and must not replace the plot or the page of the last one.
'$cannot_start'(Qualified, Outer) :-
    '$strip_module'(Qualified, Outer, Module, Goal),
    callable(Goal),
    (   Goal = (First, _)
    ->  '$cannot_start'(First, Module)
    ;   functor(Goal, Name, Arity),
        \+ '$resolve'(Module:Name/Arity, _),
        current_prolog_flag(unknown, error)
    ).

% A picture or a page must not take the place of a program.
'$is_program_file'(File) :-
    '$has_extension'(File, [pl, pro, prolog, fido, chr, wam, lisp, lsp, asd, mzn, dzn, fzn]).
'$is_program_file'(File) :- '$source_file'(Path, _), same_file(File, Path).

% A row of the profile: the text and the place of a site (wam/trace/sources.c), and a key that all
% sites of one goal share. Query is the text of the query that was recorded.
'$describe_site'(Query, site(none, '$query'/_, Callee, Later, Class), Row) :- !, % it is stepped
    '$describe_site'(Query, site(query, [], Callee, Later, Class), Row).
'$describe_site'(Query, site(Place, Caller, Callee, Later, Class), [Text, Where, Key]) :-
    (   Place == query -> Source = text(Query) ; Source = Place ),
    (   '$goalless_site'(Callee, Class, Text)
    ->  '$site_place'(Place, Caller, _, Where),
        Which = 0
    ;   '$source_goal'(Source, Callee, Later, Text, Line)
    ->  '$site_place'(Place, Caller, Line, Where)
    ;   '$callee_text'(Callee, Text),
        '$site_place'(Place, Caller, _, Where)
    ),
    ignore(Which = Later),
    format(string(Key), "~q", [key(Place, Where, Text, Which)]).

'$goalless_site'([], [], "(unification)") :- !.
'$goalless_site'([], stated(Name), Text) :- !, atom_string(Name, Text).
'$goalless_site'([], rule(Name), Text) :- !, format(string(Text), "rule ~w", [Name]).
'$goalless_site'([], Name, Text) :- format(string(Text), "(woken for ~w)", [Name]).

'$site_place'(query, _, _, "query").
'$site_place'(none, Caller, _, Where) :-
    (   Caller == [] -> Where = "" ; format(string(Where), "~w", [Caller]) ).
'$site_place'(place(File, First, _), _, Line, Where) :-
    (   var(Line) -> Line = First ; true ),
    file_base_name(File, Base),
    format(string(Where), "~w:~d", [Base, Line]).

'$callee_text'(Name/Arity, Text) :-
    (   Name == '$post'
    ->  Text = "(a relation of clpfd)"
    ;   sub_atom(Name, 0, 1, _, $), '$family'(Name/Arity, Family), atom(Family)
    ->  sub_string(Name, 1, _, 0, Text)
    ;   format(string(Text), "~w/~d", [Name, Arity])
    ).

% As family() in wam/trace/sources.c.
'$family'(Name/Arity, Family) :-
    (   ( sub_atom(Name, 0, _, _, #) ; Name == '$post' ) -> Family = relation
    ;   ( sub_atom(Name, 0, _, _, '$forward(') ; Name == (forward) ) -> Family = (forward)
    ;   ( sub_atom(Name, 0, _, _, '$lookahead(') ; Name == (lookahead) ) -> Family = (lookahead)
    ;   Family = Name/Arity
    ).

% Text and Line are those of the goal that calls Name/Arity in the clause at Place, and that Later
% more such goals follow. Fails if the source cannot be read again.
'$source_goal'(Place, Name/Arity, Later, Text, Line) :-
    catch('$source_clause'(Place, Clause, Names, Lines), error(_, _), fail),
    '$family'(Name/Arity, Like),
    '$goals_like'(Clause, Like, [], Backwards),
    length(After, Later),
    '$append'(After, [Goal|_], Backwards),
    !,
    '$goal_spelling'(Goal, Names, Written),
    (   '$member'(Line-Whole, Lines), '$spelt_in'(Whole, Written, Spelt)
    ->  Text = Spelt
    ;   Text = Written
    ).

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

% Adds the goals of a body that are of the family Like to a list, last first.
'$goals_like'(Body, Like, Found, All) :-
    (   \+ callable(Body) -> All = Found
    ;   functor(Body, Name, Arity), '$family'(Name/Arity, Like) -> All = [Body|Found]
    ;   '$inner_goals'(Body, Goals) -> '$goals_like_each'(Goals, Like, Found, All)
    ;   All = Found
    ).

'$goals_like_each'([], _, All, All).
'$goals_like_each'([Goal|Goals], Like, Found, All) :-
    '$goals_like'(Goal, Like, Found, More),
    '$goals_like_each'(Goals, Like, More, All).

'$inner_goals'((A, B), [A, B]).
'$inner_goals'((A ; B), [A, B]).
'$inner_goals'((A -> B), [A, B]).
'$inner_goals'((A *-> B), [A, B]).
'$inner_goals'(\+ A, [A]).
'$inner_goals'(_:A, [A]).
'$inner_goals'(once(A), [A]).
'$inner_goals'(catch(A, _, B), [A, B]).
'$inner_goals'(findall(_, A, _), [A]).
'$inner_goals'(forall(A, B), [A, B]).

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
