% Rules that build a finite-domain model, and then react to its search.
:- use_module(library(chr)).
:- use_module(library(clpfd)).
:- chr_constraint task/4, before/2, starts/2, announce/0.

task(_, _, Start, Length) ==> Start #>= 0, Start + Length #=< 7.
task(A, Room, S, L), task(B, Room, T, M) ==> A @< B | S + L #=< T #\/ T + M #=< S.
task(A, _, S, L), task(B, _, T, _) \ before(A, B) <=> S + L #=< T.

task(Name, _, Start, _) ==> starts(Name, Start).
announce \ starts(Name, Start) <=> integer(Start) | format("~w at ~d~n", [Name, Start]).

main :-
    before(cook, eat),
    task(cook, kitchen, C, 3), task(wash, kitchen, W, 2), task(eat, hall, E, 2),
    before(eat, wash),
    writeln([C, E, W]),
    task(read, hall, R, 2),
    announce,
    writeln(searching),
    forall(label([R]), writeln(found)).
