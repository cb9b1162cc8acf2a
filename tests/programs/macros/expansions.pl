:- module(expansions, [op(1150, fx, memoized)]).
:- dynamic (memoized)/1, remembered/1.
:- multifile user:term_expansion/2, user:goal_expansion/2.

inner(Head, Inner) :- Head =.. [Name|Args], atom_concat(Name, '_once', New), Inner =.. [New|Args].

recall(Goal) :- ( remembered(Goal) -> true ; call(Goal), assertz(remembered(Goal)) ).

user:term_expansion(enumeration(Name, Values), Facts) :-
    findall(Fact, ( nth0(N, Values, Value), Fact =.. [Name, Value, N] ), Facts).
user:term_expansion((memoized Name/Arity), (Head :- expansions:recall(Module:Inner))) :-
    prolog_load_context(module, Module),
    functor(Head, Name, Arity),
    inner(Head, Inner),
    assertz(memoized(Head)).
user:term_expansion((Head :- Body), (Inner :- Body)) :- memoized(Head), inner(Head, Inner).

user:goal_expansion(square(X, Y), Y is X * X).
user:goal_expansion(unless(Test, Goal), ( Test -> true ; Goal )).
user:goal_expansion(log(Term), format("~w:~d: ~p~n", [Base, Line, Term])) :-
    source_location(File, Line),
    file_base_name(File, Base).
