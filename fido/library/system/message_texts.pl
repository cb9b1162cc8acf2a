% The words of the messages. A library adds its own errors to '$message'/3.

:- multifile('$message'/3).

'$message_text'(format(Format, Arguments), Format, Arguments).
'$message_text'(time_limit_exceeded, "the time limit was exceeded", []).
'$message_text'('$astray'(Rank),
                "the program has gone another way on rank ~d, so the search goes on without it",
                [Rank]).
'$message_text'('$aborted', "aborted", []).
'$message_text'('$unhandled'(Ball), "unhandled exception: ~@", ['$brief'(Ball)]).
'$message_text'('$expansion_failed', "this term could not be expanded", []).
'$message_text'('$goal_failed'(Kind, Goal), "the ~w failed: ~@", [Kind, '$brief'(Plain)]) :-
    '$strip_module'(Goal, user, _, Plain).
'$message_text'('$singletons'([Name]), "singleton variable ~w", [Name]) :- !.
'$message_text'('$singletons'(Names), "singleton variables ~w", [Text]) :-
    atomic_list_concat(Names, ', ', Text).
'$message_text'('$not_together'(Procedure, place(File, Line, _)),
                "the clauses of ~@ are not together (the first is at ~w:~d)",
                ['$name'(Procedure), File, Line]).
'$message_text'('$redefined'(Procedure, place(File, Line, _)),
                "~@ replaces the definition at ~w:~d", ['$name'(Procedure), File, Line]).
'$message_text'('$overrides_import'(Procedure, From),
                "~@ overrides the one imported from ~q", ['$name'(Procedure), From]).
'$message_text'('$undefined_export'(Module:Indicator),
                "module ~q exports ~q, but does not define it", [Module, Indicator]).
'$message_text'('$not_exported'(Module, Indicator),
                "module ~q does not export ~q", [Module, Indicator]).
'$message_text'('$import_clash'(Indicator, Earlier, From),
                "cannot import ~q from ~q: it is already imported from ~q",
                [Indicator, From, Earlier]).

'$error_lines'(Formal, Context, Lines) :-
    (   '$message'(Formal, Format, Arguments) -> true
    ;   '$error_text'(Formal, Format, Arguments) -> true
    ;   Format = "~@",
        Arguments = ['$brief'(Formal)]
    ),
    findall(Line, '$context_line'(Formal, Context, Line), More),
    Lines = [Format-Arguments|More].

'$context_line'(Formal, Context, Line) :-
    nonvar(Context),
    Context = context(Culprit, Remark),
    (   atomic(Remark), Remark \== '', Remark \== "",
        Line = " (~w)"-[Remark]
    ;   ground(Culprit),
        '$strip_module'(Culprit, user, _, Name/Arity),
        atom(Name),
        \+ sub_atom(Name, 0, _, _, $),
        Formal \= existence_error(procedure, _),
        Line = ", in ~q/~w"-[Name, Arity]
    ).
'$context_line'(_, Context, ", at line ~d, column ~d"-[Line, Column]) :-
    nonvar(Context),
    '$reader_position'(Context, Line, Offset),
    Column is Offset + 1.
'$context_line'(_, Context, " of ~w"-[File]) :- nonvar(Context), Context = file(File, _, _, _).

'$error_text'(instantiation_error, "an argument is unbound where a value is needed", []).
'$error_text'(uninstantiation_error(Term), "expected an unbound variable, found ~@",
              ['$brief'(Term)]).
'$error_text'(domain_error(row_arity(Wanted), Found),
              "a record's number of fields is ~w, not ~w, which only match_arity(false) allows",
              [Found, Wanted]).
