% The loader: reads a source term by term, runs its directives and stores its clauses.
%
% Its state is in global variables, which '$scoped'/2 gives each file afresh:
%   '$source'            the name of the file being loaded (not of one that it includes), or []
%   '$term'              term(Term, Place, VariableNames, Stream) for the term just read, or []
%   '$conditions'        the open if/endif blocks, innermost first
%   '$last_procedure'    the procedure of the previous clause
%   '$unchecked_styles'  what style_check/1 has turned off
%   '$errors_before'     what '$errors' was when the file began
% '$errors' counts all errors ever reported.

:- dynamic(('$included'/2, '$after_load'/2, '$has_fido_source'/0)).

% Loads the text on Stream, and then runs its initialization/1 goals unless it had errors.
% Only a module keeps its flag double_quotes to itself.
'$load_stream'(Stream, Source, Module, FidoSyntax) :-
    nb_getval('$errors', Before),
    '$forget_source'(Source),
    '$scoped'([ '$source'-Source, module-Module, '$conditions'-[], '$errors_before'-Before,
                '$last_procedure'-[], '$unchecked_styles'-_, flag(double_quotes)-_,
                flag(fido_syntax)-FidoSyntax ],
              ( '$load_source'(Stream, Source), current_prolog_flag(double_quotes, Quotes) )),
    (   '$module'(_, Source) -> true ; set_prolog_flag(double_quotes, Quotes) ),
    '$choose_query_syntax',
    findall(Goal, retract('$after_load'(Source, Goal)), Goals),
    (   nb_getval('$errors', Before)
    ->  forall('$member'(Goal, Goals), '$run_initialization'(Goal))
    ;   true
    ).

'$load_source'(Stream, Source) :-
    '$note_fido_source',
    '$load_boundary'(begin_of_file, Stream, Source),
    '$load_terms'(Stream, Source),
    '$load_boundary'(end_of_file, Stream, Source),
    '$close_matching_rules'(Source),
    '$close_module'(Source).

'$note_fido_source' :-
    (   current_prolog_flag(fido_syntax, true), \+ '$has_fido_source', \+ '$making_library'(_)
    ->  assertz('$has_fido_source')
    ;   true
    ).

'$choose_query_syntax' :-
    (   ( \+ nb_getval('$source', []) ; '$making_library'(_) ) -> true
    ;   '$has_fido_source' -> set_prolog_flag(fido_syntax, true)
    ;   set_prolog_flag(fido_syntax, false)
    ).

% Runs Goal once with the settings Key-Value, and restores them. An unbound Value is inherited.
'$scoped'(Settings, Goal) :-
    setup_call_cleanup('$swap_settings'(Settings, Saved), once(Goal), '$swap_settings'(Saved, _)).

'$swap_settings'([], []).
'$swap_settings'([Key-New|Settings], [Key-Old|Saved]) :-
    '$swap_setting'(Key, New, Old),
    '$swap_settings'(Settings, Saved).

'$swap_setting'(flag(Flag), New, Old) :- !,
    current_prolog_flag(Flag, Old),
    (   var(New) -> true ; set_prolog_flag(Flag, New) ).
'$swap_setting'(module, New, Old) :- !, '$set_source_module'(Old, New).
'$swap_setting'(Key, New, Old) :-
    (   nb_current(Key, Old) -> true ; Old = [] ),
    (   var(New) -> true ; nb_setval(Key, New) ).

% Term expansion sees where a file begins and ends.
'$load_boundary'(Boundary, Stream, File) :-
    line_count(Stream, Line),
    '$source_module'(Module),
    Place = place(File, Line, 1),
    \+ \+ ( b_setval('$term', term(Boundary, Place, [], Stream)),
            '$guarded'('$load_term'(Boundary, Module, Place), Place) ).

% Failure takes each term off the heap again.
'$load_terms'(Stream, File) :-
    repeat,
    '$source_module'(Module),
    catch(read_term(Stream, Term, [ variable_names(Names), singletons(Singletons),
                                    term_position(Position) ]),
          Ball, true),
    (   nonvar(Ball)
    ->  '$ends_reading'(Ball, Stream, File)
    ;   Term == end_of_file
    ->  true
    ;   Position = '$stream_position'(_, Line, Offset, _),
        Column is Offset + 1,
        Place = place(File, Line, Column),
        b_setval('$term', term(Term, Place, Names, Stream)),
        '$guarded'('$take_term'(Term, Singletons, Module, Place), Place),
        fail
    ),
    !,
    '$close_conditions'.

