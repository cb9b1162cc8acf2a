% Searches with workers: their answers, and what they leave behind.
:- ensure_loaded(lib/models).
:- use_module(library(chr)).
:- use_module(library(fido)).

% Workers begin at once, so that small searches have them too.
:- set_prolog_flag('$restless_workers', true).

all(Vars, Goal, Sorted) :- findall(Vars, Goal, Answers), msort(Answers, Sorted).

same_answers(Options, Vars) :-
    all(Vars, labeling(Options, Vars), Wanted),
    Wanted = [_, _|_],
    all(Vars, labeling([workers(3)|Options], Vars), Found),
    Found == Wanted.

% A search with more answers than anyone will ask for.
endless(Options, Vars) :- length(Vars, 30), Vars ins 0..9, labeling(Options, Vars).

kill(Process) :- format(atom(Command), "kill -KILL ~d", [Process]), shell(Command).

eventually(Goal) :- between(1, 2000, _), ( call(Goal) -> true ; sleep(0.01), fail ), !.

% The times that a process has run, in clock ticks, and its pages of memory.
usage(Process, [User, System, Pages]) :-
    format(atom(File), "/proc/~d/stat", [Process]),
    read_file_to_string(File, Text, []),
    split_string(Text, " ", "", Fields),
    nth1(3, Fields, "S"), nth1(14, Fields, User), nth1(15, Fields, System), nth1(24, Fields, Pages).

is_resting(Process) :- usage(Process, Usage), sleep(0.1), usage(Process, Usage).

in_worker :- nb_current('$workers', 1).

:- chr_constraint unlike/2.
unlike(X, Y) <=> nonvar(X), nonvar(Y) | X =\= Y.

:- lookahead(coprime(d, d)).
coprime(X, Y) :- lisp('(lambda (x y) (zerop (position 1 (list (gcd x y) 1))))', [X, Y]).

:- dynamic(seen/1).

case(each_answer_once) :-
    queens(8, Queens),
    forall(member(Options, [[], [ff], [down, bisect], [enum], [learn], [auto], [dom_wdeg],
                            [random_value(1)], [dom_wdeg, restart(luby(20))]]),
           same_answers(Options, Queens)).
case(optimum) :-
    forall(member(Options, [[], [ff], [learn], [auto]]),
           ( shortest_ruler(7, [workers(3)|Options], Length), Length == 25 )).
case(some_race_and_some_split) :- shortest_ruler(7, [auto, workers(10)], Length), Length == 25.
case(answers_in_order_of_cost) :-
    queens(6, [A, B|Rest]),
    answers(Cost, ( labeling([max(A * B), workers(2)], [A, B|Rest]), Cost is A * B ), [18, 15, 8, 4]).
case(no_answer) :-
    length(Pigeons, 7), Pigeons ins 1..6, all_different(Pigeons),
    \+ labeling([workers(3)], Pigeons),
    \+ labeling([auto, workers(3)], Pigeons).
case(one_search_after_another) :-
    queens(5, First), queens(6, Second),
    aggregate_all(count, ( labeling([workers(2)], First), labeling([workers(2)], Second) ), 40).
case(constraints_stay_on_an_answer) :-
    [X, Y] ins 1..3, Z #> X + Y,
    all(X-Y-Least, ( labeling([workers(2)], [X, Y]), fd_inf(Z, Least) ), Answers),
    length(Answers, 9),
    forall(member(A-B-Least, Answers), Least =:= A + B + 1).
case(atoms_by_the_flag) :-
    define_domain(colours, [A, B, C], [red, green, blue]), all_different([A, B, C]),
    all([A, B, C], labeling([A, B, C]), Wanted),
    setup_call_cleanup(set_prolog_flag(workers, 2),
                       all([A, B, C], ( labeling([A, B, C]), children([_, _]) ), Found),
                       set_prolog_flag(workers, 1)),
    Found == Wanted.
case(the_option_ends_with_its_search) :-
    once(endless([workers(2)], _)), endless([], _), children([]).
case(chr) :- Vars = [A, B, C, D], Vars ins 1..4, unlike(A, B), unlike(B, C), unlike(D, A), same_answers([], Vars).
case(lisp) :- Vars = [A, B, C], Vars ins 2..12, coprime(A, B), coprime(B, C), same_answers([], Vars).
case(goals_that_leave_choices) :-
    Vars = [_, B, C, _], Vars ins 1..4,
    freeze(B, ( C #> 1 ; C #< 4 )),
    same_answers([], Vars).
case(side_effects_come_with_answers) :-
    [X, Y] ins 1..3,
    freeze(X, ( assertz(seen(X)), write(X) )), freeze(Y, X + Y =:= 2),
    prints(forall(labeling([workers(2)], [X, Y]), true), "1"),
    seen(1).
case(counts_cover_all_workers) :-
    statistics(fails, Before), count_queens(8, [], _),
    statistics(fails, Between), count_queens(8, [workers(3)], _),
    statistics(fails, After),
    After - Between > (Between - Before) / 2.
case(unasked_answers_do_not_pile_up) :-
    endless([workers(2)], _),
    children([First, Second]),
    eventually(is_resting(First)), eventually(is_resting(Second)).
case(a_cut_leaves_no_process) :- endless([workers(3)], _), children([_, _, _]), !, children([]).
case(an_exception_leaves_no_process) :-
    catch(( endless([workers(3)], _), throw(stop) ), stop, true), children([]).
case(a_time_limit_leaves_no_process) :-
    pigeons(Pigeons),
    labeling([ff, workers(2), time_out(50, Status)], Pigeons),
    Status == time_out, children([]).
case(a_ball_comes_from_a_worker) :-
    Vars = [_, _, Z], Vars ins 1..3,
    Ball = ball("text", 'A b', [X, X|_], 0.1, - 1, '$VAR'(1)),
    freeze(Z, throw(Ball)),
    catch(labeling([workers(2)], Vars), Caught, true),
    Caught =@= Ball, children([]).
case(a_worker_runs_out_of_memory) :-
    Vars = [_, _, Z], Vars ins 1..3,
    freeze(Z, ( in_worker -> set_prolog_flag(stack_limit, 8000000), numlist(1, 10000000, _) ; true )),
    throws(forall(labeling([workers(2)], Vars), true), resource_error(_)), children([]).
case(a_killed_worker_spoils_a_count) :-
    Killed = killed(false),
    throws(( endless([workers(2)], _),
             arg(1, Killed, false), nb_setarg(1, Killed, true),
             children(Workers), maplist(kill, Workers),
             fail
           ),
           lost_worker(_)).
case(a_killed_workers_proof_is_done_again) :-
    forall(member(Manner, [[], [auto]]),
           ( ruler(8, Marks, Length),
             Kill = ( children([Worker, _, _]) -> kill(Worker) ; true ),
             once(labeling([min(Length), workers(3), on_solution(Kill)|Manner], Marks)),
             Length == 34 )).
case(a_short_search_forks_nothing) :-
    setup_call_cleanup(set_prolog_flag('$restless_workers', false),
                       ( Vars = [_, _], Vars ins 1..2, labeling([workers(4)], Vars), children([]) ),
                       set_prolog_flag('$restless_workers', true)).
case(bad_counts) :-
    forall(member(Count, [0, -1, many, 2.0, 100000]),
           ( throws(labeling([workers(Count)], []), domain_error(worker_count, Count)),
             throws(set_prolog_flag(workers, Count), domain_error(flag_value, _)) )),
    throws(labeling([workers(_)], []), instantiation_error),
    throws(endless([workers(mpi)], _), existence_error(cluster, mpi)).
