% Project scheduling: random instances against every order of the tasks, and bad files.
:- consult('../../fido/examples/project.fido').

solve(Text, Makespan, Starts) :-
    setup_call_cleanup(( tmp_file_stream(utf8, File, Out), write(Out, Text), close(Out) ),
                       project(File, Makespan, Starts),
                       delete_file(File)).

random_task(Name, task(Name, Duration, [A, B], Followers)) :-
    random_between(0, 4, Duration),
    maplist(random_between(0, 3), [A, B]),
    findall(Later, ( between(1, 5, Later), Later > Name, maybe(0.2) ), Followers).

% Puts any task whose predecessors are placed where it first fits. Some order gives the best.
place([], _, Placed, Placed).
place(Tasks, Limits, Placed, All) :-
    select(Task, Tasks, Others),
    Task = task(Name, _, _, _),
    \+ ( member(task(_, _, _, Followers), Others), memberchk(Name, Followers) ),
    once(( between(0, inf, Start), fits(Limits, Start-Task, Placed) )),
    place(Others, Limits, [Start-Task|Placed], All).

fits(Limits, Start-task(Name, Duration, Needs, _), Placed) :-
    forall(( member(S-task(_, D, _, Followers), Placed), memberchk(Name, Followers) ), S + D =< Start),
    Last is Start + Duration - 1,
    forall(( between(Start, Last, Time), nth1(Resource, Needs, Need), nth1(Resource, Limits, Limit) ),
           ( aggregate_all(sum(Use), in_use(Placed, Time, Resource, Use), Used), Used + Need =< Limit )).

in_use(Placed, Time, Resource, Use) :-
    member(Start-task(_, Duration, Needs, _), Placed),
    Start =< Time, Time < Start + Duration,
    nth1(Resource, Needs, Use).

makespan(Placed, End) :- aggregate_all(max(S + D), member(S-task(_, D, _, _), Placed), Sum), End is Sum.

is_schedule(Limits, Tasks, Makespan, Starts) :-
    pairs_values(Starts, Times),
    pairs_keys_values(Placed, Times, Tasks),
    forall(select(One, Placed, Others), fits(Limits, One, Others)),
    makespan(Placed, Makespan).

case(the_schedule_is_the_shortest) :-
    set_random(seed(1)),
    forall(( between(1, 15, _), maplist(random_task, [1, 2, 3, 4, 5], Tasks) ),
           ( aggregate_all(min(End), ( place(Tasks, [3, 4], [], All), makespan(All, End) ), Shortest),
             schedule([3, 4], Tasks, Makespan, Starts),
             Makespan == Shortest,
             is_schedule([3, 4], Tasks, Makespan, Starts) )).
case(thirty_tasks) :-
    read_project('fido/examples/project/tasks30.txt', Limits, Tasks),
    schedule(Limits, Tasks, Makespan, Starts),
    is_schedule(Limits, Tasks, Makespan, Starts).
case(starts_by_name) :-
    solve("resources([2]). task(a, 3, [2], [b]). task(b, 1, [1], []).", 4, [a-0, b-3]).
case(no_schedule) :- \+ solve("resources([2]). task(a, 3, [3], []).", _, _).
case(bad_files) :-
    throws(solve("task(a, 3, [2], []).", _, _), existence_error(fact, resources/1)),
    throws(solve("resources([2]). task(a, 3, [2], [b]).", _, _), existence_error(task, b)),
    throws(solve("resources([2]). task(a, 3, [2, 2], []).", _, _), domain_error(task, _)),
    throws(solve("resources([]). task(a, 3, [], []). task(a, 1, [], []).", _, _),
           domain_error(task, task(a, 1, [], []))).
