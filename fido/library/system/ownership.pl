% Which source defines which procedure: clauses that stand apart, and definitions that are replaced.

'$store_clause'(Clause, Module, Place) :-
    (   '$clause_procedure'(Clause, Module, Procedure),
        \+ nb_getval('$last_procedure', Procedure)
    ->  '$enter_procedure'(Procedure, Place),
        nb_setval('$last_procedure', Procedure)
    ;   true
    ),
    '$add_clause'(Module:Clause, Place).

'$clause_procedure'(Clause, Module, Procedure) :-
    callable(Clause),
    (   Clause = Other:Inner
    ->  atom(Other),
        '$clause_procedure'(Inner, Other, Procedure)
    ;   Clause = (Head :- _)
    ->  '$clause_procedure'(Head, Module, Procedure)
    ;   functor(Clause, Name, Arity),
        Procedure = Module:Name/Arity
    ).

'$enter_procedure'(Procedure, Place) :-
    Procedure = Module:Name/Arity,
    nb_getval('$source', Source),
    (   '$owner'(Name, Arity, Module, Source, clauses)
    ->  '$check_together'(Procedure, Place)
    ;   retract('$owner'(Name, Arity, Module, Source, declared))
    ->  assertz('$owner'(Name, Arity, Module, Source, clauses))
    ;   '$take_over'(Procedure, Place),
        assertz('$owner'(Name, Arity, Module, Source, clauses))
    ).

% For a declaration that belongs to a definition: what another file has defined goes first.
'$claim_procedure'(Procedure) :-
    Procedure = Module:Name/Arity,
    nb_getval('$source', Source),
    (   ( Source == [] ; '$owner'(Name, Arity, Module, Source, _) )
    ->  true
    ;   '$current_place'(Place),
        '$take_over'(Procedure, Place),
        assertz('$owner'(Name, Arity, Module, Source, declared))
    ).

'$check_together'(Module:Name/Arity, Place) :-
    (   '$checks_style'(discontiguous),
        \+ '$declared'(Name, Arity, Module, (discontiguous)),
        \+ '$is_shared'(Module:Name/Arity),
        \+ sub_atom(Name, 0, _, _, $),
        '$procedure'(Module:Name/Arity, place, First)
    ->  '$print_message'(warning, '$not_together'(Module:Name/Arity, First), Place)
    ;   true
    ).

% Others too may give clauses to such a procedure.
'$is_shared'(Module:Name/Arity) :- '$declared'(Name, Arity, Module, (multifile)), !.
'$is_shared'(Procedure) :- '$procedure'(Procedure, kind, (dynamic)).

'$take_over'(Procedure, Place) :-
    '$check_unlocked'(Procedure),
    Procedure = Module:Name/Arity,
    (   '$is_shared'(Procedure)
    ->  true
    ;   '$procedure'(Procedure, place, Earlier)
    ->  (   '$is_library'(Module)
        ->  throw(error(permission_error(modify, static_procedure, Procedure), _))
        ;   (   nb_getval('$source', Source), Earlier = place(Source, _, _)
            ->  true                    % one text from Lisp follows another
            ;   '$print_message'(warning, '$redefined'(Procedure, Earlier), Place)
            ),
            retractall('$owner'(Name, Arity, Module, _, _)),
            '$untable'(Procedure),
            '$wipe'(Procedure),
            abolish_all_tables
        )
    ;   '$procedure'(Procedure, import, From:_), \+ '$is_library'(From)
    ->  '$print_message'(warning, '$overrides_import'(Procedure, From), Place)
    ;   true
    ).

:- dynamic('$was_loaded'/1).

% Takes away all that an earlier load of Source has defined.
'$forget_source'(Source) :-
    (   '$was_loaded'(Source)
    ->  forall(retract('$owner'(Name, Arity, Module, Source, _)),
               '$forget_procedure'(Module:Name/Arity, Source)),
        '$forget_concepts'(Source),
        retractall('$included'(Source, _)),
        retractall('$after_load'(Source, _)),
        retractall('$module'(_, Source)),
        abolish_all_tables
    ;   assertz('$was_loaded'(Source))
    ).

'$forget_procedure'(Procedure, Source) :-
    (   '$is_shared'(Procedure)
    ->  forall(( File = Source ; '$included'(Source, File) ), '$wipe'(Procedure, File))
    ;   Procedure = Module:Name/Arity,
        retractall('$declared'(Name, Arity, Module, _)),
        '$set_procedure'(Procedure, meta, 0),
        '$untable'(Procedure),
        '$wipe'(Procedure)
    ).
