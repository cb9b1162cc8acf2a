% Shifts that follow the rules of an automaton, and cover each day.
:- use_module(library(clpfd)).

% 0 is a free day, 1 a day shift and 2 a night. Nights come in twos, and a free day follows them.
legal(Days) :-
    automaton(Days, [source(rested), sink(rested), sink(working), sink(tired)],
              [arc(rested, 0, rested), arc(rested, 1, working), arc(rested, 2, night),
               arc(working, 0, rested), arc(working, 1, working), arc(working, 2, night),
               arc(night, 2, tired), arc(tired, 0, rested)]).

covered(Day) :- global_cardinality(Day, [0-1, 1-1, 2-1]).

main :-
    length(Nurses, 3),
    maplist([Days]>>length(Days, 6), Nurses),
    maplist(legal, Nurses),
    transpose(Nurses, ByDay),
    maplist(covered, ByDay),
    lex_chain(Nurses),
    append(Nurses, Shifts),
    forall(label(Shifts), writeln(Nurses)),
    length(Week, 7),
    legal(Week),
    aggregate_all(count, label(Week), Count),
    writeln(Count).
