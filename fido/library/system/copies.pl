% A program as a series of terms, which COPY-MACHINE takes from one machine and gives to another.

% Flags come last, since they may change how the rest is taken.
'$program_part'(procedure(Procedure, Definition, Settings)) :-
    '$changed_procedures'(Procedures),
    '$member'(Procedure, Procedures),
    '$is_copied'(Procedure),
    '$procedure'(Procedure, kind, Kind),
    '$copied_definition'(Kind, Procedure, Definition),
    findall(Key-Value,
            ( '$member'(Key, [declaration, meta, import]),
              '$procedure'(Procedure, Key, Value), Value \== none ),
            Settings).
'$program_part'(table(Procedure, Modes)) :-
    '$changed_procedures'(Procedures),
    '$member'(Procedure, Procedures),
    '$table_modes'(Procedure, Modes).
'$program_part'(concept(Name, Members)) :- '$concept'(Name, Members, _).
'$program_part'(operators(Operators)) :- '$operators'(Operators).
'$program_part'(global(Key, Value)) :- nb_current(Key, Value), \+ sub_atom(Key, 0, _, _, $).
'$program_part'(flags(Flags)) :- findall(Flag-Value, current_prolog_flag(Flag, Value), Flags).

% A program adds to the library only in its hooks and tables, and by anonymous constraints.
'$is_copied'(Procedure) :-
    \+ memberchk(Procedure, [system:'$reading'/1, system:'$excerpt_stream'/2]),
    (   '$procedure'(Procedure, library, false) -> true
    ;   '$is_shared'(Procedure) -> true
    ;   \+ '$procedure'(Procedure, declaration, none)
    ).

'$copied_definition'(undefined, _, undefined) :- !.
'$copied_definition'(assembled, Procedure, code(Code)) :- !, '$code'(Procedure, Code).
'$copied_definition'(Kind, Module:Name/Arity, clauses(Kind, Clauses)) :-
    functor(Head, Name, Arity),
    findall(clause(Head, Body, Place), '$clause'(Module:Head, Body, Place), Clauses).

'$install_part'(procedure(Procedure, Definition, Settings)) :-
    '$install_definition'(Definition, Procedure),
    forall('$member'(Key-Value, Settings), '$set_procedure'(Procedure, Key, Value)).
'$install_part'(table(Procedure, Modes)) :- '$table'(Procedure, Modes).
'$install_part'(concept(Name, Members)) :- '$add_concept'(Name, Members).
'$install_part'(operators(Operators)) :-
    '$operators'(Present),
    forall(( '$member'(Operator, Operators), \+ memberchk(Operator, Present) ), Operator).
'$install_part'(global(Key, Value)) :- nb_setval(Key, Value).
'$install_part'(flags(Flags)) :-
    forall(( '$member'(Flag-Value, Flags), Flag \== pid, \+ current_prolog_flag(Flag, Value) ),
           create_prolog_flag(Flag, Value, [])).

'$install_definition'(undefined, _).
'$install_definition'(code(Code), Procedure) :- '$assemble'(Procedure, Code).
'$install_definition'(clauses(Kind, Clauses), Procedure) :-
    Procedure = Module:_,
    '$wipe'(Procedure),
    '$set_procedure'(Procedure, kind, Kind),
    forall('$member'(clause(Head, Body, Place), Clauses),
           '$add_clause'(Module:(Head :- Body), Place)).
