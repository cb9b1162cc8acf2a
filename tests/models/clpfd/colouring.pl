% The fewest colours for a map, and where each rule of search starts.
:- use_module(library(clpfd)).

border(wa, nt).  border(wa, sa).  border(nt, sa).  border(nt, q).  border(sa, q).
border(sa, nsw).  border(sa, v).  border(q, nsw).  border(nsw, v).  border(v, t).

differ(Map, A-B) :- get_assoc(A, Map, X), get_assoc(B, Map, Y), X #\= Y.

main :-
    setof(R, S^( border(R, S) ; border(S, R) ), Regions),
    pairs_keys_values(Pairs, Regions, Colours),
    list_to_assoc(Pairs, Map),
    findall(A-B, border(A, B), Borders),
    Colours ins 1..4,
    maplist(differ(Map), Borders),
    maplist(fd_degree, Colours, Degrees),
    writeln(Degrees),
    forall(( member(Rule, [leftmost, ff, ffc, min, max]), limit(3, labeling([Rule], Colours)) ),
           writeln(Rule-Colours)),
    foldl([C, M, max(C, M)]>>true, Colours, 0, Most),
    once(labeling([min(Most)], Colours)),
    writeln(Pairs).
