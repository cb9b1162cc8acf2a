% What a program can ask about procedures.

:- meta_predicate((predicate_property(:, ?), current_predicate(?, :), abolish(:, +))).

%!  predicate_property(:Head, ?Property)
%   Property is defined, dynamic, static, built_in, number_of_clauses(N), file(F) and so on.
predicate_property(Qualified, Property) :-
    '$head_procedure'(Qualified, Module, Head, Name/Arity),
    (   '$resolve'(Module:Name/Arity, Home)
    ->  (   nonvar(Property)
        ->  once('$property'(Property, Home:Name/Arity, Module))
        ;   '$property'(Property, Home:Name/Arity, Module)
        )
    ;   callable(Head),
        Property == undefined
    ).

% Checks a head, or enumerates the heads of a module's own and imported procedures.
'$head_procedure'(Qualified, Module, Head, Name/Arity) :-
    '$strip_module'(Qualified, user, Context, Term),
    (   nonvar(Term), Term = Module:Head, var(Module)
    ->  (   callable(Head) -> functor(Head, Name, Arity) ; true ),
        '$current_procedure'(Module, Name, Arity)
    ;   Module = Context,
        Head = Term,
        (   var(Head) -> '$current_procedure'(Module, Name, Arity) ; callable(Head) )
    ),
    functor(Head, Name, Arity).

'$property'(defined, _, _).
'$property'(visible, _, _).
'$property'((dynamic), Procedure, _) :- '$procedure'(Procedure, kind, (dynamic)).
'$property'(static, Procedure, _) :- \+ '$procedure'(Procedure, kind, (dynamic)).
'$property'(built_in, system:_, _).
'$property'(system, system:_, _).
'$property'(tabled, Procedure, _) :- '$table_modes'(Procedure, _).
'$property'(iso, Procedure, _) :- '$procedure'(Procedure, locked, true).
'$property'(foreign, Procedure, _) :- '$procedure'(Procedure, kind, foreign).
'$property'(interpreted, Procedure, _) :- '$has_clauses'(Procedure).
'$property'(number_of_clauses(Count), Procedure, _) :-
    '$has_clauses'(Procedure),
    '$procedure'(Procedure, clauses, Count).
'$property'(number_of_rules(Count), Home:Name/Arity, _) :-
    '$has_clauses'(Home:Name/Arity),
    functor(Head, Name, Arity),
    findall(x, ( '$clause'(Home:Head, Body, _), Body \== true ), Rules),
    length(Rules, Count).
'$property'(implementation_module(Home), Home:_, _).
'$property'(imported_from(Home), Home:_, Module) :- Home \== Module.
'$property'(exported, Module:Indicator, Module) :-
    '$exports'(Module, Exports),
    memberchk(Indicator, Exports).
'$property'(file(File), Procedure, _) :-
    '$procedure'(Procedure, place, place(Name, _, _)),
    '$full_name'(Name, File).
'$property'(line_count(Line), Procedure, _) :- '$procedure'(Procedure, place, place(_, Line, _)).
'$property'(Property, Home:Name/Arity, _) :- '$declared'(Name, Arity, Home, Property).

'$has_clauses'(Procedure) :-
    '$procedure'(Procedure, kind, Kind),
    memberchk(Kind, [static, (dynamic)]).

%!  current_predicate(?Name, :Head)
%   Head is the most general call of a defined procedure called Name.
current_predicate(Name, Qualified) :-
    (   atom(Name), Qualified = Module:Head, atom(Module), var(Head)
    ->  '$current_procedure'(Module, Name, Arity),
        functor(Head, Name, Arity)
    ;   '$head_procedure'(Qualified, Module, _, Name/Arity),
        '$resolve'(Module:Name/Arity, _)
    ).

%!  abolish(:Name, +Arity)
%   The same as abolish(Name/Arity).
abolish(Module:Name, Arity) :- abolish(Module:Name/Arity).
