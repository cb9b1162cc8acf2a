% A job shop in continuous time (section 13.3 of Jaffar and Maher's survey of constraint logic
% programming). Only the order of each two tasks on a machine is chosen. The times then follow.
%
%   fido scheduling.pl -q 'shortest(End, Starts)'
%
% The survey gives no data. These jobs are made up.
:- use_module(library(clpq)).

% Each job is a list of Machine-Hours.
jobs([ [saw-3, drill-5r2, paint-2],
       [drill-4, saw-3r2, paint-3],
       [paint-7r3, drill-2, saw-4],
       [saw-2, paint-7r2, drill-3]
     ]).

% Branch and bound: each schedule must end before the last one found.
shortest(End, Starts) :- schedule(_, First), !, improved(First, End-Starts).

improved(Best-Starts, Shortest) :-
    (   schedule(Best, Better) -> improved(Better, Shortest) ; Shortest = Best-Starts ).

% A schedule that ends before a limit, with each task as early as its order allows.
schedule(Limit, End-Starts) :-
    jobs(Jobs),
    {End < Limit},
    maplist(job_tasks(0, End), Jobs, Starts, PerJob),
    append(PerJob, Tasks),
    ordered(Tasks),
    append(Starts, All),
    maplist(minimize, [End|All]).

job_tasks(Ready, End, [], [], []) :- {Ready =< End}.
job_tasks(Ready, End, [Machine-Hours|Steps], [Start|Starts], [task(Machine, Start, Hours)|Tasks]) :-
    {Start >= Ready},
    job_tasks(Start + Hours, End, Steps, Starts, Tasks).

ordered([]).
ordered([Task|Tasks]) :- maplist(apart(Task), Tasks), ordered(Tasks).

apart(task(Machine, S, D), task(Other, T, E)) :-
    (   Machine == Other -> {S + D =< T ; T + E =< S} ; true ).
