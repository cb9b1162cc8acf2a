% Constraints beside dif/2, freeze/2, when/2, copy_term/3 and exceptions.
:- use_module(library(clpfd)).

caught(Goal) :- catch(Goal, error(Formal, _), ( print(Formal), nl )).

main :-
    [X, Y] ins 1..3,
    dif(X, Y),
    freeze(X, format("x=~d ", [X])),
    when(ground(X + Y), Sum is X + Y),
    X + Y #= 4,
    forall(label([Y, X]), writeln(X+Y=Sum)),
    A #> B, [A, B] ins 0..2,
    copy_term([A, B], Copy, Goals),
    maplist(call, Goals),
    findall(Copy, label(Copy), Answers), writeln(Answers),
    copy_term([A, B], Twin), Twin = [1, Low], writeln(Low),
    findall(P-Q, ( P in 1..5, Q #= P * 2 ), [P1-Q1]), P1 = 4, writeln(Q1),
    catch(( A = 1, throw(back) ), back, ( fd_dom(A, Dom), print(Dom), nl )),
    caught(label([_])),
    caught(( Z #> 0, label([Z]) )),
    caught(_ #= 1.5),
    caught(_ #= two + 1),
    caught(labeling([fastest], [A])),
    caught(labeling([ff, ffc], [A])),
    caught(_ in 1..top).
