% Random models whose rules come from different parts of the system, against brute force.
:- use_module(library(clpfd)).
:- use_module(library(clpq)).
:- use_module(library(fido)).

% rule(+Kind, +X, +Y, +Z, +C, -Constraint, -Test): on integers, the two mean the same.
rule(sum, X, Y, Z, C, X + Y #=< Z + C + 1, X + Y =< Z + C + 1).
rule(either, X, Y, Z, C, X #< Y #\/ Z #= C, ( X < Y ; Z =:= C )).
rule(product, X, Y, Z, C, X * Y #\= Z + C, X * Y =\= Z + C).
rule(distinct, X, Y, Z, _, all_distinct([X, Y, Z]), sort([X, Y, Z], [_, _, _])).
rule(rational, X, Y, Z, C, { X / 2 + 1r3 * Y >= Z / 4 + C / 5 }, 30 * X + 20 * Y >= 15 * Z + 12 * C).
rule(inner_rational, X, Y, Z, _, { 3 * W = X + Y, W < Z + 1r2 }, 2 * (X + Y) < 6 * Z + 3).
rule(tabled_test, X, Y, _, _, when(ground(X-Y), reaches(X, Y)), ( X < 3 ; Y =:= 3 )).
rule(tabled_constraint, X, Y, _, C, at_least(X, Y, C), X + 2 >= Y + C).
rule(tabled_search, X, _, _, C, freeze(X, ( pairs_within(X, N), N >= C )), X * (X + 1) // 2 >= C).
rule(declared, X, Y, _, _, nearby(X, Y), abs(X - Y) =< 2).
rule(garbage, X, Y, _, _, when(ground(X-Y), differ_as_atoms(X, Y)), X =\= Y).

:- table reaches/2, at_least/3, pairs_within/2.

edge(0, 1). edge(1, 2). edge(2, 0). edge(2, 3). edge(3, 3).
reaches(X, Y) :- reaches(X, Z), edge(Z, Y).
reaches(X, Y) :- edge(X, Y).

at_least(X, Y, C) :- X + 2 #>= Y + C.

pairs_within(Most, Count) :-
    aggregate_all(count, ( [A, B] ins 0..Most, A #< B, labeling([learn], [A, B]) ), Count).

:- lookahead(nearby(d, d)).
nearby(X, Y) :- msort([X, Y], [Low, High]), High - Low =< 2.

differ_as_atoms(X, Y) :-
    atom_concat(passing_, X, A),
    ( X =:= 1 -> garbage_collect, abolish_all_tables ; X =:= Y -> garbage_collect_atoms ; true ),
    atom_concat(passing_, Y, B),
    A \== B.

random_rule(Kinds, Vars, Constraint-Test) :-
    random_member(Kind, Kinds),
    random_permutation(Vars, [X, Y, Z|_]),
    random_between(0, 3, C),
    once(rule(Kind, X, Y, Z, C, Constraint, Test)).

random_wish(Vars, Rank, wish(Constraint, Test, Rank, Weight)) :-
    random_rule([sum, either, product, declared], Vars, Constraint-Test),
    random_between(1, 3, Weight).

model(model(Vars, Rules, Wishes)) :-
    length(Vars, 4),
    findall(Kind, rule(Kind, _, _, _, _, _, _), Kinds),
    random_between(2, 6, Count),
    length(Rules, Count),
    maplist(random_rule(Kinds, Vars), Rules),
    maplist(random_wish(Vars), [1, 1, 2, 2, 2], Wishes).

brute_force(model(Vars, Rules, Wishes), [1-First, 2-Second]) :-
    maplist(between(0, 3), Vars),
    forall(member(_-Test, Rules), Test),
    maplist(broken_weight(Wishes), [1, 2], [First, Second]).

broken_weight(Wishes, Rank, Sum) :-
    aggregate_all(sum(Weight), ( member(wish(_, Test, Rank, Weight), Wishes), \+ Test ), Sum).

post(model(Vars, Rules, _)) :-
    Vars ins 0..3,
    pairs_keys(Rules, Constraints),
    maplist(call, Constraints).

post_wish(wish(Constraint, _, Rank, Weight)) :- soft(Constraint, Rank, Weight).

agree(_, Found, Wanted) :- Found == Wanted, !.
agree(What, Found, Wanted) :- throw(differs(What, Found, Wanted)).

check_model(Model, Options) :-
    Model = model(Vars, _, Wishes),
    findall(Vars-Costs, brute_force(Model, Costs), Pairs),
    pairs_keys_values(Pairs, Solutions, AllCosts),
    findall(Vars, ( post(Model), labeling(Options, Vars) ), Found),
    msort(Found, Sorted),
    agree(solutions, Sorted, Solutions),
    findall(Least, min_member(Least, AllCosts), Best),
    findall(Costs,
            once(( post(Model),
                   maplist(post_wish, Wishes),
                   labeling([preferred(Costs)|Options], Vars),
                   assertion(memberchk(Vars-Costs, Pairs)) )),
            Preferred),
    agree(preferred, Preferred, Best).

check_seeds(First, Last) :-
    set_prolog_flag(check_reasons, true),
    set_prolog_flag('$restless_workers', true),
    forall(( between(First, Last, Seed), member(Search, [ff, learn, auto]), member(Workers, [1, 2]) ),
           (   set_random(seed(Seed)),
               model(Model),
               Options = [Search, workers(Workers)],
               catch(check_model(Model, Options), Ball, throw(failed(Seed, Options, Ball, Model)))
           )).
