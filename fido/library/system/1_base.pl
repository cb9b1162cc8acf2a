% What the other system files need in order to load: type checks, list helpers and the state of a
% new machine. The digit in the name puts this file first.

% The global variables are the loader's; loader.pl says what they hold.
'$start' :-
    create_prolog_flag(fido_syntax, true, []),
    nb_setval('$source', []),
    nb_setval('$term', []),
    nb_setval('$errors', 0),
    nb_setval('$unchecked_styles', []).

:- '$start'.

%!  strip_module(:Qualified, -Module, -Plain)
%   Splits a term from its innermost module, which by default is the caller's.
strip_module(Qualified, Module, Plain) :- '$strip_module'(Qualified, user, Module, Plain).

:- '$set_procedure'(system:strip_module/3, meta, 1).

'$strip_module'(Term, Default, Module, Plain) :-
    (   nonvar(Term), Term = Outer:Inner, atom(Outer)
    ->  '$strip_module'(Inner, Outer, Module, Plain)
    ;   Module = Default,
        Plain = Term
    ).

'$must_be'(list, Term) :- !,
    '$skip_list'(_, Term, Tail),
    (   Tail == [] -> true
    ;   var(Tail) -> throw(error(instantiation_error, _))
    ;   throw(error(type_error(list, Term), _))
    ).
'$must_be'(list_or_partial_list, Term) :- !,
    '$skip_list'(_, Term, Tail),
    (   Tail == [] -> true
    ;   var(Tail) -> true
    ;   throw(error(type_error(list, Term), _))
    ).
'$must_be'(Type, Term) :-
    (   var(Term) -> throw(error(instantiation_error, _))
    ;   call(Type, Term) -> true
    ;   throw(error(type_error(Type, Term), _))
    ).

'$append'([], List, List).
'$append'([X|Xs], List, [X|Ys]) :- '$append'(Xs, List, Ys).

'$member'(X, [Y|Ys]) :- '$member'(Ys, Y, X).

'$member'(_, X, X).
'$member'([Y|Ys], _, X) :- '$member'(Ys, Y, X).

% Goal is Closure with further arguments.
'$extend'(Closure, Extra, Goal) :-
    (   atom(Closure)
    ->  Goal =.. [Closure|Extra]
    ;   compound_name_arguments(Closure, Name, Arguments),
        '$append'(Arguments, Extra, All),
        Goal =.. [Name|All]
    ).

% The conjunction of a list of goals.
'$conjunction'([], true).
'$conjunction'([Goal|Goals], Conjunction) :-
    (   Goals == []
    ->  Conjunction = Goal
    ;   Conjunction = (Goal, Rest),
        '$conjunction'(Goals, Rest)
    ).
