% The entry points that the host calls to load files and to run goals and queries.
% Each prints its own messages. A Status is 0 (success), 1 (failure) or 2 (an error).

'$consult'(File, ErrorCount) :- '$counting_errors'(consult(user:File), ErrorCount).

'$consult_text'(Name, Text, ErrorCount) :-
    atom_string(Source, Name),
    '$remember_text'(Source, Text),
    '$counting_errors'(setup_call_cleanup(open_string(Text, Stream),
                                          '$load_stream'(Stream, Source, user, true),
                                          close(Stream)),
                       ErrorCount).

%!  at_halt(:Goal)
%   Runs Goal when the program ends. The goal that was given last runs first.
at_halt(Goal) :- asserta('$at_halt'(Goal)).

:- meta_predicate(at_halt(0)).
:- dynamic('$at_halt'/1).

'$run_at_halt' :- forall(retract('$at_halt'(Goal)), '$run_initialization'(Goal-none)).

% These errors are the caller's to deal with, so they do not count against a file that is loading.
'$counting_errors'(Goal, Count) :-
    nb_getval('$errors', Before),
    \+ \+ catch(Goal, Ball, '$report'(Ball)),
    nb_getval('$errors', After),
    nb_setval('$errors', Before),
    Count is After - Before.

'$remember_text'(Name, Text) :-
    retractall('$source_text'(Name, _)),
    assertz('$source_text'(Name, Text)).

% With [] for a text, it runs the goal of initialization(Goal, main), if there is one, and halts.
'$run_goal'([], 0) :- !,
    (   retract('$main_goal'(Goal-Place))
    ->  '$status'('$observed'(Goal, []), Place, Status),
        (   Status == 1 -> '$print_message'(warning, '$goal_failed'(program, Goal), Place) ; true ),
        halt(Status)
    ;   true
    ).
'$run_goal'(Text, Status) :-
    '$status'(( '$read_query'('-g', Text, Goal, Bindings), '$observed'(Goal, Bindings) ),
              place('-g', 1, 1), Status).

% Limit is the greatest number of answers; anything but a positive integer means all.
'$run_query'(Text, Limit, Status) :-
    '$status'('$print_answers'(Text, Limit), place('-q', 1, 1), Status).

'$status'(Goal, Place, Status) :-
    (   catch(Goal, Ball, true)
    ->  (   var(Ball) -> Status = 0 ; '$report'(Ball, Place), Status = 2 )
    ;   Status = 1
    ).

'$print_answers'(Text, Limit) :-
    '$read_query'('-q', Text, Goal, Bindings),
    Count = count(0),
    (   '$observed'(Goal, Bindings),
        '$print_bindings'(Bindings),
        arg(1, Count, Before),
        After is Before + 1,
        nb_setarg(1, Count, After),
        After == Limit
    ->  true
    ;   arg(1, Count, 0)
    ->  current_prolog_flag(answer_format, text),
        '$print_answer'(false),
        fail
    ;   true
    ).

'$print_bindings'(Bindings) :-
    (   current_prolog_flag(answer_format, json)
    ->  '$answer_json'(Bindings, Line),
        format(user_output, "~N~w~n", [Line]),
        flush_output(user_output)
    ;   '$answer_text'(Bindings, Answer),
        '$print_answer'(Answer)
    ).

'$print_answer'(Answer) :- format(user_output, "~N~w.~n", [Answer]), flush_output(user_output).

% Goal is what a query's text means in module user. The final full stop may be left out.
'$read_query'(Text, Goal, Bindings) :- '$read_query'(query, Text, Goal, Bindings).

'$read_query'(Name, Text, user:Goal, Bindings) :-
    '$remember_text'(Name, Text),
    string_concat(Text, " \n.", Closed),
    catch(setup_call_cleanup(open_string(Closed, Stream),
                             '$read_only_term'(Stream, Term, Bindings),
                             close(Stream)),
          error(syntax_error(What), stream(_, Line, Offset, _)),
          '$query_syntax_error'(What, Name, Text, Line, Offset)),
    '$must_be'(callable, Term),
    '$expand_fido'((:- Term), user, Terms),
    '$query_goals'(Terms, Goals),
    '$conjunction'(Goals, Conjunction),
    '$expand_goal'(Conjunction, user, [], Goal).

'$read_only_term'(Stream, Term, Bindings) :-
    read_term(Stream, Term, [module(user), variable_names(Bindings)]),
    (   catch(read_term(Stream, Next, [module(user), term_position(Position)]), error(_, _), fail),
        Next \== end_of_file
    ->  Position = '$stream_position'(_, Line, Offset, _),
        throw(error(syntax_error(one_goal_expected), stream(Stream, Line, Offset, _)))
    ;   true
    ).

% An error at the full stop that we added belongs to the end of the text.
'$query_syntax_error'(What, Name, Text, Line, Offset) :-
    split_string(Text, "\n", "", Lines),
    length(Lines, Count),
    (   Line > Count
    ->  once('$append'(_, [Last], Lines)),
        string_length(Last, Before)
    ;   Before = Offset
    ),
    Row is min(Line, Count),
    Column is Before + 1,
    throw(error(syntax_error(What), place(Name, Row, Column))).

'$query_goals'([], []).
'$query_goals'([Term|Terms], Goals) :-
    (   Term = (:- Goal) -> Goals = [Goal|Rest] ; '$add_clause'(user:Term, none), Goals = Rest ),
    '$query_goals'(Terms, Rest).
