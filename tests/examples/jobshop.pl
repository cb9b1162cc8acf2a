% Job-shop scheduling: random instances against every order of the tasks, and bad files.
:- consult('../../fido/examples/jobshop.fido').

solve(Text, Makespan, Starts) :-
    setup_call_cleanup(( tmp_file_stream(utf8, File, Out), write(Out, Text), close(Out) ),
                       jobshop(File, Makespan, Starts),
                       delete_file(File)).

random_job(Job) :-
    random_permutation([0, 1, 2], Machines),
    maplist([Machine, task(Machine, Length, _)]>>random_between(1, 9, Length), Machines, Job).

% Starts the next task of any job as soon as its job and its machine are free.
dispatch([], _, End, End).
dispatch(Jobs, Free, End0, End) :-
    select(Ready-[task(Machine, Length, _)|Tasks], Jobs, Others),
    selectchk(Machine-Since, Free, Rest),
    Done is max(Ready, Since) + Length,
    End1 is max(End0, Done),
    (   Tasks == [] -> Left = Others ; Left = [Done-Tasks|Others] ),
    dispatch(Left, [Machine-Done|Rest], End1, End).

is_schedule(Jobs, Makespan) :-
    forall(( member(Job, Jobs), append(_, [task(_, Length, Start)|Later], Job) ),
           ( Start >= 0, ( Later = [task(_, _, Next)|_] -> true ; Next = Makespan ), Start + Length =< Next )),
    append(Jobs, Tasks),
    forall(( select(task(Machine, LengthA, A), Tasks, Others), member(task(Machine, LengthB, B), Others) ),
           ( A + LengthA =< B ; B + LengthB =< A )).

refused(Text, Line) :-
    catch(solve(Text, _, _), error(syntax_error(_), file(_, Found, _, _)), true),
    Found == Line.

case(the_schedule_is_the_shortest) :-
    set_random(seed(1)),
    forall(( between(1, 25, _), length(Jobs, 3), maplist(random_job, Jobs) ),
           ( pairs_keys_values(Waiting, [0, 0, 0], Jobs),
             aggregate_all(min(End), dispatch(Waiting, [0-0, 1-0, 2-0], 0, End), Shortest),
             schedule(Jobs, Makespan),
             Makespan == Shortest,
             is_schedule(Jobs, Makespan) )).
case(starts_by_job) :- answers(M-S, solve("2 2\n0 3 1 2\n1 2 0 1\n", M, S), [5-[[0, 3], [0, 3]]]).
case(a_task_may_take_no_time) :- solve("2 2\n0 5 1 0\n1 2 0 0\n", 5, _).
case(files_as_people_save_them) :-
    solve("\xFEFF\ +++\r\n instance two\r\n# 9 9\r\n\r\n2\t2\r\n 0 3  1 2 # first\r\n1 2 0 1\r\n +++", 5, _).
case(a_bad_line_is_named) :-
    refused("2 2\n0 3 1 2\n\n1 2 0\n", 4),
    refused("2 2\n0 3 2 2\n1 2 0 1\n", 2),
    refused("2 2\n0 3 1 x\n1 2 0 1\n", 2),
    refused("# none\n3 2\n0 3 1 2\n", 2),
    refused("2\n", 1),
    refused("", 1).
case(the_chart) :-
    tmp_file(gantt, Base),
    atom_concat(Base, '.svg', Picture),
    with_output_to(string(Text), gantt('fido/examples/jobshop/workshop.txt', Picture)),
    read_file_to_string(Picture, Drawn, []),
    delete_file(Picture),
    sub_string(Text, _, _, _, "takes 28"),
    sub_string(Drawn, _, _, _, "machine 3").
