% All Langford pairings of order 12: offsets under one all_different, smallest domain first.
:- use_module(library(clpfd)).

main :- findall(x, langford(12), All), length(All, N), write(N), nl.

langford(N) :-
    Length is 2 * N, length(Firsts, N), length(Seconds, N), append(Firsts, Seconds, Places),
    Places ins 1..Length, gaps(Firsts, Seconds, 2), all_different(Places), labeling([ff], Places).

gaps([], [], _).
gaps([A|As], [B|Bs], Gap) :- B #= A + Gap, Next is Gap + 1, gaps(As, Bs, Next).
