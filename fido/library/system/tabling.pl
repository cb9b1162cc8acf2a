% Tabling: the declarations, and the modes that need Prolog. The tables are in wam/tabling/.

:- meta_predicate((table(:), untable(:), tnot(0), not_exists(0), abolish_table_subgoals(:))).

%!  table(:Specifications)
%   Has procedures remember their answers. Each is Name/Arity, Name//Arity or a head of modes.
table(Specifications) :- '$each_item'(Specifications, user, '$table_item').

'$table_item'(Module, Items as Options) :- !,
    '$each_item'(Options, Module, '$table_option'(Module:Items)),
    '$each_item'(Items, Module, '$table_item').
'$table_item'(Module, Specification) :-
    '$table_specification'(Specification, Module, Procedure, Modes),
    '$check_unlocked'(Procedure),
    '$claim_procedure'(Procedure),
    '$table'(Procedure, Modes).

% These options change how SWI-Prolog keeps tables, but not their answers.
'$table_option'(_, _, Option) :- memberchk(Option, [variant, subsumptive, shared, private]), !.
'$table_option'(Items, _, (dynamic)) :- !, dynamic(Items).
'$table_option'(_, _, Option) :- throw(error(domain_error(table_option, Option), _)).

'$table_specification'(Indicator, Module, Procedure, []) :-
    ( Indicator = _/_ ; Indicator = _//_ ),
    !,
    '$indicator'(Indicator, Module, Procedure).
'$table_specification'(Head, Module, Module:Name/Arity, Modes) :-
    '$must_be'(callable, Head),
    Head =.. [Name|Arguments],
    functor(Head, Name, Arity),
    findall(Mode, ( '$member'(Argument, Arguments), '$table_mode'(Argument, Module, Mode) ), All),
    (   '$member'(Mode, All), Mode \== index -> Modes = All ; Modes = [] ).

'$table_mode'(Argument, Module, Mode) :-
    (   ( var(Argument) ; Argument == (+) ) -> Mode = index
    ;   Argument == (-) -> Mode = first
    ;   memberchk(Argument, [index, first, last, min, max, sum]) -> Mode = Argument
    ;   Argument = lattice(Name), '$mode_closure'(Name, Module, 3, Join) -> Mode = lattice(Join)
    ;   Argument = po(Name), '$mode_closure'(Name, Module, 2, Order) -> Mode = po(Order)
    ;   throw(error(domain_error(tabled_mode, Argument), _))
    ).

'$mode_closure'(Qualified, Default, Arity, Module:Name) :-
    '$strip_module'(Qualified, Default, Inner, Term),
    (   atom(Term) -> Module:Name = Inner:Term
    ;   nonvar(Term), Term = Left/Count
    ->  Count == Arity, '$strip_module'(Left, Inner, Module, Name), atom(Name)
    ;   compound(Term), functor(Term, Name, Arity), Module = Inner
    ).

'$join_answers'(sum, Old, New, Sum) :- Sum is Old + New.
'$join_answers'(lattice(Join), Old, New, Joined) :- call(Join, Old, New, Joined), !.
'$join_answers'(po(Order), Old, New, Kept) :- ( call(Order, Old, New) -> Kept = Old ; Kept = New ).

%!  untable(:Specifications)
%   Undoes table/1.
untable(Specifications) :- '$each_item'(Specifications, user, '$untable_item').

'$untable_item'(Module, Specification) :-
    '$table_specification'(Specification, Module, Procedure, _),
    '$untable'(Procedure).

% Goal calls a tabled procedure.
'$tabled_goal'(Goal, Head, Home:Name/Arity, Modes) :-
    '$strip_module'(Goal, user, Module, Head),
    '$must_be'(callable, Head),
    functor(Head, Name, Arity),
    '$resolve'(Module:Name/Arity, Home),
    '$table_modes'(Home:Name/Arity, Modes).

%!  tnot(:Goal)
%   Goal, which is tabled, has no answer. It is an error if Goal depends on this negation.
tnot(Goal) :-
    (   '$tabled_goal'(Goal, _, _, _)
    ->  \+ Goal
    ;   '$strip_module'(Goal, user, _, Head),
        functor(Head, Name, Arity),
        throw(error(permission_error(tnot, non_tabled_procedure, Name/Arity), _))
    ).

%!  not_exists(:Goal)
%   As tnot/1, for any goal.
not_exists(Goal) :- \+ Goal.

%!  abolish_table_subgoals(:Goal)
%   Forgets the tables of the calls that unify with Goal.
abolish_table_subgoals(Goal) :-
    (   '$tabled_goal'(Goal, Head, Procedure, Modes)
    ->  Head =.. [_|Arguments],
        '$index_arguments'(Modes, Arguments, Indexes),
        '$abolish_tables'(Procedure, Indexes)
    ;   true
    ).

'$index_arguments'([], Arguments, Arguments).
'$index_arguments'([Mode|Modes], [Argument|Arguments], Indexes) :-
    (   Mode == index -> Indexes = [Argument|Rest] ; Indexes = Rest ),
    '$index_arguments'(Modes, Arguments, Rest).

%!  abolish_module_tables(+Module)
%   Forgets the tables of Module's procedures.
abolish_module_tables(Module) :-
    '$must_be'(atom, Module),
    forall('$current_procedure'(Module, Name, Arity), '$abolish_tables'(Module:Name/Arity, [])).

%!  abolish_private_tables
%   The same as abolish_all_tables/0: a machine has one thread.
abolish_private_tables :- abolish_all_tables.
