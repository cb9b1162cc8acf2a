% The old stores beside the clauses: the recorded database and flag/3.

:- dynamic(('$record'/3, '$flag_value'/2)).

%!  recorda(+Key, +Term)
%   Records Term as the first under Key.
recorda(Key, Term) :- recorda(Key, Term, _).

%!  recorda(+Key, +Term, -Reference)
%   As recorda/2, with a reference for erase/1.
recorda(Key, Term, '$record'(Number)) :-
    '$new_record'(Key, Index, Number),
    asserta('$record'(Index, Number, Term)).

%!  recordz(+Key, +Term)
%   Records Term as the last under Key.
recordz(Key, Term) :- recordz(Key, Term, _).

%!  recordz(+Key, +Term, -Reference)
%   As recordz/2, with a reference for erase/1.
recordz(Key, Term, '$record'(Number)) :-
    '$new_record'(Key, Index, Number),
    assertz('$record'(Index, Number, Term)).

'$new_record'(Key, Index, Number) :-
    '$store_key'(Key, Index),
    flag('$records', Number, Number + 1).

% Of a compound key only the name and the arity count.
'$store_key'(Key, Index) :-
    '$must_be'(nonvar, Key),
    functor(Key, Name, Arity),
    functor(Index, Name, Arity).

%!  recorded(?Key, ?Term)
%   Term is recorded under Key.
recorded(Key, Term) :- '$record'(Key, _, Term).

%!  recorded(?Key, ?Term, ?Reference)
%   As recorded/2, with a reference for erase/1.
recorded(Key, Term, '$record'(Number)) :- '$record'(Key, Number, Term).

%!  flag(+Key, -Old, +New)
%   Gives the value kept under Key, at first 0, and replaces it by an atom or an expression's value.
flag(Key, Old, New) :-
    get_flag(Key, Old),
    (   atom(New) -> Value = New ; Value is New ),
    set_flag(Key, Value).

%!  get_flag(+Key, -Value)
%   Value is what flag/3 keeps under Key.
get_flag(Key, Value) :-
    '$store_key'(Key, Index),
    (   '$flag_value'(Index, Kept) -> Value = Kept ; Value = 0 ).

%!  set_flag(+Key, +Value)
%   Sets what flag/3 keeps under Key.
set_flag(Key, Value) :-
    '$store_key'(Key, Index),
    retractall('$flag_value'(Index, _)),
    assertz('$flag_value'(Index, Value)).
