% labeling/2: the order of answers, optimisation and restarts.
:- use_module(library(clpfd)).
model(small, [X,Y,Z]) :- X in -3..1, Y in -2..0\/3, Z in 0..2, X #\= Y, X + Y #=< Z, Z #\= X + 2.
model(queens, Qs) :- length(Qs, 7), Qs ins 1..7, safe(Qs).
model(sums, [A,B,C,D]) :-
    [A,B,C,D] ins 0..6, all_different([A,B,C,D]), A + B #= C, 2*A + D #> C + 3.
model(map, [A,B,C,D,E]) :- [A,B,C,D,E] ins 1..3, maplist(#\=, [A,B,C,C,D], [C,D,D,E,E]).

safe([]).
safe([Q|Qs]) :- foldl(apart(Q), Qs, 1, _), safe(Qs).
apart(Q, R, D, E) :- Q #\= R, abs(Q - R) #\= D, E is D + 1.

options([A,B|_], [Selection, Order, Branching|Objectives]) :-
    member(Objectives, [[], [min(A - B)], [max(B), min(A)]]),
    member(Selection, [leftmost, ff, ffc, min, max]),
    \+ ( Selection == ffc, Objectives = [_] ),  % an objective counts as more constraints there
    member(Order, [up, down]),
    member(Branching, [step, enum, bisect]).

% A number that depends on all the answers under all the options, and on their order.
digest(Model, Digest) :-
    model(Model, Vars),
    findall(Vars, ( options(Vars, Options), labeling(Options, Vars) ), Answers),
    append(Answers, Values),
    foldl(mix, Values, 0, Digest).

mix(Value, Old, New) :- New is (Old * 31 + Value + 5) mod 1000000007.

queens(N, Qs) :- length(Qs, N), Qs ins 1..N, safe(Qs).

same_answers(Options) :-
    queens(6, Qs), findall(Qs, label(Qs), All), findall(Qs, labeling(Options, Qs), Found),
    msort(Found, All).

knapsack(Xs, Value) :-
    length(Xs, 6), Xs ins 0..2,
    scalar_product([7,3,9,4,6,5], Xs, #=<, 21), scalar_product([9,4,13,5,8,7], Xs, #=, Value).

:- dynamic(seen/1).

% The digests are those that SWI-Prolog 9.0.4 gives.
case(order_in_small) :- digest(small, 184383608).
case(order_in_queens) :- digest(queens, 740574999).
case(order_in_sums) :- digest(sums, 267319911).
case(order_in_map) :- digest(map, 727183677).

case(new_rules_are_complete) :-
    forall(( member(Selection, [dom_wdeg, random_variable(1), ff]),
             member(Order, [down, random_value(2)]),
             member(Branching, [step, enum, bisect]),
             member(More, [[], [restart(luby(1))], [restart(geometric(1, 1.5))]])
           ),
           same_answers([Selection, Order, Branching|More])).
case(seeds_repeat) :-
    findall(Qs, ( member(Seed, [1,2,1]), queens(12, Qs), once(labeling([random_value(Seed)], Qs)) ),
            [A,B,C]),
    A == C, A \== B.
case(restarts_start_again) :-
    queens(8, Qs), Qs = [Q|_], freeze(Q, assertz(seen(Q))),
    once(labeling([restart(luby(1))], Qs)), findall(1, retract(seen(1)), [_,_|_]).
case(restarts_prove_failure) :- queens(3, Qs), \+ labeling([restart(luby(1))], Qs).
case(weights_find_the_hard_part) :-
    length(Easy, 40), Easy ins 0..1, sum(Easy, #=<, 39), length(Hard, 4), Hard ins 1..3,
    all_different(Hard), append(Easy, Hard, Vars), \+ labeling([dom_wdeg], Vars).
case(optimum_by_any_rule) :-
    knapsack(Xs, Value), findall(Value, label(Xs), Values), sort(0, @>=, Values, Falling),
    forall(member(Options, [[], [ff], [dom_wdeg], [random_value(3), restart(luby(2))]]),
           findall(Value, labeling([max(Value)|Options], Xs), Falling)).
case(branch_and_bound_goes_on) :-
    [X,Y] ins 0..5, freeze(X, assertz(seen(X))), once(labeling([max(X + Y)], [X,Y])),
    answers(Tried, retract(seen(Tried)), [0,1,2,3,4,5,5]).
case(huge_costs) :- X in -2..3, once(labeling([max(X * 10^30)], [X])), X == 3.
case(best_so_far) :-
    length(Xs, 30), Xs ins 1..31, all_different(Xs), sum(Xs, #=, Sum),
    asserta(user:message_hook('$not_proved'(_), warning, _)),
    call_with_time_limit(0.5, labeling([min(Sum)], Xs)), Sum == 465.

case(last_answer_leaves_no_choice) :- X in 1..2, deterministic(( indomain(X), X == 2 )).
case(atoms_in_standard_order) :-
    X in [pear, 2, apple, -1], answers(X, indomain(X), [-1, 2, apple, pear]).
case(woken_goals_leave_choices) :-
    [X,Y] ins 0..1, freeze(X, member(Z, [a,b])),
    answers(X-Y-Z, label([X,Y]), [0-0-a, 0-1-a, 0-0-b, 0-1-b, 1-0-a, 1-1-a, 1-0-b, 1-1-b]).
case(woken_goals_unify_variables) :-
    [X,Y,Z] ins 0..1, freeze(X, Y = Z), answers(Y-Z, labeling([ff,enum], [X,Y,Z]),
                                                [0-0,1-1,0-0,1-1]).
case(long_list) :-
    length([X|Xs], 30000), [X|Xs] ins 0..1, foldl(differs, Xs, X, Last), once(label([X|Xs])),
    Last == 1.
case(option_errors) :-
    throws(labeling([foo], []), domain_error(labeling_option, foo)),
    throws(labeling([ff,ff], []), domain_error(nonrepeating_labeling_options, _)),
    throws(labeling([ff,min], []), domain_error(consistent_labeling_options, _)),
    throws(labeling([restart(luby(0))], []), type_error(_, 0)),
    throws(labeling([_], []), instantiation_error), throws(label(foo), type_error(list, foo)).

differs(X, Previous, X) :- X #\= Previous.
