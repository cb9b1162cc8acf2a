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
