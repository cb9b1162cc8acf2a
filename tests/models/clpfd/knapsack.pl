% Packing for the greatest worth, and then for the least weight.
:- use_module(library(clpfd)).

item(tent, 11, 20).  item(stove, 5, 9).  item(rope, 3, 4).  item(water, 7, 13).  item(map, 1, 2).

main :-
    findall(W-V, item(_, W, V), Items),
    pairs_keys_values(Items, Weights, Values),
    same_length(Items, Counts),
    Counts ins 0..2,
    scalar_product(Weights, Counts, #=, Weight),
    scalar_product(Values, Counts, #=, Worth),
    Weight #=< 26,
    forall(( member(Options, [[max(Worth)], [max(Worth), min(Weight)], [down, max(Worth - Weight)],
                              [bisect, min(abs(Weight - 13)), max(Worth)]]),
             limit(6, labeling(Options, Counts)) ),
           format("~w weighs ~d and is worth ~d~n", [Counts, Weight, Worth])).
