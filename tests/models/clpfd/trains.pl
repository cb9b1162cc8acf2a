% Journeys through a table of trains.
:- use_module(library(clpfd)).

% From, to, departure, arrival.
trains([[1,2,0,1], [2,3,4,5], [2,3,0,1], [3,4,5,6], [3,4,2,3], [3,4,8,9], [1,3,1,4], [2,4,2,9]]).

journey(From, To, Legs) :-
    between(1, 3, N),
    length(Legs, N),
    foldl(leg, Legs, From-(-1), To-_),
    trains(Trains),
    tuples_in(Legs, Trains).

leg([From, To, Leaves, Arrives], From-Ready, To-Arrives) :- Leaves #> Ready.

main :-
    forall(( journey(1, 4, Legs), append(Legs, Vars), label(Vars) ), writeln(Legs)),
    trains(Trains),
    tuples_in([[From, 4, Leaves, _]], Trains),
    fd_dom(From, Origins),
    fd_dom(Leaves, Times),
    print(Origins-Times), nl.
