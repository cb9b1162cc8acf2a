% The harness for instances too large to enumerate, which are made around a known solution.
%
%   planted(Maker)
%
% call(Maker, Constraint, Test, Plants) makes a random instance. Each of Plants is Var-Value-Kind.
% The variable gets a domain that has the value: for `near(N)` an interval that reaches at most N to
% either side, and for a list some of its members. No pruning may remove the solution on any way down
% to it; and close to it, where few variables are open, the solutions are those that pass Test.
% A search that learns must find its way to that solution, and its reasons are checked as it goes.
:- module(planting, [planted/1]).
:- use_module(library(clpfd)).

:- meta_predicate planted(3).

planted(Maker) :-
    ( getenv('TRIALS', Text) -> atom_number(Text, Trials) ; Trials = 20 ),
    forall(between(1, Trials, Seed),
           (   set_random(seed(Seed)), trial(Maker)
           ->  true
           ;   format("# seed ~d fails~n", [Seed]), fail
           )).

trial(Module:Maker) :-
    call(Module:Maker, Constraint, Test, Plants0),
    random_permutation(Plants0, Plants1),
    maplist(with_domain, Plants1, Plants),
    \+ \+ ( maplist(settle, Plants), Module:Test ),
    Plants = [A,B|Others],
    findall(A/B, ( maplist(settle, Others), maplist(try, [A,B]), once(Module:Test) ), Close),
    maplist(restrict, Plants),
    Module:Constraint,
    \+ \+ descend(Plants),
    \+ \+ learn_the_way(Plants),
    findall(A/B, ( descend(Others), maplist(try, [A,B]) ), Close).

with_domain(Var-Value-near(Reach), plant(Var, Value, Domain)) :-
    !,
    Low is Value - random(Reach + 1),
    High is Value + random(Reach + 1),
    numlist(Low, High, Domain).
with_domain(Var-Value-Values, plant(Var, Value, Domain)) :-
    random_between(0, 7, Count),
    findall(Other, ( between(1, Count, _), random_member(Other, Values) ), Others),
    sort([Value|Others], Domain).

restrict(plant(Var, _, Domain)) :- Var in Domain.
settle(plant(Value, Value, _)).
try(plant(Var, _, Domain)) :- member(Var, Domain).

% Takes values from the variables, a few at a time, until each has its own.
descend([]) :- !.
descend(Plants) :-
    maplist(approach, Plants),
    exclude(is_settled, Plants, Open),
    descend(Open).

approach(plant(Var, Value, Domain)) :-
    random_member(Other, Domain),
    (   Other =:= Value -> Var = Value
    ;   maybe -> Var #\= Other
    ;   Other < Value -> Var #> Other
    ;   Var #< Other
    ).

is_settled(plant(Var, Value, _)) :- Var == Value.

% Each answer has more of the planted values than the last. A large one starts part of the way down.
learn_the_way(Plants) :-
    exclude(is_settled, Plants, Open),
    length(Open, Count),
    Count > 30,
    !,
    maplist(approach, Open),
    learn_the_way(Open).
learn_the_way(Plants) :-
    length(Plants, Count),
    maplist(is_right, Plants, Vars, Flags),
    sum(Flags, #=, Right),
    set_prolog_flag(check_reasons, true),
    '$search'([phase(Vars, input_order, indomain_split)], [restless, free, max(Right)]),
    Right =:= Count.

is_right(plant(Var, Value, _), Var, Flag) :- Flag #<==> Var #= Value.
