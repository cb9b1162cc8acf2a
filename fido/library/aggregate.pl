% Counts, sums, extremes and collections over the solutions of a goal.
:- module(aggregate,
          [ aggregate_all/3, aggregate_all/4, aggregate/3, aggregate/4, foreach/2, free_variables/4
          ]).

:- meta_predicate
    aggregate_all(?, 0, -), aggregate_all(?, ?, 0, -), aggregate(?, ^, -), aggregate(?, ?, ^, -),
    foreach(0, 0).

%!  aggregate_all(+Operation, :Goal, -Result)
%   Operation is count, sum(E), max(E), min(E), max(E, W), min(E, W), bag(T) or set(T).
aggregate_all(Operation, Goal, Result) :-
    (   Operation == count
    ->  running_sum(1, Goal, Result)
    ;   nonvar(Operation), Operation = sum(Expression)
    ->  running_sum(Expression, Goal, Result)
    ;   template(Operation, Template),
        findall(Template, Goal, Items),
        combine(Operation, Items, Result)
    ).

% Counts and sums take constant space.
running_sum(Expression, Goal, Sum) :-
    Total = total(0),
    (   call(Goal),
        arg(1, Total, Before),
        After is Before + Expression,
        nb_setarg(1, Total, After),
        fail
    ;   arg(1, Total, Sum)
    ).

%!  aggregate_all(+Operation, +Discriminator, :Goal, -Result)
%   As aggregate_all/3, counting once the solutions that agree in Discriminator and Operation.
aggregate_all(Operation, Discriminator, Goal, Result) :-
    template(Operation, Template),
    findall(Discriminator-Template, Goal, Pairs),
    sort(Pairs, Distinct),
    pairs_values(Distinct, Items),
    combine(Operation, Items, Result).

%!  aggregate(+Operation, :Goal, -Result)
%   As aggregate_all/3, for each binding of Goal's free variables, as in bagof/3.
aggregate(Operation, Goal, Result) :-
    template(Operation, Template),
    bagof(Template, Goal, Items),
    combine(Operation, Items, Result).

%!  aggregate(+Operation, +Discriminator, :Goal, -Result)
%   As aggregate_all/4, for each binding of Goal's free variables, as in setof/3.
aggregate(Operation, Discriminator, Goal, Result) :-
    template(Operation, Template),
    setof(Discriminator-Template, Goal, Pairs),
    pairs_values(Pairs, Items),
    combine(Operation, Items, Result).

% Template is what Operation needs of each solution.
template(Operation, Template) :-
    must_be(callable, Operation),
    (   simple_template(Operation, Simple)
    ->  Template = Simple
    ;   compound(Operation), Operation =.. [_|Parts], maplist(nonvar, Parts),
        maplist(simple_template, Parts, Templates)
    ->  Template = Templates
    ;   domain_error(aggregate_template, Operation)
    ).

simple_template(count, 1).
simple_template(sum(X), X).
simple_template(bag(X), X).
simple_template(set(X), X).
simple_template(max(X), X).
simple_template(min(X), X).
simple_template(max(X, Witness), X-Witness).
simple_template(min(X, Witness), X-Witness).

combine(count, Items, Count) :- !, length(Items, Count).
combine(sum(_), Items, Sum) :- !, sum_list(Items, Sum).
combine(bag(_), Items, Bag) :- !, Bag = Items.
combine(set(_), Items, Set) :- !, sort(Items, Set).
combine(max(_), Items, Max) :- !, extreme_item(Items, >, Max).
combine(min(_), Items, Min) :- !, extreme_item(Items, <, Min).
combine(max(_, _), Pairs, Result) :- !, extreme(Pairs, >, Max, Witness), Result = max(Max, Witness).
combine(min(_, _), Pairs, Result) :- !, extreme(Pairs, <, Min, Witness), Result = min(Min, Witness).
combine(Operation, Rows, Result) :-
    Operation =.. [Name|Parts],
    foldl(combine_column, Parts, Results, Rows, _),
    Result =.. [Name|Results].

combine_column(Operation, Result, Rows, Rests) :-
    maplist(first_and_rest, Rows, Column, Rests),
    combine(Operation, Column, Result).

first_and_rest([First|Rest], First, Rest).

extreme_item(Items, Better, Best) :-
    pairs_keys_values(Pairs, Items, _),
    extreme(Pairs, Better, Best, _).

% The first of the best pairs. Keys are compared by value if all are expressions, else as terms.
extreme(Pairs, Better, Key, Witness) :-
    (   catch(evaluate_keys(Pairs, Values), error(type_error(_, _), _), fail)
    ->  Values = [First|Rest]
    ;   Pairs = [First|Rest]
    ),
    best(Rest, Better, First, Key-Witness).

evaluate_keys([], []).
evaluate_keys([Key-Witness|Pairs], [Value-Witness|Values]) :-
    Value is Key,
    evaluate_keys(Pairs, Values).

best([], _, Best, Best).
best([Key-Witness|Pairs], Better, Held-HeldWitness, Best) :-
    (   compare(Better, Key, Held), \+ ( number(Key), number(Held), Key =:= Held )
    ->  best(Pairs, Better, Key-Witness, Best)
    ;   best(Pairs, Better, Held-HeldWitness, Best)
    ).

%!  foreach(:Generator, :Goal)
%   Calls the conjunction of Goal's instances, one for each solution of Generator.
foreach(Generator, Goal) :-
    term_variables(Generator, Generated),
    term_variables(Generated-Goal, All),
    append(Generated, Shared, All),
    findall(Generated, Generator, Solutions),
    copy_term_nat(Generated-Shared-Goal, Pattern),
    call_instances(Solutions, Shared, Pattern).

call_instances([], _, _).
call_instances([Solution|Solutions], Shared, Pattern) :-
    copy_term(Pattern, Solution-Shared-Goal),
    call(Goal),
    call_instances(Solutions, Shared, Pattern).

%!  free_variables(+Goal, +Template, +Known, -Variables)
%   Variables adds to Known, in front, the variables by which bagof/3 would group.
free_variables(Goal, Template, Known, Variables) :-
    '$free_variables'(Goal, Template-Known, _, Free),
    reverse(Free, Reversed),
    append(Reversed, Known, Variables).
