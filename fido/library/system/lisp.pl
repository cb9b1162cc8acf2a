% What the Lisp host asks of the machine beyond toplevel.pl. '$lisp'/3 calls back into Lisp.

% The command line

'$plain_command'(Files, Goal, Status) :-
    set_prolog_flag(argv, []),
    (   '$consult_files'(Files, 0)
    ->  '$run_goal'(Goal, Status),
        (   Status == 0 -> '$run_goal'([], _) ; true )
    ;   Status = 2
    ).

'$consult_files'([], 0).
'$consult_files'([File|Files], ErrorCount) :-
    '$consult'(File, Here),
    '$consult_files'(Files, Later),
    ErrorCount is Here + Later.

'$report_uncaught'('$unwind'(interrupt)) :- !, format(user_error, "~NInterrupted.~n", []).
'$report_uncaught'(Ball) :- '$report'(Ball).

% The listener

'$listener_query'(Text, Answer) :-
    catch(( '$read_query'(Text, Goal, Bindings),
            '$observed'(Goal, Bindings),
            '$answer_text'(Bindings, Answer) ),
          Ball,
          ( '$report'(Ball), Answer = error )).

'$user_predicate_names'(Names) :- findall(Name, '$visible_procedure'(user, _, Name, _), Names).

'$public_predicates'(Indicators) :-
    findall(Name/Arity, ( '$visible_procedure'(system, Home, Name, Arity), '$is_library'(Home) ),
            Indicators).

%!  help
%!  help(+Topic)
%   Prints help on Name or Name/Arity, or on the listener. Any other word is searched for.
help :- '$lisp'('fido:help', [], _).
help(Topic) :-
    '$must_be'(ground, Topic),
    (   Topic = Name/Arity
    ->  format(string(Text), "~w/~w", [Name, Arity])
    ;   format(string(Text), "~w", [Topic])
    ),
    '$lisp'('fido:help', [Text], _).

% Programs

'$load_lisp'(File, ErrorCount) :-
    '$with_source'(File, Stream, read_string(Stream, _, Text)),
    (   '$has_extension'(File, [wam])
    ->  '$lisp'('fido::load-wam-text', [File, Text], ErrorCount)
    ;   '$lisp'('fido::load-lisp-file', [File, Text], ErrorCount)
    ).

% Unlike a file that is loaded again, such a text leaves what earlier ones of its name defined.
'$consult_more'(Name, Text, ErrorCount) :-
    retractall('$owner'(_, _, _, Name, _)),
    '$consult_text'(Name, Text, ErrorCount).

'$consult_clauses'(Clauses, ErrorCount) :-
    with_output_to(string(Text),
                   forall('$member'(Clause, Clauses), ( write_canonical(Clause), write(' .\n') ))),
    '$consult_more'(string, Text, ErrorCount).

% Queries

% As '$read_query'/3, for a term, which has FIDO's syntax whatever files have been loaded.
'$lisp_goal'(Term, Bindings, user:Goal, Bindings) :-
    '$must_be'(callable, Term),
    once(fido:'$expand'(user, (:- Term), Terms)),
    '$query_goals'(Terms, Goals),
    '$conjunction'(Goals, Conjunction),
    '$expand_goal'(Conjunction, user, [], Goal).

'$goal_text'(Goal, Names, Text) :-
    term_variables(Goal, Variables),
    '$with_blanks'(Variables, Names, All),
    format(string(Text), "~W", [Goal, [quoted(true), variable_names(All), module(user)]]).

'$lisp_query'(Goal, Bindings, Parameters, Answer, Residue) :-
    '$give_parameters'(Parameters, Bindings, Others),
    '$shown_bindings'(Others, Answer),
    (   Residue == unwanted
    ->  '$observed'(Goal, Bindings)
    ;   term_variables(Goal, Variables),
        '$observed'(Goal, Bindings),
        '$open_constraints'(Variables, Residue)
    ).

% They stand on the answer's own variables, which carry their domains to Lisp themselves.
'$open_constraints'(Variables, Constraints) :-
    (   '$store_goals'(Stored) -> true ; Stored = [] ),
    (   Stored == [], ground(Variables)
    ->  Constraints = []
    ;   '$residue'(Variables-Stored, Attached),
        '$append'(Attached, Stored, Goals),
        '$split_domains'(Goals, _, Constraints)
    ->  true
    ).

'$give_parameters'([], Bindings, Bindings).
'$give_parameters'([Name = Value|Parameters], Bindings, Others) :-
    (   '$append'(Before, [Name = Value|After], Bindings)
    ->  '$append'(Before, After, Rest)
    ;   throw(error(existence_error(query_variable, Name), _))
    ),
    '$give_parameters'(Parameters, Rest, Others).

% A predicate of DEFGENERATOR.
'$lisp_answers'(Function, Inputs, Outputs) :-
    setup_call_cleanup('$lisp'(Function, Inputs, Generator),
                       '$generated'(Generator, Outputs),
                       '$lisp'('fido::close-generator', [Generator], _)).

'$generated'(Generator, Outputs) :-
    repeat,
    '$lisp'('fido::next-outputs', [Generator], Next),
    (   Next == fail -> !, fail ; Outputs = Next ).

% Messages. This file loads before the one that declares the hook.

:- multifile('$message'/3).

'$message'(lisp_error(_, Text), "in Lisp: ~w", [Text]).
'$message'(load_errors(Source, 1), "there was an error in ~w", [Source]) :- !.
'$message'(load_errors(Source, Count), "there were ~d errors in ~w", [Count, Source]).
'$message'(not_compiled(Procedure),
           "~@ is not compiled: it is built in, dynamic, a table of facts, or too large",
           ['$name'(Procedure)]).
'$message'(representation_error(lisp_nesting),
           "a term that is cyclic, or nested over 10000 deep, cannot cross to or from Lisp", []).
'$message'(representation_error(lisp_cycle), "a cyclic term cannot cross to or from Lisp", []).
'$message'(representation_error(lisp_size),
           "this term is too large for Lisp, once its shared parts are written out", []).
