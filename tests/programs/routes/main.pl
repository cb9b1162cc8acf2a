% Shortest routes, by Dijkstra's method.
:- use_module(lib/search).
:- use_module(library(ugraphs)).
:- include(data/roads).
:- initialization(main, main).

step(A, B, Km) :- road(A, B, Km) ; road(B, A, Km).

main(_) :-
    forall(member(To, [kiel, ulm, atlantis]),
           (   cheapest(step, bonn, To, Km-Path)
           ->  atomic_list_concat(Path, ' -> ', Text), format("~w (~d km)~n", [Text, Km])
           ;   format("no way to ~w~n", To)
           )),
    findall(A-B, road(A, B, _), Edges),
    vertices_edges_to_ugraph([], Edges, Graph),
    top_sort(Graph, Order),
    print(Order), nl.
