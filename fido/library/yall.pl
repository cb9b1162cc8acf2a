% Lambda expressions: Free/[X1, ...]>>Body, and Free/Goal, where Free is {Y1, ...}.
%
% Each call works on a copy of the lambda, in which only the variables of Free stay shared. A lambda
% that is written into a static clause becomes a procedure that does the same, but copies just those
% variables that the rest of the clause could have bound.
:- module(yall,
          [ (>>)/2, (>>)/3, (>>)/4, (>>)/5, (>>)/6, (>>)/7, (>>)/8, (>>)/9,
            (/)/2, (/)/3, (/)/4, (/)/5, (/)/6, (/)/7, (/)/8, (/)/9, is_lambda/1
          ]).

:- meta_predicate
    >>(?, :), >>(?, :, ?), >>(?, :, ?, ?), >>(?, :, ?, ?, ?), >>(?, :, ?, ?, ?, ?),
    >>(?, :, ?, ?, ?, ?, ?), >>(?, :, ?, ?, ?, ?, ?, ?), >>(?, :, ?, ?, ?, ?, ?, ?, ?),
    /(?, 0), /(?, 1, ?), /(?, 2, ?, ?), /(?, 3, ?, ?, ?), /(?, 4, ?, ?, ?, ?),
    /(?, 5, ?, ?, ?, ?, ?), /(?, 6, ?, ?, ?, ?, ?, ?), /(?, 7, ?, ?, ?, ?, ?, ?, ?).

%!  >>(+Parameters, :Body)
%!  >>(+Parameters, :Body, ?A)
%!  >>(+Parameters, :Body, ?A, ?B)
%!  >>(+Parameters, :Body, ?A, ?B, ?C)
%!  >>(+Parameters, :Body, ?A, ?B, ?C, ?D)
%!  >>(+Parameters, :Body, ?A, ?B, ?C, ?D, ?E)
%!  >>(+Parameters, :Body, ?A, ?B, ?C, ?D, ?E, ?F)
%!  >>(+Parameters, :Body, ?A, ?B, ?C, ?D, ?E, ?F, ?G)
%   Binds a list of parameters to the arguments of call/N, and calls Body with those left over.
>>(Head, Body) :- apply_lambda(Head, Body, []).
>>(Head, Body, A) :- apply_lambda(Head, Body, [A]).
>>(Head, Body, A, B) :- apply_lambda(Head, Body, [A, B]).
>>(Head, Body, A, B, C) :- apply_lambda(Head, Body, [A, B, C]).
>>(Head, Body, A, B, C, D) :- apply_lambda(Head, Body, [A, B, C, D]).
>>(Head, Body, A, B, C, D, E) :- apply_lambda(Head, Body, [A, B, C, D, E]).
>>(Head, Body, A, B, C, D, E, F) :- apply_lambda(Head, Body, [A, B, C, D, E, F]).
>>(Head, Body, A, B, C, D, E, F, G) :- apply_lambda(Head, Body, [A, B, C, D, E, F, G]).

%!  /(+Free, :Goal)
%!  /(+Free, :Goal, ?A)
%!  /(+Free, :Goal, ?A, ?B)
%!  /(+Free, :Goal, ?A, ?B, ?C)
%!  /(+Free, :Goal, ?A, ?B, ?C, ?D)
%!  /(+Free, :Goal, ?A, ?B, ?C, ?D, ?E)
%!  /(+Free, :Goal, ?A, ?B, ?C, ?D, ?E, ?F)
%!  /(+Free, :Goal, ?A, ?B, ?C, ?D, ?E, ?F, ?G)
%   Calls a copy of Goal that shares only the variables of Free with it.
/(Free, Goal) :- apply_lambda(Free/[], Goal, []).
/(Free, Goal, A) :- apply_lambda(Free/[], Goal, [A]).
/(Free, Goal, A, B) :- apply_lambda(Free/[], Goal, [A, B]).
/(Free, Goal, A, B, C) :- apply_lambda(Free/[], Goal, [A, B, C]).
/(Free, Goal, A, B, C, D) :- apply_lambda(Free/[], Goal, [A, B, C, D]).
/(Free, Goal, A, B, C, D, E) :- apply_lambda(Free/[], Goal, [A, B, C, D, E]).
/(Free, Goal, A, B, C, D, E, F) :- apply_lambda(Free/[], Goal, [A, B, C, D, E, F]).
/(Free, Goal, A, B, C, D, E, F, G) :- apply_lambda(Free/[], Goal, [A, B, C, D, E, F, G]).

