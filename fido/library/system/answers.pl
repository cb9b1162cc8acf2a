% The text of an answer: bindings, then domains, then the constraints that it is conditional on.

'$answer_text'(Bindings, Text) :-
    '$shown_bindings'(Bindings, Shown),
    '$answer_residue'(Shown, Copy, Residue),
    '$equations'(Copy, Equations0, Names0),
    '$fold_cycles'(Equations0, Equations),
    '$name_variables'(Equations-Residue, Names0, Names),
    '$split_domains'(Residue, Domains, Constraints),
    '$append'(Equations, Domains, Facts),
    with_output_to(string(Text), '$write_answer'(Facts, Constraints, Names)).

% A library whose constraints need not stand on any variable lists them by '$store_goals'/1.
:- multifile('$store_goals'/1).

'$answer_residue'(Term, Copy, Goals) :-
    (   '$store_goals'(Stored) -> true ; Stored = [] ),
    copy_term(Term-Stored, Copy-Own, Attached),
    '$append'(Attached, Own, Goals).

'$shown_bindings'([], []).
'$shown_bindings'([Name = Value|Bindings], Shown) :-
    (   sub_atom(Name, 0, _, _, '_') -> Shown = Rest ; Shown = [Name = Value|Rest] ),
    '$shown_bindings'(Bindings, Rest).

% Names with the same value form a chain, X = Y, Y = 1. An unbound variable takes the last name.
'$equations'([], [], []).
'$equations'([Name = Value|Bindings], Equations, Names) :-
    '$same_value'(Bindings, Value, Aliases, Others),
    '$chain'(Aliases, Name, Last, Equations, Tail),
    (   var(Value)
    ->  Tail = Rest,
        Names = [Last = Value|MoreNames]
    ;   Tail = ['$binding'(Last, Value)|Rest],
        Names = MoreNames
    ),
    '$equations'(Others, Rest, MoreNames).

'$same_value'([], _, [], []).
'$same_value'([Name = Other|Bindings], Value, Aliases, Others) :-
    (   Other == Value
    ->  Aliases = [Name|MoreAliases], Others = MoreOthers
    ;   Aliases = MoreAliases, Others = [Name = Other|MoreOthers]
    ),
    '$same_value'(Bindings, Value, MoreAliases, MoreOthers).

'$chain'([], Last, Last, Tail, Tail).
'$chain'([Next|Names], Name, Last, ['$alias'(Name, Next)|Equations], Tail) :-
    '$chain'(Names, Next, Last, Equations, Tail).

% A cycle through a named value is written with that name, X = f(X). The writer shows any other.
'$fold_cycles'(Equations, Folded) :-
    (   cyclic_term(Equations),
        '$fold_equations'(Equations, Equations, Finite, 10000)
    ->  Folded = Finite
    ;   Folded = Equations
    ).

'$fold_equations'([], _, [], _).
'$fold_equations'([Equation|Equations], All, [Folded|Rest], Budget) :-
    (   Equation = '$binding'(Name, Value), cyclic_term(Value)
    ->  '$fold_arguments'(Value, All, Finite, Budget, _),
        Folded = '$binding'(Name, Finite)
    ;   Folded = Equation
    ),
    '$fold_equations'(Equations, All, Rest, Budget).

'$fold_arguments'(Term, Equations, Finite, Budget0, Budget) :-
    Budget0 > 0,
    Budget1 is Budget0 - 1,
    compound_name_arguments(Term, Name, Arguments),
    '$fold_list'(Arguments, Equations, Folded, Budget1, Budget),
    compound_name_arguments(Finite, Name, Folded).

'$fold_list'([], _, [], Budget, Budget).
'$fold_list'([Term|Terms], Equations, [Finite|Rest], Budget0, Budget) :-
    (   \+ compound(Term)
    ->  Finite = Term, Budget1 = Budget0
    ;   '$member'('$binding'(Name, Value), Equations), same_term(Value, Term)
    ->  Finite = '$VAR'(Name), Budget1 = Budget0
    ;   '$fold_arguments'(Term, Equations, Finite, Budget0, Budget1)
    ),
    '$fold_list'(Terms, Equations, Rest, Budget1, Budget).

% Other variables are _ if they occur once, and else _A, _B and so on.
'$name_variables'(Term, Named, Names) :-
    term_variables(Named, Known),
    term_variables(Known-Term, All),
    '$append'(Known, Unnamed, All),
    (   acyclic_term(Term) -> term_singletons(Known-Term, Singletons) ; Singletons = [] ),
    findall(Marks, ( '$mark_all'(Singletons), copy_term(Unnamed, Marks) ), [Marks]),
    '$fresh_names'(Unnamed, Marks, 0, Fresh),
    '$append'(Named, Fresh, Names).

