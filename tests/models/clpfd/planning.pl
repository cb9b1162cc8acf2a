% Water jugs: the shortest plan, as a chain of states of growing length.
:- use_module(library(clpfd)).

move(A-B, C-D, Move) :-
    Move in 1..6, C in 0..5, D in 0..3,
    Move #= 1 #==> C #= 5 #/\ D #= B,
    Move #= 2 #==> C #= A #/\ D #= 3,
    Move #= 3 #==> C #= 0 #/\ D #= B,
    Move #= 4 #==> C #= A #/\ D #= 0,
    Move #= 5 #==> D #= min(3, A + B) #/\ C #= A + B - D,
    Move #= 6 #==> C #= min(5, A + B) #/\ D #= A + B - C,
    A #\= C #\/ B #\= D.

plan([], [], 4-_).
plan([Move|Moves], [Next|States], State) :- move(State, Next, Move), plan(Moves, States, Next).

main :- once(( length(Moves, _), plan(Moves, States, 0-0), label(Moves) )), writeln(Moves-States).
