% labeling/2 with `learn` and `auto`, and plain labeling that hands itself over.
:- use_module(library(clpfd)).
:- use_module(library(ccfd)).
:- use_module(library(fido)).

queens(N, Qs) :- length(Qs, N), Qs ins 1..N, safe(Qs).
safe([]).
safe([Q|Qs]) :- foldl(apart(Q), Qs, 1, _), safe(Qs).
apart(Q, R, D, E) :- Q #\= R, abs(Q - R) #\= D, E is D + 1.

% Free choices stand before four variables that must differ in 1..Last.
buried(Count, Last, Differ, Vs) :-
    length(Free, Count), Free ins 0..1, [A,B,C,D] ins 1..Last,
    maplist(Differ, [A,A,A,B,B,C], [B,C,D,C,D,D]),
    append(Free, [A,B,C,D], Vs).

:- forward(unlike(d,d)).
unlike(X, Y) :- \+ memberchk(X, [Y]).
:- lookahead(unlike_in_lisp(d,d)).
unlike_in_lisp(X, Y) :- lisp('(lambda (x y) (not (member x (list y))))', [X,Y]).
either_side(X, Y) :- domain_or([X ~< Y, Y ~< X]).

counted(Key, Goal, Count) :-
    statistics(Key, Before), ignore(Goal), statistics(Key, After), Count is After - Before.

