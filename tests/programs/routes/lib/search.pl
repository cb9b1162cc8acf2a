:- module(search, [cheapest/4]).
:- use_module(library(heaps)).
:- use_module(library(ordsets), [ord_memberchk/2, ord_add_element/3 as visit]).
:- meta_predicate cheapest(3, +, +, -).

cheapest(Step, From, To, Cost-Path) :-
    singleton_heap(Heap, 0, [From]),
    step(Heap, [], Step, To, Cost, Back),
    reverse(Back, Path).

step(Heap0, Seen0, Step, To, Cost, Path) :-
    get_from_heap(Heap0, C, [Node|Back], Heap1),
    (   Node == To -> Cost = C, Path = [Node|Back]
    ;   ord_memberchk(Node, Seen0) -> step(Heap1, Seen0, Step, To, Cost, Path)
    ;   visit(Seen0, Node, Seen),
        findall(D-[Next, Node|Back], ( call(Step, Node, Next, W), D is C + W ), New),
        foldl([P-K, H0, H]>>add_to_heap(H0, P, K, H), New, Heap1, Heap),
        step(Heap, Seen, Step, To, Cost, Path)
    ).
