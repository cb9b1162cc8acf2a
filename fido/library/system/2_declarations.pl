% Declarations of procedures: dynamic, discontiguous, multifile and meta_predicate.

% '$declared'(Name, Arity, Module, Property): discontiguous, multifile or meta_predicate(Head).
:- '$set_procedure'(system:'$declared'/4, kind, (dynamic)).
% '$owner'(Name, Arity, Module, Source, State): that source has `declared` the procedure, or given
% it `clauses`.
:- '$set_procedure'(system:'$owner'/5, kind, (dynamic)).

%!  dynamic(:Indicators)
%   Declares procedures whose clauses may change at run time.
dynamic(Indicators) :- '$each_item'(Indicators, user, '$declare'(dynamic)).

%!  dynamic(:Indicators, +Options)
%   As dynamic/1. The options multifile(true) and discontiguous(true) count; others are ignored.
dynamic(Indicators, Options) :-
    '$must_be'(list, Options),
    dynamic(Indicators),
    (   memberchk(multifile(true), Options) -> multifile(Indicators) ; true ),
    (   memberchk(discontiguous(true), Options) -> discontiguous(Indicators) ; true ).

%!  discontiguous(:Indicators)
%   Declares procedures whose clauses need not stand together.
discontiguous(Indicators) :- '$each_item'(Indicators, user, '$declare'(discontiguous)).

%!  multifile(:Indicators)
%   Declares procedures to which several files may add clauses.
multifile(Indicators) :- '$each_item'(Indicators, user, '$declare'(multifile)).

%!  meta_predicate(:Heads)
%   Declares which arguments (0 to 9, :, ^ or //) belong to the caller's module.
meta_predicate(Heads) :- '$each_item'(Heads, user, '$declare_meta').

% Calls Action with the module and each item of a list or a sequence.
'$each_item'(Items, _, _) :- var(Items), !, throw(error(instantiation_error, _)).
'$each_item'([], _, _) :- !.
'$each_item'([First|Rest], Module, Action) :- !, '$each_item'((First, Rest), Module, Action).
'$each_item'((First, Rest), Module, Action) :- !,
    '$each_item'(First, Module, Action),
    '$each_item'(Rest, Module, Action).
'$each_item'(Module:Items, _, Action) :- !,
    '$must_be'(atom, Module),
    '$each_item'(Items, Module, Action).
'$each_item'(Item, Module, Action) :- call(Action, Module, Item).

% Name/Arity or Name//Arity, checked, as Module:Name/Arity.
'$indicator'(Term, _, _) :- var(Term), !, throw(error(instantiation_error, _)).
'$indicator'(Module:Term, _, Procedure) :- !, '$indicator'(Term, Module, Procedure).
'$indicator'(Qualified/Arity, Default, Module:Name/Arity) :- !,
    '$strip_module'(Qualified, Default, Module, Name),
    '$must_be'(atom, Name),
    '$must_be'(integer, Arity),
    (   Arity >= 0 -> true ; throw(error(domain_error(not_less_than_zero, Arity), _)) ).
'$indicator'(Name//Arity, Module, Procedure) :- !,
    '$must_be'(integer, Arity),
    Full is Arity + 2,
    '$indicator'(Name/Full, Module, Procedure).
'$indicator'(Term, _, _) :- throw(error(type_error(predicate_indicator, Term), _)).

'$declare'(Property, Module, Indicator) :-
    '$indicator'(Indicator, Module, Procedure),
    '$check_unlocked'(Procedure),
    '$declare'(Property, Procedure).

'$declare'((dynamic), Procedure) :- !, '$set_procedure'(Procedure, kind, (dynamic)).
'$declare'(Property, Procedure) :-
    (   '$procedure'(Procedure, kind, undefined)
    ->  '$set_procedure'(Procedure, kind, static)
    ;   true
    ),
    Procedure = Module:Name/Arity,
    (   '$declared'(Name, Arity, Module, Property)
    ->  true
    ;   assertz('$declared'(Name, Arity, Module, Property))
    ).

'$check_unlocked'(_:Name/Arity) :-
    (   '$procedure'(system:Name/Arity, locked, true)
    ->  throw(error(permission_error(modify, static_procedure, Name/Arity), _))
    ;   true
    ).

'$declare_meta'(Module, Head) :-
    '$must_be'(callable, Head),
    Head =.. [Name|Specifiers],
    functor(Head, Name, Arity),
    '$check_unlocked'(Module:Name/Arity),
    '$meta_mask'(Specifiers, Mask),
    '$set_procedure'(Module:Name/Arity, meta, Mask),
    '$describe_meta'(Module, Head).

'$describe_meta'(Module, Head) :-
    functor(Head, Name, Arity),
    retractall('$declared'(Name, Arity, Module, meta_predicate(_))),
    assertz('$declared'(Name, Arity, Module, meta_predicate(Head))).

'$meta_mask'([], 0).
'$meta_mask'([Specifier|Specifiers], Mask) :-
    '$must_be'(nonvar, Specifier),
    (   '$meta_bit'(Specifier, Bit) -> true
    ;   throw(error(domain_error(meta_argument_specifier, Specifier), _))
    ),
    '$meta_mask'(Specifiers, Higher),
    Mask is Higher << 1 \/ Bit.

'$meta_bit'(Extra, 1) :- integer(Extra), Extra >= 0, Extra =< 9.
'$meta_bit'(Specifier, 1) :- memberchk(Specifier, [:, ^, //]).
'$meta_bit'(Specifier, 0) :- memberchk(Specifier, [+, -, ?, *, @, ++, --, !]).

:- meta_predicate(system:(dynamic(:), dynamic(:, +), discontiguous(:), multifile(:),
                          meta_predicate(:))).

% Built-ins in C take their module by themselves. Goal expansion needs to know their goals.
:- '$each_item'([call(0), findall(?, 0, -), findall(?, 0, -, ?), catch(0, ?, 0),
                 setup_call_cleanup(0, 0, 0), call_with_time_limit(+, 0), with_output_to(?, 0),
                 freeze(?, 0), delay(?, 0)],
                system, '$describe_meta').
