% fd/golomb.pl in other words.
:- use_module(library(clpfd)).

spelling(inferred) :- ruler(0, difference).
spelling(abs) :- ruler(0, distance).
spelling(abs_in_a_chain) :- ruler(0, gap).
spelling(negated) :- ruler(0, negative).
spelling(shifted) :- ruler(1000, difference).

difference(M, N, D) :- N - M #= D, D #> 0.
distance(M, N, D) :- M #< N, D #= abs(M - N), D #> 0.
gap(M, N, D) :- D #= abs(N - M).
negative(M, N, D) :- D #= M - N, #\ (D #>= 0).

ruler(First, Measure) :-
    length(Marks, 10), Top is First + 55, Marks ins First..Top, Marks = [First,Second|_],
    ( Measure == gap -> chain(Marks, #<) ; true ),
    distances(Marks, Measure, Ds), all_different(Ds),
    append(_, [Previous,Last], Marks), !,
    Last - Previous #> Second - First,
    label(Marks).

distances([], _, []).
distances([M|Ms], Measure, Ds) :-
    maplist(call(Measure, M), Ms, Own), append(Own, Rest, Ds), distances(Ms, Measure, Rest).
