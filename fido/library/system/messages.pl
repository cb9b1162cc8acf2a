% Printing messages: `file:line:column: text`, and under an error the source line.

:- dynamic((user:message_hook/3, '$excerpt_stream'/2)).
:- multifile((user:message_hook/3, prolog:message/3, prolog:error_message/3)).

%!  print_message(+Kind, +Message)
%   Prints an error, a warning or an informational message on user_error.
print_message(Kind, Message) :-
    '$must_be'(nonvar, Kind),
    '$current_place'(Place),
    '$print_message'(Kind, Message, Place).

'$print_message'(Kind, Message, Place) :-
    '$message_lines'(Message, Lines),
    (   user:message_hook(Message, Kind, Lines) -> true
    ;   Kind == silent -> true
    ;   '$lines_text'(Lines, Text),
        catch(flush_output(user_output), error(_, _), true),
        '$show_message'(Kind, Text, Place),
        (   subsumes_term(error(syntax_error(_), _), Message) -> '$suggest_import'(Place) ; true )
    ).

'$show_message'(error, Text, Place) :- !,
    '$count_errors'(1),
    (   Place == none -> format(user_error, "error: ", []) ; '$show_place'(Place) ),
    format(user_error, "~w~n", [Text]),
    '$show_excerpt'(Place).
'$show_message'(warning, Text, Place) :- !,
    '$show_place'(Place),
    format(user_error, "warning: ~w~n", [Text]).
'$show_message'(_, Text, _) :- format(user_error, "% ~w~n", [Text]).

'$show_place'(none).
'$show_place'(place(File, Line, Column)) :- format(user_error, "~w:~d:~d: ", [File, Line, Column]).

'$count_errors'(Count) :-
    nb_getval('$errors', Before),
    After is Before + Count,
    nb_setval('$errors', After).

% Costly hints are left out once the file that is loading has had many errors.
'$few_errors' :-
    (   nb_current('$errors_before', Before), integer(Before)
    ->  nb_getval('$errors', Now), Now - Before < 50
    ;   true
    ).

% Prints a ball that nothing caught. Origin is the place of the directive or goal that was run.
'$report'(Ball) :- '$report'(Ball, none).

'$report'(Ball, Origin) :-
    (   Ball = error(_, Context), nonvar(Context), Context = place(_, _, _)
    ->  '$print_message'(error, Ball, Context)
    ;   subsumes_term(error(_, file(_, _, _, _)), Ball),
        Ball = error(Formal, file(File, Line, Offset, _)), integer(Line), integer(Offset)
    ->  Column is Offset + 1,
        '$print_message'(error, error(Formal, _), place(File, Line, Column))
    ;   '$ball_message'(Ball, Message),
        (   '$error_place'(Place), '$is_program_place'(Place)
        ->  '$print_error'(Message, Place),
            '$show_origin'(Origin, Place)
        ;   '$print_error'(Message, Origin)
        )
    ).

'$print_error'(Message, Clause) :-
    '$labeling_culprit'(Message, Clause, Clearer, Place),
    !,
    '$print_message'(error, Clearer, Place).
'$print_error'(Message, Clause) :-
    (   '$culprit_place'(Message, Clause, Found) -> Place = Found ; Place = Clause ),
    '$print_message'(error, Message, Place).

'$is_program_place'(place(File, _, _)) :- '$was_loaded'(File).

'$show_origin'(Origin, Place) :-
    (   Origin = place(File, _, _), Origin \== Place, '$was_loaded'(File)
    ->  '$show_place'(Origin),
        format(user_error, "note: called from this directive~n", [])
    ;   true
    ).

'$ball_message'(Ball, Message) :-
    (   ( Ball = error(_, _) ; '$message_text'(Ball, _, _) ; '$program_message'(Ball, _) )
    ->  Message = Ball
    ;   Message = '$unhandled'(Ball)
    ).

'$message_text'(Ball, Text) :-
    '$ball_message'(Ball, Message),
    message_to_string(Message, Text).

%!  message_to_string(+Message, -String)
%   String is the text that print_message/2 would print for Message.
message_to_string(Message, Text) :-
    '$message_lines'(Message, Lines),
    '$lines_text'(Lines, Text).