% Reports an error of the reader. Reading goes on after a syntax error, but after no other.
'$ends_reading'(error(syntax_error(What), Context), _, File) :-
    '$reader_position'(Context, Line, Offset),
    !,
    \+ '$skipping',
    Column is Offset + 1,
    '$print_message'(error, error(syntax_error(What), _), place(File, Line, Column)),
    fail.
'$ends_reading'(Ball, Stream, File) :-
    line_count(Stream, Line),
    '$load_error'(Ball, place(File, Line, 1)).

'$reader_position'(file(_, Line, Offset, _), Line, Offset).
'$reader_position'(stream(_, Line, Offset, _), Line, Offset).

'$guarded'(Goal, Place) :- catch(Goal, Ball, '$load_error'(Ball, Place)), !.
'$guarded'(_, Place) :- '$print_message'(error, '$expansion_failed', Place).

'$load_error'(Ball, _) :- '$unwinds'(Ball), !, throw(Ball).
'$load_error'(Ball, Place) :- '$report'(Ball, Place).

% Balls that end a whole load, not just one directive.
'$unwinds'(unwind(_)).
'$unwinds'('$aborted').
'$unwinds'(time_limit_exceeded).

'$take_term'(Term, Singletons, Module, Place) :-
    (   var(Term)
    ->  throw(error(instantiation_error, _))
    ;   Term = (:- Directive), nonvar(Directive), '$conditional'(Directive, Module, Place)
    ->  true
    ;   '$skipping'
    ->  true
    ;   '$check_singletons'(Singletons, Place),
        '$load_term'(Term, Module, Place)
    ).

'$check_singletons'([], _) :- !.
'$check_singletons'(Singletons, Place) :-
    findall(Name, ( '$member'(Name = _, Singletons), \+ sub_atom(Name, 0, _, _, '_') ), Names),
    (   Names \== [], '$checks_style'(singleton)
    ->  '$print_message'(warning, '$singletons'(Names), Place)
    ;   true
    ).

'$load_term'(Term, Module, Place) :-
    '$expand_term'(Term, Module, Terms),
    '$store_terms'(Terms, Place).

'$store_terms'([], _).
'$store_terms'([Term|Terms], Place) :-
    '$source_module'(Module),
    '$store_term'(Term, Module, Place),
    '$store_terms'(Terms, Place).

'$store_term'(Term, _, _) :- var(Term), !, throw(error(instantiation_error, _)).
'$store_term'((:- Goal), Module, Place) :- !, '$run_directive'(Goal, Module, Place).
'$store_term'((?- Goal), Module, Place) :- !, '$run_directive'(Goal, Module, Place).
'$store_term'(begin_of_file, _, _) :- !.
'$store_term'(end_of_file, _, _) :- !.
'$store_term'(Clause, Module, Place) :- '$store_clause'(Clause, Module, Place).

'$run_directive'(Goal, Module, Place) :-
    (   nonvar(Goal), '$source_directive'(Goal, Module, Action) -> call(Action)
    ;   call(Module:Goal) -> true
    ;   '$print_message'(warning, '$goal_failed'(directive, Goal), Place)
    ).

% Directives that are no predicates, so that a program may use their names for its own.
'$source_directive'(module(Name, Exports), _, '$open_module'(Name, Exports)).
'$source_directive'(module(Name, Exports, _), _, '$open_module'(Name, Exports)).
'$source_directive'(include(File), _, '$include'(File)).
'$source_directive'(encoding(Encoding), _, '$set_source_encoding'(Encoding)).
'$source_directive'(Goal, Module, Action) :-
    (   '$ignored_directive'(Goal)
    ->  Action = true
    ;   '$unsupported_directive'(Goal),
        Action = throw(error(unsupported_directive(Name/Arity), _))
    ),
    functor(Goal, Name, Arity),
    \+ '$resolve'(Module:Name/Arity, _).

'$set_source_encoding'(Encoding) :-
    b_getval('$term', term(_, _, _, Stream)),
    set_stream(Stream, encoding(Encoding)).

%!  compile_aux_clauses(+Clauses)
%   Stores clauses from inside an expansion, without parting the clauses around them.
compile_aux_clauses(Clauses) :-
    (   b_getval('$term', term(_, Place, _, _)) -> true ; Place = none ),
    (   is_list(Clauses) -> List = Clauses ; List = [Clauses] ),
    '$scoped'(['$last_procedure'-[]], '$store_terms'(List, Place)).
