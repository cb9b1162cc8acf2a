% The declarations `forward p(d,g)` and `lookahead p(d,g)`, and what can be wrong with them.

% awaits_clauses(Source, Procedure, Place): a declaration in a file that is still being loaded.
:- dynamic(awaits_clauses/3).

declare(Regime, Module:Heads) :-
    (   var(Heads) -> check_modes(Regime, Heads)
    ;   '$each_item'(Heads, Module, fido:declare_head(Regime))
    ).

are_heads(Heads) :-
    ground(Heads),
    catch('$each_item'(Heads, user, fido:check_head), error(_, _), fail).

check_head(_, Head) :- check_modes(forward, Head).

declare_head(Regime, Module, Head) :-
    check_modes(Regime, Head),
    functor(Head, Name, Arity),
    Procedure = Module:Name/Arity,
    Declaration =.. [Regime, Head],
    '$check_unlocked'(Procedure),
    nb_getval('$source', Source),
    (   awaits_clauses(Source, Procedure, _),
        '$procedure'(Procedure, declaration, Earlier), Earlier \== none, Earlier \== Declaration
    ->  throw(error(bad_declaration(Declaration, differs_from(Earlier)), _))
    ;   true
    ),
    '$claim_procedure'(Procedure),
    '$set_procedure'(Procedure, declaration, Declaration),
    '$current_place'(Place),
    (   Source == [] -> true ; assertz(awaits_clauses(Source, Procedure, Place)) ).

check_modes(Regime, Head) :-
    Declaration =.. [Regime, Head],
    (   ( \+ compound(Head) ; Head = _/_ )
    ->  throw(error(bad_declaration(Declaration, no_head), _))
    ;   arg(Place, Head, Mode), Mode \== d, Mode \== g
    ->  throw(error(bad_declaration(Declaration, mode(Place)), _))
    ;   true
    ).

system:term_expansion(end_of_file, _) :-
    nb_getval('$source', Source),
    retract(fido:awaits_clauses(Source, Procedure, Place)),
    '$procedure'(Procedure, kind, undefined),
    '$procedure'(Procedure, declaration, Declaration),
    Declaration \== none,
    '$print_message'(error, error(bad_declaration(Declaration, no_clauses(Procedure)), _), Place),
    fail.

system:'$message'(bad_declaration(Declaration, Fault), "bad declaration ~w ~@: ~@",
                  [Regime, '$brief'(Head), fido:write_fault(Fault)]) :-
    Declaration =.. [Regime, Head].
system:'$message'(resource_error(combinations(Constraint)),
                  "~@ has too many combinations of values to try: narrow the domains first, \c
                   split the constraint, or give it a propagator (see propagators.md in the manual)",
                  [fido:write_constraint(Constraint)]).
system:'$message'(concept_cycle(Name), "the concept ~q would be among its own members", [Name]).

write_fault(no_head) :- write('expected a head with d or g for each argument, such as p(d,g)').
write_fault(mode(Place)) :- format("argument ~d must be d (domain) or g (ground)", [Place]).
write_fault(differs_from(Earlier)) :-
    Earlier =.. [Regime, Head],
    format("it is already declared ~w ~@", [Regime, '$brief'(Head)]).
write_fault(no_clauses(Procedure)) :-
    format("this file has no clauses for ~@~@",
           ['$name'(Procedure), '$write_suggestions'(Procedure)]).

write_constraint(Constraint) :-
    (   Constraint =.. [Regime, Test]
    ->  \+ \+ ( copy_term_nat(Test, Copy),
                numbervars(Copy),
                format("~w(~W)", [Regime, Copy, [quoted(true), numbervars(true), max_depth(20)]]) )
    ;   '$name'(Constraint)
    ).