'$error_text'(syntax_error(comma_in_a_csv_number),
              "a comma in a number may mark decimals or thousands: write the number without one, \c
               or give separator(Code) to read it as an atom", []).
'$error_text'(type_error(evaluable, Term), "type error: ~@ is not an arithmetic function",
              ['$brief'(Term)]).
'$error_text'(type_error(Type, Term), "type error: expected ~@, found ~@",
              ['$words'(Type), '$brief'(Term)]).
'$error_text'(domain_error(Domain, Term), "domain error: expected ~@, found ~@",
              ['$words'(Domain), '$brief'(Term)]).
'$error_text'(existence_error(procedure, Procedure), "unknown procedure ~@~@",
              ['$name'(Procedure), '$write_suggestions'(Procedure)]).
'$error_text'(existence_error(source_sink, File), "no such file: ~w", [File]).
'$error_text'(existence_error(library, Name), "there is no library(~q): FIDO has no ~w", [Name, Feature]) :-
    atom(Name),
    '$absent_feature'(Name, Feature).
'$error_text'(occurs_check(Variable, Term), "occurs check: ~p would be bound to ~@", [Variable, '$brief'(Term)]).
'$error_text'(existence_error(library, Name), "there is no library(~q)", [Name]).
'$error_text'(existence_error(matching_rule, Goal), "no rule matches ~@", ['$brief'(Goal)]).
'$error_text'(existence_error(Kind, Term), "~@ ~@ does not exist",
              ['$words'(Kind), '$brief'(Term)]).
'$error_text'(existence_error(Kind, Term, Set), "~@ ~@ does not exist in ~@",
              ['$words'(Kind), '$brief'(Term), '$brief'(Set)]).
'$error_text'(permission_error(negate, incomplete_table, Procedure),
              "negation is not stratified: a call of ~q depends on whether it has no answer itself",
              [Procedure]).
'$error_text'(permission_error(aggregate, incomplete_table, Procedure),
              "a call of ~q depends on itself through findall/3 or another built-in that needs \c
               all its answers at once", [Procedure]).
'$error_text'(permission_error(include, source_sink, File), "~w includes itself", [File]).
'$error_text'(permission_error(open, source_sink, File), "cannot open ~w", [File]).
'$error_text'(permission_error(Action, Type, Term), "no permission to ~@ ~@ ~@",
              ['$words'(Action), '$words'(Type), '$name'(Term)]).
'$error_text'(representation_error(Limit), "past the limit: ~@", ['$words'(Limit)]).
'$error_text'(evaluation_error(zero_divisor), "arithmetic error: division by zero", []).
'$error_text'(evaluation_error(What), "arithmetic error: ~@", ['$words'(What)]).
'$error_text'(lost_worker(Number),
              "worker ~d of the search has died, and its part cannot be done again", [Number]).
'$error_text'(existence_error(cluster, mpi),
              "workers(mpi) needs a run that began with --workers mpi", []).
'$error_text'(resource_error(Area),
              "out of resources: the ~w has reached its limit of ~D bytes, which --stack-limit sets",
              [Area, Limit]) :-
    atom(Area), memberchk(Area, [heap, stack, trail, scratch]),
    current_prolog_flag(stack_limit, Limit).
'$error_text'(resource_error(memory),
              "out of resources: memory (the system has no more, or one job needs over the ~D bytes \c
               that --stack-limit sets)", [Limit]) :-
    current_prolog_flag(stack_limit, Limit).
'$error_text'(resource_error(table_space),
              "out of resources: the tables have reached their limit of ~D bytes, which the flag \c
               table_space sets", [Limit]) :-
    current_prolog_flag(table_space, Limit).
'$error_text'(resource_error(address_space(Highest)),
              "out of resources: the cap on this process's memory (ulimit -v) allows a stack \c
               limit of at most ~D bytes", [Highest]).
'$error_text'(resource_error(Resource), "out of resources: ~@", ['$words'(Resource)]).
'$error_text'(syntax_error(What), "syntax error: ~@", ['$words'(What)]).
'$error_text'(io_error(Action, Stream), "cannot ~w ~p", [Action, Stream]).
'$error_text'(format(Text), "format error: ~w", [Text]).
'$error_text'(format(Format, Arguments), Format, Arguments).
'$error_text'(format_argument_type(Letter, Term), "format error: ~~~w cannot print ~@",
              [Letter, '$brief'(Term)]).
'$error_text'(wam_error(Text, Position, Instruction), "bad WAM code at instruction ~w, ~@: ~w",
              [Position, '$brief'(Instruction), Text]).
'$error_text'(wam_mistake(Text, Number), "a mistake at instruction ~w: ~w", [Number, Text]).
'$error_text'(binary_source(File), "~w is a binary file, not a program's text", [File]).
'$error_text'(directory_source(File), "~w is a directory, not a file", [File]).
'$error_text'(unsupported_directive(Name/Arity), "the directive ~q/~d is not supported",
              [Name, Arity]).
'$error_text'(conditional_compilation_error(no_if, Directive), "~w without an if", [Directive]).
'$error_text'(conditional_compilation_error(no_endif, _), "if without an endif", []).

% A culprit may be huge or cyclic.
'$brief'(Term) :-
    \+ \+ ( copy_term_nat(Term, Copy),
            (   acyclic_term(Copy) -> numbervars(Copy, 0, _, [singletons(true)]) ; true ),
            write_term(Copy, [ quoted(true), numbervars(true), max_depth(12), module(user),
                               spacing(next_argument) ]) ).

'$name'(Term) :- ( nonvar(Term), Term = user:Plain -> '$brief'(Plain) ; '$brief'(Term) ).

'$words'(Term) :-
    (   atom(Term)
    ->  atomic_list_concat(Words, '_', Term),
        atomic_list_concat(Words, ' ', Text),
        write(Text)
    ;   string(Term)
    ->  write(Term)
    ;   '$brief'(Term)
    ).
