% Reports on time and memory, on user_error.
:- module(statistics, [time/1, statistics/0]).

:- meta_predicate time(0).

%!  time(:Goal)
%   Calls Goal, and prints the time that each solution, the failure or the exception took.
time(Goal) :-
    clocks(Start),
    Lap = lap(Start),
    (   catch(call_det(Goal, Last), Ball, ( report(Lap), throw(Ball) )),
        report(Lap),
        (   Last == true -> ! ; ( true ; clocks(Again), nb_setarg(1, Lap, Again), fail ) )
    ;   report(Lap), fail
    ).

clocks(Processor-Wall) :- statistics(cputime, Processor), get_time(Wall).

since(Processor0-Wall0, Processor, Wall) :-
    clocks(Processor1-Wall1),
    Processor is Processor1 - Processor0,
    Wall is Wall1 - Wall0.

report(lap(Start)) :-
    since(Start, Processor, Wall),
    print_message(informational, format("~3f CPU in ~3f seconds", [Processor, Wall])).

%!  statistics
%   Prints the processor time so far, and the memory in use.
statistics :-
    maplist(statistics, [cputime, globalused, localused, trailused, atoms, collections], Figures),
    print_message(informational,
                  format("~3f seconds of CPU; ~D bytes of heap, ~D of stack and ~D of trail; \c
                          ~D atoms; ~D collections", Figures)).
