% The shortest rulers whose distances all differ.
:- use_module(library(clpfd)).

ruler(N, Marks) :-
    length(Marks, N),
    Marks = [0|_],
    Top #= N * N,
    Marks ins 0..Top,
    chain(Marks, #<),
    phrase(distances(Marks), Distances),
    all_different(Distances),
    Distances = [First|_],
    last(Distances, Last),
    First #< Last.

distances([]) --> [].
distances([M|Ms]) --> from(Ms, M), distances(Ms).

from([], _) --> [].
from([M|Ms], Start) --> { D #= M - Start }, [D], from(Ms, Start).

main :-
    forall(( between(4, 5, N), ruler(N, Marks), last(Marks, Length),
             limit(4, labeling([min(Length)], Marks)) ),
           writeln(Marks)).
