% Lists of options, each Name(Value) or Name = Value.
:- module(option, [option/2, option/3, select_option/3, select_option/4, merge_options/3]).

%!  option(?Option, +Options)
%   The first option of that name in Options unifies with Option.
option(Option, Options) :- select_option(Option, Options, _).

%!  option(?Option, +Options, +Default)
%   As option/2, but the value is Default if Options has no such option.
option(Option, Options, Default) :- select_option(Option, Options, _, Default).

%!  select_option(?Option, +Options, -Rest)
%   As option/2, and Rest holds the other options.
select_option(Option, Options, Rest) :- take(Option, Options, Found, Rest), Option = Found.

%!  select_option(?Option, +Options, -Rest, +Default)
%   As option/3, and Rest holds the other options.
select_option(Option, Options, Rest, Default) :-
    (   take(Option, Options, Found, Others)
    ->  Option = Found, Rest = Others
    ;   arg(1, Option, Default), Rest = Options
    ).

take(Option, Options, Found, Rest) :-
    must_be(list, Options),
    functor(Option, Name, Arity),
    functor(Found, Name, Arity),
    (   selectchk(Found, Options, Rest)
    ->  true
    ;   Arity =:= 1, arg(1, Found, Value), selectchk(Name = Value, Options, Rest)
    ).

%!  merge_options(+New, +Old, -Merged)
%   Merged holds, sorted, the options of New and those of Old that New does not set.
merge_options([], Old, Merged) :- !, Merged = Old.
merge_options(New, [], Merged) :- !, Merged = New.
merge_options(New, Old, Merged) :-
    append(New, Old, All),
    maplist(keyed, All, Pairs),
    sort(1, @<, Pairs, Sorted),
    pairs_values(Sorted, Merged).

keyed(Given, Name/Arity-Option) :-
    (   Given = (Name = Value) -> Option =.. [Name, Value] ; Option = Given ),
    functor(Option, Name, Arity).