'$mark_all'([]).
'$mark_all'([singleton|Variables]) :- '$mark_all'(Variables).

'$fresh_names'([], [], _, []).
'$fresh_names'([Variable|Variables], [Mark|Marks], Number, [Name = Variable|Names]) :-
    (   Mark == singleton
    ->  Name = '_', Next = Number
    ;   format(atom(Name), "_~W", ['$VAR'(Number), [numbervars(true)]]),
        Next is Number + 1
    ),
    '$fresh_names'(Variables, Marks, Next, Names).

'$split_domains'([], [], []).
'$split_domains'([Qualified|Goals], Domains, Constraints) :-
    '$unqualified'(Qualified, Goal),
    (   '$is_domain_goal'(Goal)
    ->  '$by_concepts'(Goal, Named),
        '$domain_notation'(Named, Domain),
        Domains = [Domain|MoreDomains], Constraints = MoreConstraints
    ;   Domains = MoreDomains, Constraints = [Goal|MoreConstraints]
    ),
    '$split_domains'(Goals, MoreDomains, MoreConstraints).

'$unqualified'(Qualified, Goal) :-
    '$strip_module'(Qualified, user, Module, Plain),
    (   callable(Plain), functor(Plain, Name, Arity),
        '$resolve'(user:Name/Arity, Home), '$resolve'(Module:Name/Arity, Home)
    ->  Goal = Plain
    ;   Module == user
    ->  Goal = Plain
    ;   Goal = Qualified
    ).

'$is_domain_goal'(Variable:_) :- var(Variable).
'$is_domain_goal'(in(Variable, Range)) :- var(Variable), \+ '$is_indexical'(Range).

'$by_concepts'(in(Variable, Values), in(Variable, Cover)) :- !, '$fewest_concepts'(Values, Cover).
'$by_concepts'(Goal, Goal).

% A FIDO program that does not use library(clpfd) gets its domains back as it would write them.
'$domain_notation'(in(Variable, Domain), Variable:{Values}) :-
    current_prolog_flag(fido_syntax, true), \+ current_op(_, xfx, user:in), !,
    '$domain_parts'(Domain, Parts, []),
    '$conjunction'(Parts, Values).
'$domain_notation'(in(Variable, '..'(0, 1)), sat(Variable =:= Variable)) :-
    '$uses_library'(user, clpb), \+ current_op(_, xfx, user:in), !.
'$domain_notation'(Goal, Goal).

'$domain_parts'(Lower \/ Last, Parts, Tail) :- !, '$domain_parts'(Lower, Parts, [Last|Tail]).
'$domain_parts'(Values, Parts, Tail) :- is_list(Values), !, '$append'(Values, Tail, Parts).
'$domain_parts'(Part, [Part|Tail], Tail).

'$write_answer'([], [], _) :- !, write(true).
'$write_answer'(Facts, Constraints, Names) :-
    '$write_named'(Facts, Names),
    (   Constraints == []
    ->  true
    ;   (   Facts == [] -> true ; write(',\n') ),
        write('% conditional on\n'),
        '$write_named'(Constraints, Names)
    ).

% Each goal gets the names of its own variables alone: to go through all for each would be quadratic.
'$write_named'(Goals, Names) :-
    maplist(term_variables, Goals, Variables),
    findall(Variables, maplist('$take_name', Names), [Spellings]),
    '$write_goals'(Goals, Variables, Spellings).

'$take_name'(Name = Variable) :- ignore(Variable = Name).
'$name_of'(Name, Variable, Name = Variable).

'$write_goals'([], [], []).
'$write_goals'([Goal|Goals], [Own|Variables], [Spelt|Spellings]) :-
    maplist('$name_of', Spelt, Own, Names),
    '$write_goal'(Goal, [ quoted(true), portray(true), numbervars(true), spacing(next_argument),
                          cycles(true), module(user), variable_names(Names) ]),
    (   Goals == [] -> true ; write(',\n') ),
    '$write_goals'(Goals, Variables, Spellings).

'$write_goal'('$alias'(Name, Other), _) :- !, format("~w = ~w", [Name, Other]).
'$write_goal'('$binding'(Name, Value), Options) :- !,
    format("~w = ", [Name]),
    write_term(Value, [priority(699)|Options]).
'$write_goal'(Goal, Options) :-
    Goal =.. [Regime, Test], memberchk(Regime, [(forward), (lookahead)]), !,
    format("~w(~W)", [Regime, Test, [priority(999)|Options]]).
'$write_goal'(Goal, Options) :- write_term(Goal, [priority(999)|Options]).
