:- module(rules, [move/2, score/2, show/1]).

other(x, o).
other(o, x).

won(P, Board) :-
    member(Line, [[1, 2, 3], [4, 5, 6], [7, 8, 9], [1, 4, 7], [2, 5, 8], [3, 6, 9], [1, 5, 9],
                  [3, 5, 7]]),
    forall(member(I, Line), nth1(I, Board, P)),
    !.

move(Last-Board, Next-New) :- \+ won(Last, Board), other(Last, Next), select(-, Board, Next, New).

score(Last-Board, Score) :- ( won(Last, Board) -> Score = -1 ; Score = 0 ).

show(_-Board) :- format("~w~w~w/~w~w~w/~w~w~w", Board).
