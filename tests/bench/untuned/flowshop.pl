% All schedules of 4 jobs on 3 machines that end by 21: disjunctions of inequalities.
:- use_module(library(clpfd)).

main :- findall(x, schedule(21), All), length(All, N), write(N), nl.

schedule(End) :-
    maplist(job(End), [[3,2,4], [2,5,1], [4,1,3], [1,3,3]], Jobs),
    machines(Jobs), maplist(starts, Jobs).

job(End, Lengths, Tasks) :- maplist(task(End), Lengths, Tasks), in_order(Tasks).
task(End, Length, Start-Length) :- Latest is End - Length, Start in 0..Latest.

in_order([_]).
in_order([S-L,T-M|Tasks]) :- S + L #=< T, in_order([T-M|Tasks]).

machines([[]|_]) :- !.
machines(Jobs) :- maplist(first, Jobs, Tasks, Rests), one_at_a_time(Tasks), machines(Rests).
first([X|Xs], X, Xs).

one_at_a_time([]).
one_at_a_time([Task|Tasks]) :- maplist(apart(Task), Tasks), one_at_a_time(Tasks).
apart(S-L, T-M) :- (S + L #=< T) #\/ (T + M #=< S).

starts([]).
starts([S-_|Tasks]) :- label([S]), starts(Tasks).
