% Four colours for 1..19, so that no sum has the colour of both its parts: small disjunctions.
:- use_module(library(clpfd)).

main :- findall(x, schur(19), All), length(All, N), write(N), nl.

schur(N) :-
    length(Colours, N), Colours ins 1..4, Colours = [1,2,1,3|_],
    findall(I+J=K, ( between(1, N, I), between(I, N, J), K is I + J, K =< N ), Sums),
    maplist(mixed(Colours), Sums), label(Colours).

mixed(Colours, I+J=K) :-
    nth1(I, Colours, A), nth1(J, Colours, B), nth1(K, Colours, C), (A #\= C) #\/ (B #\= C).
