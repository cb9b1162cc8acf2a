% Islanders who always lie or never do, in every connective.
:- use_module(library(clpfd)).

says(Knight, Statement) :- Knight #<==> Statement.

riddle(both_knaves, [A, B]) :- says(A, #\ A #/\ #\ B).
riddle(one_knave, [A, B]) :- says(A, #\ A #\/ #\ B).
riddle(if_then, [A, B]) :- says(A, A #==> B).
riddle(only_if, [A, B, C]) :- says(A, B #<== C), says(B, #\ A).
riddle(unlike, [A, B, C]) :- says(A, B #\ C), says(C, A #<==> B).
riddle(counting, [A, B, C]) :- C in 0..1, says(A, A + B + C #= 0), says(B, A + B + C #= 1).
riddle(age, [A, B, Age]) :-
    Age in 20..26, says(A, Age in 20..22 \/ 25), says(B, Age mod 2 #= 0), A #\ B.
riddle(division, [A, X, Y]) :- [X, Y] ins 0..2, says(A, X // Y #= 1).

main :- forall(( riddle(Name, Vars), label(Vars) ), writeln(Name-Vars)).
