% What an unknown procedure may have meant: another arity, another module, or the nearest name. And
% which import would mend a syntax error.

'$write_suggestions'(Procedure) :-
    '$strip_module'(Procedure, user, Module, Name/Arity),
    atom(Name),
    '$absent_feature'(Name, Feature),
    \+ '$visible_procedure'(Module, _, Name, _),
    ( Feature == 'delimited continuations' -> memberchk(Name/Arity, [reset/3, shift/1]) ; true ),
    !,
    format("; FIDO has no ~w", [Feature]).
'$write_suggestions'(Procedure) :-
    (   '$few_errors',
        '$strip_module'(Procedure, user, Module, Name/Arity), atom(Name), integer(Arity),
        '$suggestion'(Module, Name, Arity, Format, Found),
        Found \== []
    ->  findall(Text, ( '$member'(One, Found), format(string(Text), "~q", [One]) ), Texts),
        atomic_list_concat(Texts, ', ', Joined),
        format(Format, [Joined])
    ;   true
    ).

'$suggestion'(Module, Name, _, "; did you mean ~w?", Found) :-
    findall(Name/Arity, '$visible_procedure'(Module, _, Name, Arity), All),
    sort(All, Found).
'$suggestion'(_, Name, Arity, "; ~w exists, but is not imported here", Found) :-
    findall(Home:Name/Arity, ( '$current_procedure'(Home, Name, Arity), \+ '$is_library'(Home) ),
            Found).
'$suggestion'(Module, Name, Arity, "; did you mean ~w?", [Nearest]) :-
    atom_codes(Name, Codes),
    length(Codes, Length),
    Length =< 100,
    Limit is max(1, min(3, (Length + 1) // 3)),
    findall(Rank-Other/OtherArity,
            ( '$visible_procedure'(Module, Home, Other, OtherArity),
              '$nearness'(Codes, Arity, Limit, Home:Other/OtherArity, Rank) ),
            Ranked),
    msort(Ranked, [_-Nearest|_]).

'$visible_procedure'(Module, Home, Name, Arity) :-
    '$current_procedure'(Home, Name, Arity),
    \+ sub_atom(Name, 0, _, _, $),
    '$resolve'(Module:Name/Arity, Home).

% Fewer edits come first, then the same arity, then the program's own procedures.
'$nearness'(Codes, Arity, Limit, Home:Name/OtherArity, rank(Edits, Gap, Library)) :-
    atom_codes(Name, Others),
    length(Codes, Length),
    length(Others, OtherLength),
    abs(Length - OtherLength) =< Limit,
    once(( between(1, Limit, Edits), '$within_edits'(Codes, Others, Edits) )),
    Edits < max(Length, OtherLength),
    Gap is abs(Arity - OtherArity),
    (   '$is_library'(Home) -> Library = true ; Library = false ).

% An edit drops, adds or changes a letter, or swaps two.
'$within_edits'([], [], _) :- !.
'$within_edits'([X|Xs], [X|Ys], Edits) :- !, '$within_edits'(Xs, Ys, Edits).
'$within_edits'(Xs, Ys, Edits) :-
    Edits > 0,
    Left is Edits - 1,
    '$edit'(Xs, Ys, RestXs, RestYs),
    '$within_edits'(RestXs, RestYs, Left).

'$edit'([_|Xs], Ys, Xs, Ys).
'$edit'(Xs, [_|Ys], Xs, Ys).
'$edit'([_|Xs], [_|Ys], Xs, Ys).
'$edit'([A, B|Xs], [B, A|Ys], Xs, Ys).

% The line has a word or a symbol that is an operator only in a library, just at or before the fault.
'$suggest_import'(place(File, Line, Column)) :-
    '$few_errors',
    catch('$source_line'(File, Line, Text), error(_, _), fail),
    Offset is Column - 1,
    sub_string(Text, 0, Offset, _, Before),
    sub_string(Text, Offset, _, 0, After),
    '$member'(Library, [clpfd, chr, ccfd, fido]),
    '$exports'(Library, Exports),
    '$member'(op(_, _, Name), Exports),
    '$source_module'(Module),
    \+ current_op(_, _, Module:Name),
    (   split_string(Before, " \t", "", Words), '$append'(_, [Word, ""], Words), atom_string(Name, Word)
    ;   string_concat(Name, Rest, After), '$ends_token'(Name, Rest)
    ),
    !,
    format(user_error, "note: ~w is an operator after :- use_module(library(~w)).~n", [Name, Library]).
'$suggest_import'(_).

'$ends_token'(Name, Rest) :-
    sub_atom(Name, _, 1, 0, Last),
    \+ ( sub_atom(Rest, 0, 1, _, Next),
         '$member'(Class, [csym, prolog_symbol]), char_type(Last, Class), char_type(Next, Class) ).