'$message_lines'(Message, Lines) :-
    (   var(Message) -> Lines = ["unknown message: ~p"-[Message]]
    ;   '$program_message'(Message, Found) -> Lines = Found
    ;   Message = error(Formal, Context), nonvar(Formal) -> '$error_lines'(Formal, Context, Lines)
    ;   '$message_text'(Message, Format, Arguments) -> Lines = [Format-Arguments]
    ;   Lines = ["unknown message: ~p"-[Message]]
    ).

'$program_message'(Message, Lines) :- prolog:message(Message, Lines, []).
'$program_message'(error(Formal, _), Lines) :-
    nonvar(Formal),
    prolog:error_message(Formal, Lines, []).

'$lines_text'(Lines, Text) :-
    catch(with_output_to(string(Text), forall('$member'(Line, Lines), '$write_element'(Line))),
          error(_, _),
          format(string(Text), "~q", [Lines])).

'$write_element'(nl) :- !, nl.
'$write_element'(flush) :- !.
'$write_element'(Format-Arguments) :- !, format(Format, Arguments).
'$write_element'(ansi(_, Format, Arguments)) :- !, format(Format, Arguments).
'$write_element'(Format) :- format(Format, []).

%!  print_message_lines(+Stream, +Prefix, +Lines)
%   Prints a list of Format-Arguments and nl, with Prefix before each line.
print_message_lines(Stream, Prefix, Lines) :-
    '$lines_text'(Lines, Text),
    split_string(Text, "\n", "", Parts),
    (   Prefix = kind(Kind) -> format(atom(Start), "~w: ", [Kind]) ; Start = Prefix ),
    forall('$member'(Part, Parts), ( format(Stream, Start, []), format(Stream, "~w~n", [Part]) )).

% The source line with a mark under the column. A long line is cut to the part around it.
'$show_excerpt'(Place) :-
    (   Place = place(File, Line, Column),
        catch('$source_line'(File, Line, Whole), error(_, _), fail),
        '$untabbed'(Whole, Text),
        string_length(Text, Length),
        Length > 0
    ->  Start is max(0, min(Column, Length) - 80),
        Shown is min(Length - Start, 120),
        sub_string(Text, Start, Shown, _, Part),
        Indent is min(Column - 1, Length) - Start,
        format(user_error, "    ~w~n    ~*c^~n", [Part, Indent, 0' ])
    ;   true
    ).

% Columns count a tab as up to the next multiple of 8.
'$untabbed'(Line, Text) :-
    split_string(Line, "\t", "", [First|Parts]),
    string_length(First, Column),
    '$tab_stops'(Parts, Column, Pieces),
    atomic_list_concat([First|Pieces], Text).

'$tab_stops'([], _, []).
'$tab_stops'([Part|Parts], Column, [Gap, Part|Pieces]) :-
    Width is 8 - Column mod 8,
    sub_string("        ", 0, Width, _, Gap),
    string_length(Part, Length),
    Next is Column + Width + Length,
    '$tab_stops'(Parts, Next, Pieces).

% The stream stays open while its file loads, so that many errors cost one pass over the text.
'$source_line'(File, Line, Text) :-
    (   nb_current('$excerpt', line(File, Line, Known))
    ->  Text = Known
    ;   '$excerpt_source'(File, Line, Stream),
        '$read_line_number'(Stream, Line, Text),
        nb_setval('$excerpt', line(File, Line, Text))
    ),
    (   '$reading'(File) -> true ; '$close_excerpts' ).

'$excerpt_source'(File, Line, Stream) :-
    '$excerpt_stream'(File, Stream),
    line_count(Stream, Current),
    Current =< Line,
    !.
'$excerpt_source'(File, _, Stream) :-
    '$close_excerpts',
    '$open_source'(File, Stream),
    assertz('$excerpt_stream'(File, Stream)).

% Opens a source again. Fails if it is gone, or was a pipe.
'$open_source'(File, Stream) :-
    (   '$source_text'(File, Text)
    ->  open_string(Text, Stream)
    ;   '$full_name'(File, Path),
        exists_file(Path),
        open(Path, read, Stream)
    ).

'$read_line_number'(Stream, Line, Text) :-
    repeat,
    line_count(Stream, Current),
    read_string(Stream, "\n", "\r", End, Read),
    ( Current >= Line ; End == -1 ),
    !,
    Text = Read.

'$close_excerpts' :-
    nb_setval('$excerpt', []),
    forall(retract('$excerpt_stream'(_, Stream)), close(Stream)).
