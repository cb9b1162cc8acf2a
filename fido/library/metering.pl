% Limits on depth and on inferences. Counting costs time, so the machine does not do it: the goal is
% run by an interpreter that does.
%
% It goes into the clauses of the program, of library(lists) and of lambdas, and into the goals that
% other procedures are given. Each answer of any other procedure is one inference.
%
% A meter is depth(Limit, Deepest) or inferences(Left), and changes in place. Limits may nest, so
% the interpreter carries a list of Meter-Depth.
:- module(metering, [call_with_depth_limit/3, call_with_inference_limit/3]).

:- meta_predicate call_with_depth_limit(0, +, -), call_with_inference_limit(0, +, -).

%!  call_with_depth_limit(:Goal, +Limit, -Result)
%   Calls deeper than Limit fail. Result is the deepest level reached, or depth_limit_exceeded if
%   Goal has no more answers and met the limit.
call_with_depth_limit(Goal, Limit, Result) :-
    must_be(integer, Limit),
    Meter = depth(Limit, 0),
    (   call_det(metered([Meter-1], Goal), Last),
        (   Last == true -> ! ; true ),
        arg(2, Meter, Deepest),
        nb_setarg(2, Meter, 0),
        Result is max(1, Deepest)
    ;   arg(2, Meter, Deepest), Deepest > Limit,
        Result = depth_limit_exceeded
    ).

%!  call_with_inference_limit(:Goal, +Limit, -Result)
%   Stops Goal if an answer takes over Limit inferences. Result is then inference_limit_exceeded, or
%   else ! for the last answer and true for others.
call_with_inference_limit(Goal, Limit, Result) :-
    must_be(nonneg, Limit),
    Meter = inferences(Limit),
    catch(call_det(metered([Meter-0], Goal), Last), inference_limit_exceeded, Last = stopped),
    (   Last == true -> Result = !
    ;   Last == false -> nb_setarg(1, Meter, Limit), Result = true
    ;   arg(1, Meter, Left), Left < 0 -> Result = inference_limit_exceeded
    ;   throw(inference_limit_exceeded)
    ).

metered(Meters, Goal) :- '$choice'(Choice), solve(Goal, user, Meters, Choice).
metered(Meters, Closure, A) :- metered(Meters, call(Closure, A)).
metered(Meters, Closure, A, B) :- metered(Meters, call(Closure, A, B)).
metered(Meters, Closure, A, B, C) :- metered(Meters, call(Closure, A, B, C)).
metered(Meters, Closure, A, B, C, D) :- metered(Meters, call(Closure, A, B, C, D)).

metered_phrase(Meters, Module:Body, List, Rest) :-
    dcg_translate_rule((phrase --> Body), (phrase(List, Rest) :- Goal)),
    metered(Meters, Module:Goal).

solve(Goal, _, _, _) :- \+ callable(Goal), !, must_be(callable, Goal).
solve(true, _, _, _) :- !.
solve(!, _, _, Choice) :- !, '$cut'(Choice).
solve(Module:Goal, _, Meters, Choice) :- !, must_be(atom, Module), solve(Goal, Module, Meters, Choice).
solve((A, B), Module, Meters, Choice) :- !, solve(A, Module, Meters, Choice), solve(B, Module, Meters, Choice).
solve((Either ; Or), Module, Meters, Choice) :- !,
    (   nonvar(Either), Either = (If -> Then)
    ->  ( metered(Meters, Module:If) -> Next = Then ; Next = Or )
    ;   nonvar(Either), Either = (If *-> Then)
    ->  ( metered(Meters, Module:If) *-> Next = Then ; Next = Or )
    ;   ( Next = Either ; Next = Or )
    ),
    solve(Next, Module, Meters, Choice).
solve((If -> Then), Module, Meters, Choice) :- !, solve((If -> Then ; fail), Module, Meters, Choice).
solve((If *-> Then), Module, Meters, Choice) :- !, solve((If *-> Then ; fail), Module, Meters, Choice).
solve(\+ Goal, Module, Meters, _) :- !, \+ metered(Meters, Module:Goal).
solve(metered(Outer, Goal), metering, Meters, _) :- !, append(Outer, Meters, All), metered(All, Goal).
solve(Goal, Module, Meters, _) :-
    Goal =.. [call, Closure|Extra],
    !,
    '$strip_module'(Closure, Module, Home, Front),
    must_be(callable, Front),
    Front =.. Start,
    append(Start, Extra, Parts),
    Call =.. Parts,
    metered(Meters, Home:Call).
solve(Goal, Module, Meters, _) :-
    descend(Meters, Deeper),
    functor(Goal, Name, Arity),
    (   '$resolve'(Module:Name/Arity, Home) -> true ; Home = system ),
    (   is_open(Home:Name/Arity)
    ->  with_goals(Goal, Home, Module, [], Head),
        '$choice'(Choice),
        '$clause'(Home:Head, Body, _),
        solve(Body, Home, Deeper, Choice)
    ;   with_goals(Goal, Home, Module, Deeper, Call),
        call_det(Module:Call, Last),
        (   Last == true -> true ; ( true ; descend(Meters, _), fail ) )
    ).

is_open(Procedure) :-
    Procedure = Home:_,
    ( memberchk(Home, [lists, yall]) -> true ; \+ '$is_library'(Home) ),
    '$has_clauses'(Procedure),
    '$procedure'(Procedure, declaration, none),
    \+ '$table_modes'(Procedure, _).

descend([], []).
descend([Meter-Depth|Meters], [Meter-Next|Deeper]) :-
    count(Meter, Depth),
    Next is Depth + 1,
    descend(Meters, Deeper).

count(Meter, Depth) :-
    (   Meter = depth(Limit, Deepest)
    ->  (   Depth > Deepest -> nb_setarg(2, Meter, Depth) ; true ),
        Depth =< Limit
    ;   Meter = inferences(Before),
        Left is Before - 1,
        nb_setarg(1, Meter, Left),
        (   Left >= 0 -> true ; throw(inference_limit_exceeded) )
    ).

% Call is Goal with the caller's module on its meta-arguments, and any meters on its goals.
with_goals(Goal, Home, Module, Meters, Call) :-
    functor(Goal, Name, Arity),
    (   '$declared'(Name, Arity, Home, meta_predicate(Head))
    ->  Head =.. [_|Specifiers],
        Goal =.. [_|Arguments],
        maplist(meta_argument(Module, Meters), Specifiers, Arguments, Passed),
        Call =.. [Name|Passed]
    ;   Call = Goal
    ).

meta_argument(Module, Meters, Specifier, Argument, Passed) :-
    '$strip_module'(Argument, Module, Home, Plain),
    (   '$meta_bit'(Specifier, 0) -> Passed = Argument
    ;   ( Meters == [] ; var(Plain) ) -> Passed = Home:Plain
    ;   Specifier == (^), Plain = Free^Inner
    ->  meta_argument(Home, Meters, ^, Inner, Goal), Passed = Free^Goal
    ;   Specifier == (//) -> Passed = metering:metered_phrase(Meters, Home:Plain)
    ;   memberchk(Specifier, [^, 0, 1, 2, 3, 4]) -> Passed = metering:metered(Meters, Home:Plain)
    ;   Passed = Home:Plain
    ).