% The first variable decides whether the four have room.
way_out(Count, [Gate|Vs]) :-
    Gate in 0..1, buried(Count, 4, #\=, Vs),
    length(Four, 4), append(_, Four, Vs),
    maplist({Gate}/[X]>>(X #=< 3 + Gate), Four).

% With the last value of A, no decision is left when B becomes one with the busier Inner.
unified_late([A, B, C, D]) :-
    [A, B, C, D, Inner] ins 1..3, Inner #\= C, Inner #\= D, C #\= D, C + D #\= 3, Inner + C #\= 9,
    freeze(A, ( A == 3 -> B = Inner ; true )).

without_learning(Goal) :-
    setup_call_cleanup(set_prolog_flag(learn_when_stuck, false), Goal,
                       set_prolog_flag(learn_when_stuck, true)).

case(any_constraint_takes_part) :-
    forall(member(Differ, [#\=, unlike, unlike_in_lisp, either_side]),
           ( buried(60, 3, Differ, Vs), counted(fails, \+ labeling([learn], Vs), Fails), Fails < 100 )).
case(same_order) :-
    forall(member(Options, [[], [down], [bisect], [restart(luby(2))]]),
           ( subtract(Options, [restart(_)], Plain),
             findall(Qs, ( queens(7, Qs), labeling(Plain, Qs) ), All),
             answers(Qs, ( queens(7, Qs), labeling([learn|Options], Qs) ), All) )).
case(each_once_under_any_choice) :-
    findall(Qs, ( queens(7, Qs), label(Qs) ), All),
    forall(member(Options, [[auto], [auto, learn], [learn, ff], [learn, dom_wdeg, random_value(3)]]),
           ( findall(Qs, ( queens(7, Qs), labeling(Options, Qs) ), Found), msort(Found, All) )).
case(auto_is_repeatable) :-
    findall(Qs, ( between(1, 2, _), way_out(40, Qs), once(labeling([auto], Qs)) ), [First, Second]),
    First == Second.
case(a_stuck_search_learns) :- buried(60, 3, #\=, Vs), \+ label(Vs).
case(and_goes_on_where_it_was) :-
    findall(Vs, limit(60, ( way_out(14, Vs), without_learning(label(Vs)) )), Plain),
    counted(conflicts, findall(Vs, limit(60, ( way_out(14, Vs), label(Vs) )), Learnt), Conflicts),
    Conflicts > 0, Learnt == Plain.
case(the_flag_forbids_it) :-
    counted(conflicts, without_learning(( buried(13, 3, #\=, Vs), label(Vs) )), 0).
case(the_thesis_search_never_learns) :-
    counted(conflicts, ( buried(13, 3, #\=, Vs), labeling(Vs) ), 0).
case(nor_one_that_wakes_goals) :-
    buried(13, 3, #\=, Vs), nth1(13, Vs, Last),
    flag(wakes, _, 0),
    freeze(Last, flag(wakes, N, N + 1)),
    \+ label(Vs),
    flag(wakes, 8192, 0).
case(inner_variables_stay_open) :-
    [X, Y, Z] ins 1..3, X #< Y, Y #\= Z,
    findall(X-Y, labeling([auto], [X]), [1-Open, 2-3]), var(Open).
case(an_answer_has_a_completion) :-
    way_out(3, [Gate|_]), answers(Gate, labeling([auto], [Gate]), [1]).
case(cost_need_not_be_labelled) :-
    [A, B] ins 0..9, A + 2 #=< M, B + 3 #=< M, once(labeling([auto, min(M)], [A, B])), M == 3.
case(a_wide_cost_falls_in_large_steps) :-
    [X, Y] ins 0..1000000000000, 3 * X + 5 * Y #>= 999999999999, X #=< Y,
    counted(fails, labeling([auto, min(Y)], [X, Y]), Fails), Y == 125000000000, Fails < 1000000.
case(atoms) :-
    define_domain(colours, [X, Y], [red, green, blue]), unlike(X, Y), X \== blue, Y = red,
    answers(X, labeling([learn], [X, Y]), [blue, green]).
case(the_collector_between_answers) :-
    aggregate_all(count, ( queens(6, Qs), labeling([learn], Qs), numlist(1, 1000, L), garbage_collect, L = [_|_] ), 4).
case(a_search_within_a_woken_goal) :-
    queens(6, Qs), Qs = [A|_], [X, Y] ins 1..2, X #\= Y,
    freeze(A, labeling([auto], [X, Y])),
    aggregate_all(count, labeling([auto], Qs), 8).
case(a_labelled_variable_is_unified_with_an_inner_one) :-
    findall(Vs, ( unified_late(Vs), label(Vs) ), All),
    answers(Vs, ( unified_late(Vs), labeling([learn], Vs) ), All).
case(bounds_that_chase_each_other) :-
    [X, Y] ins 0..200000, P #==> X #< Y, P #==> Y #< X, labeling([learn, down], [P]), P == 0.
case(usable_after_an_exception) :-
    catch(( queens(8, Qs), last(Qs, Q), freeze(Q, throw(out)), labeling([auto], Qs) ), out, true),
    aggregate_all(count, ( queens(6, Rs), labeling([learn], Rs) ), 4).
case(usable_after_a_time_limit) :-
    length(Vs, 30), Vs ins 1..29, foldl([V, Seen, [V|Seen]]>>maplist(#\=(V), Seen), Vs, [], _),
    catch(call_with_time_limit(0.2, labeling([auto], Vs)), time_limit_exceeded, Late = true),
    Late == true, term_variables(Vs, Vs),
    aggregate_all(count, ( queens(6, Rs), labeling([learn], Rs) ), 4).
case(a_choice_among_very_many) :-
    forall(member(Selection, [ff, min, max]),
           ( numlist(1, 1500, Ns),
             maplist([N, X]>>( Low is N * 7 mod 11, High is Low + 1 + N * 5 mod 13, X in Low..High ), Ns, Xs),
             maplist({Selection}/[N, X, Rank-N]>>rank(Selection, X, Rank), Ns, Xs, Ranked),
             keysort(Ranked, Sorted), pairs_values(Sorted, Wanted),
             maplist({Order}/[N, X]>>freeze(X, add_last(Order, N)), Ns, Xs),
             once(labeling([Selection], Xs)),
             append(Wanted, _, Order) )).

rank(ff, X, Size) :- fd_size(X, Size).
rank(min, X, Low) :- fd_inf(X, Low).
rank(max, X, Rank) :- fd_sup(X, High), Rank is -High.
add_last(List, N) :- ( var(List) -> List = [N|_] ; List = [_|Rest], add_last(Rest, N) ).
