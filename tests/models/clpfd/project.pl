% Tasks that share a crew, some before others.
:- use_module(library(clpfd)).

tasks([task(_, 3, _, 2, dig), task(_, 2, _, 1, order), task(_, 2, _, 2, pour),
       task(_, 4, _, 1, wire), task(_, 1, _, 3, lift)]).

before(Tasks, A-B) :-
    memberchk(task(_, _, End, _, A), Tasks),
    memberchk(task(Start, _, _, _, B), Tasks),
    End #=< Start.

plan(Options, Starts, Finish) :-
    tasks(Tasks),
    maplist(arg(1), Tasks, Starts),
    Starts ins 0..9,
    cumulative(Tasks, Options),
    maplist(before(Tasks), [dig-pour, order-pour, pour-lift]),
    foldl([task(_, _, E, _, _), F0, max(F0, E)]>>true, Tasks, 0, Latest),
    Finish #= Latest.

main :-
    forall(( between(2, 4, Crew), plan([limit(Crew)], Starts, Finish),
             limit(3, labeling([min(Finish)], Starts)) ),
           writeln(Crew-Finish-Starts)),
    [S, T] ins 0..2,
    D in 1..3,
    cumulative([task(S, D, _, 1, a), task(T, 2, _, 1, b)]),
    findall(S/D/T, label([S, D, T]), All),
    writeln(All).
