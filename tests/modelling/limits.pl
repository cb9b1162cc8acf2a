% Limits and progress of labeling/2.
:- use_module(library(clpfd)).
:- use_module(library(ccfd), [minof/3]).
:- dynamic(seen/1).

user:message_hook('$not_proved'(Note), warning, _) :- assertz(seen(Note)).

% The first solution is the best, and plain search never proves it.
hard(Xs, Sum) :- length(Xs, 30), Xs ins 1..31, all_different(Xs), sum(Xs, #=, Sum).
pigeons(Xs) :- length(Xs, 30), Xs ins 1..29, all_different(Xs).
all_seen(Terms) :- findall(Term, retract(seen(Term)), Terms).
runs_out(Goal) :- catch(( call_with_time_limit(0.5, Goal), fail ), time_limit_exceeded, true).

case(optimality_is_the_only_answer) :-
    forall(member(Way, [ff, auto, learn]),
           ( X in 3..9, answers(X-S, labeling([Way, min(X), time_out(60000, S)], [X]), [3-optimality]) )).
case(best_so_far) :-
    hard(Xs, Sum), answers(Sum-S, labeling([min(Sum), time_out(500, S)], Xs), [465-success]),
    all_seen([]).
case(nothing_in_time) :-
    pigeons(Xs), Xs = [X|_],
    labeling([ff, time_out(20, A)], Xs), labeling([ff, max(X), time_out(0, B)], Xs),
    A-B == time_out-time_out, fd_size(X, 29).
case(each_answer_has_its_own_time) :-
    X in 1..3, answers(X-S, ( labeling([time_out(500, S)], [X]), X < 3, sleep(0.55) ),
                       [1-success, 2-success]).
case(no_solution_fails) :-
    length(Xs, 4), Xs ins 1..3, all_different(Xs), Xs = [X|_],
    \+ labeling([time_out(60000, _)], Xs), \+ labeling([min(X), time_out(60000, _)], Xs).
case(later_objective_is_cut_short) :-
    hard(Xs, Sum), Y in 1..3, labeling([max(Y), min(Sum), time_out(500, S)], [Y|Xs]),
    Y-Sum-S == 3-465-success.
case(timers_nest) :-
    pigeons(Xs), X in 1..2,
    labeling([min(X), time_out(400, S), on_solution(labeling([ff, time_out(60000, _)], Xs))], [X]),
    X-S == 1-success.
case(improvements_only) :-
    [X,Y] ins 1..3, once(labeling([max(X), max(Y), on_solution(assertz(seen(X-Y)))], [X,Y])),
    all_seen([1-1, 2-1, 3-1, 3-2, 3-3]).
case(every_solution_without_objective) :-
    X in 1..3, answers(X, labeling([on_solution(( assertz(seen(X)), fail ))], [X]), [1,2,3]),
    all_seen([1,2,3]).
case(watcher_may_search) :-
    X in 1..2, Y in 5..6,
    once(labeling([max(X), on_solution(forall(label([Y]), assertz(seen(Y))))], [X])),
    all_seen([5,6,5,6]).
case(extra_time_is_given_once) :-
    runs_out(( repeat, hard(Xs, Sum), labeling([min(Sum)], Xs), fail )), all_seen([time_limit-465]).
case(outer_optimisation_stops_too) :-
    hard(Xs, Sum), call_with_time_limit(0.5, minof(labeling([min(Sum)], Xs), Sum, Least)),
    Least == 465, all_seen([_, _]).
case(errors_name_the_variable) :-
    X in 1..2, Y #> 0,
    forall(member(Goal-Remark, [ labeling([ff], [X, 1, _])-'variable 3 of the list has no domain',
                                 labeling([auto], [X, Y])-'variable 2 of the list has no upper bound',
                                 labeling([], [X|_])-'the variables are not a whole list',
                                 labeling([time_out(_, _)], [X])-'in the option time_out/2' ]),
           catch(( Goal, fail ), error(instantiation_error, context(labeling/2, Remark)), true)).