%!  is_lambda(@Term)
%   Term is a lambda with a list of parameters and a body that can be called.
is_lambda(Term) :-
    nonvar(Term),
    Term = Head>>Body,
    head_parts(Head, _, Parameters),
    is_list(Parameters),
    callable(Body).

head_parts(Head, Free, Parameters) :-
    (   nonvar(Head), Head = Free/Parameters -> true ; Free = [], Parameters = Head ).

apply_lambda(Head, Body, Arguments) :-
    head_parts(Head, Free, Parameters),
    copy_term_nat(lambda(Free, Parameters, Body), lambda(Free, NewParameters, Goal)),
    '$must_be'(list, NewParameters),
    (   bind(NewParameters, Arguments, Bound, Extra)
    ->  NewParameters = Bound,
        (   Extra == [] -> call(Goal) ; apply(Goal, Extra) )
    ;   domain_error(lambda_parameters, Head>>Body)
    ).

bind([], Extra, [], Extra).
bind([_|Parameters], [Argument|Arguments], [Argument|Bound], Extra) :-
    bind(Parameters, Arguments, Bound, Extra).

% Closure does what Lambda does when it is called with Count arguments from within Clause.
compile_lambda(Lambda, Count, Clause, Module, Closure) :-
    is_lambda(Lambda),
    Lambda = Head>>Body,
    head_parts(Head, Free, Parameters),
    length(Parameters, Count),
    is_body(Body),
    term_variables(Free, Shared),
    term_variables(Shared-Lambda, All),
    append(Shared, Others, All),
    outside_variables(Clause, Lambda, Outside),
    include(is_among(Outside), Others, Copied),
    append(Shared, Copied, Passed),
    flag('$lambdas', Number, Number + 1),
    atom_concat('$lambda_', Number, Name),
    Closure =.. [Name|Passed],
    copy_term_nat(Shared-Copied-Parameters-Body, Parts),
    lambda_clause(Parts, Name, Plain),
    '$expand_body'(Plain, Module, Expanded),
    compile_aux_clauses([Module:Expanded]).

is_body(Body) :-
    (   var(Body) -> true
    ;   '$control_parts'(Body, A, B, _, _, _) -> is_body(A), is_body(B)
    ;   callable(Body)
    ).

outside_variables(Clause, Lambda, Variables) :-
    Left = left(1),
    mapsubterms(hide_once(Lambda, Left), Clause, Rest),
    term_variables(Rest, Variables).

hide_once(Lambda, Left, Term, hidden) :- Left = left(1), Term == Lambda, setarg(1, Left, 0).

is_among(Variables, Variable) :- member(Other, Variables), Other == Variable, !.

lambda_clause(Shared-[]-Parameters-Body, Name, (Head :- Body)) :- !,
    append(Shared, Parameters, Arguments),
    Head =.. [Name|Arguments].
lambda_clause(Shared-Copied-Parameters-Body, Name, (Head :- Copy, Parameters = Given, Body)) :-
    same_length(Copied, Originals),
    same_length(Parameters, Given),
    append([Shared, Originals, Given], Arguments),
    Head =.. [Name|Arguments],
    Copy = ( ground(Originals) -> Copied = Originals
           ; yall:copy_sharing(Shared, Originals, Copied)
           ).

copy_sharing(Shared, Originals, Copies) :- copy_term_nat(Shared-Originals, Shared-Copies).
