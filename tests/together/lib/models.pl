% Random models, and their solutions by brute force. A model is model(Vars, Rules, Wishes, Cost).
:- ensure_loaded(rules).

% A tight one has many rules that all spare one solution, so that a search meets real conflicts.
model(Shape, model(Vars, Rules, Wishes, A * X + B * Y + Z)) :-
    findall(Kind, rule(Kind, _, _, _, _, _, _), Kinds),
    (   Shape == loose
    ->  random_between(3, 6, Size), random_between(Size, 10, Count), Maker = random_rule(Kinds, Vars)
    ;   Size = 8, Count = 36, Maker = sparing_rule(Kinds, Vars, Planted),
        length(Planted, Size), maplist(random_between(0, 4), Planted)
    ),
    length(Vars, Size),
    length(Rules, Count),
    maplist(Maker, Rules),
    maplist(random_wish(Vars), [1, 1, 2, 2, 2], Wishes),
    random_permutation(Vars, [X, Y, Z|_]),
    maplist(random_between(-3, 3), [A, B]).

random_rule(Kinds, Vars, Constraint-test([X, Y, Z], Test)) :-
    random_member(Kind, Kinds),
    random_permutation(Vars, [X, Y, Z|_]),
    random_between(0, 3, C),
    once(rule(Kind, X, Y, Z, C, Constraint, Test)).

sparing_rule(Kinds, Vars, Planted, Constraint-Test) :-
    repeat,
    random_rule(Kinds, Vars, Constraint-Test),
    \+ \+ ( Vars = Planted, holds(Test) ),
    !.

random_wish(Vars, Rank, wish(Constraint, Test, Rank, Weight)) :-
    findall(Kind, reifiable(Kind), Kinds),
    random_rule(Kinds, Vars, Constraint-Test),
    random_between(1, 3, Weight).

% In the standard order.
solutions(Vars, Rules, Solutions) :-
    pairs_values(Rules, Tests),
    findall(Vars, foldl(try_values, Vars, Tests, []), Solutions).

try_values(X, Tests, Later) :-
    between(0, 4, X),
    partition(is_ready, Tests, Ready, Later),
    maplist(holds, Ready).

is_ready(test(Vars, _)) :- ground(Vars).
holds(test(_, Test)) :- \+ \+ Test.

broken_weights(Wishes, [1-First, 2-Second]) :- maplist(broken_weight(Wishes), [1, 2], [First, Second]).

broken_weight(Wishes, Rank, Sum) :-
    aggregate_all(sum(Weight), ( member(wish(_, Test, Rank, Weight), Wishes), \+ holds(Test) ), Sum).

post(model(Vars, Rules, _, _)) :- Vars ins 0..4, post_rules(Rules).

post_rules(Rules) :- pairs_keys(Rules, Constraints), maplist(call, Constraints).

post_wish(wish(Constraint, _, Rank, Weight)) :- soft(Constraint, Rank, Weight).
