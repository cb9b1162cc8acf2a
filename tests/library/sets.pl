% Ordered sets, maps, heaps and graphs. The stored answers are SWI-Prolog's.
:- use_module(library(ordsets)).
:- use_module(library(assoc)).

small_set(Set) :- foldl(maybe_add, [a, b, c, d], Set, []).
maybe_add(X) --> [X] ; [].

agrees(Ordered, Plain) :-
    forall(( small_set(A), small_set(B) ),
           ( call(Ordered, A, B, Found), call(Plain, A, B, List), sort(List, Found) )).

% A map and a sorted list go through the same random changes.
churn(_, Assoc0-Keys0, Assoc-Keys) :-
    random_between(1, 60, Key),
    (   del_assoc(Key, Assoc0, Key, Assoc) -> ord_selectchk(Key, Keys0, Keys)
    ;   put_assoc(Key, Assoc0, Key, Assoc), ord_add_element(Keys0, Key, Keys)
    ),
    is_assoc(Assoc),
    assoc_to_values(Assoc, Keys).

drain(_, Assoc, []) :- empty_assoc(Assoc), !.
drain(Take, Assoc, [K|Ks]) :- call(Take, Assoc, K, _, Rest), is_assoc(Rest), drain(Take, Rest, Ks).

map(Assoc) :- list_to_assoc([b-2, d-4, a-1, c-3], Assoc).
tree(Tree) :- list_to_rbtree([b-2, d-4, a-1, c-3], Tree).
graph([a-[b, c], b-[d], c-[d], d-[], e-[c]]).

case(set_operations_agree_with_lists) :-
    agrees(ord_union, union),
    agrees(ord_intersection, intersection),
    agrees(ord_subtract, subtract).

case(ordsets) :-
    answers(X, ord_union([[a, c], [b], [a, z]], X), [[a, b, c, z]]),
    answers(X-Y, ord_union([a, c], [b, c], X, Y), [[a, b, c]-[b]]),
    answers(X, ord_intersection([[a, b, c], [b, c], [c, d]], X), [[c]]),
    answers(X-Y, ord_intersection([a, b], [b, c], X, Y), [[b]-[c]]),
    answers(X, ord_symdiff([a, b], [b, c], X), [[a, c]]),
    answers(X-Y, ( ord_del_element([a, b, c], b, X), ord_del_element(X, z, Y) ), [[a, c]-[a, c]]),
    answers(X, ( member(X, [a, b, c, e]), ord_memberchk(X, [b, d, e]) ), [b, e]),
    answers(X, ( small_set(X), ord_subset(X, [b, d]) ), [[b, d], [b], [d], []]),
    answers(X, ( small_set(X), ord_disjoint(X, [b, d]) ), [[a, c], [a], [c], []]),
    answers(X, ( member(X, [[], [a, a], [b, a], [1, a], [a|b]]), is_ordset(X) ), [[], [1, a]]),
    \+ ord_memberchk(_, [a]).

case(maps_stay_balanced) :-
    set_random(seed(1)), numlist(1, 1500, Steps), foldl(churn, Steps, t-[], Assoc-_), nonvar(Assoc).

case(maps_drain_in_order) :-
    numlist(1, 40, Ks), pairs_keys(Ps, Ks), list_to_assoc(Ps, A), drain(del_min_assoc, A, Ks),
    answers(X,
            ( numlist(1, 6, K), pairs_keys(P, K), ord_list_to_assoc(P, M), drain(del_max_assoc, M,
              X) ), [[6, 5, 4, 3, 2, 1]]).

case(assoc) :-
    answers(X, ( map(M), get_assoc(c, M, X) ), [3]),
    answers(X, ( map(M), get_assoc(z, M, X) ), []),
    answers(X-Y, ( map(M), gen_assoc(X, M, Y) ), [a-1, b-2, c-3, d-4]),
    answers(X-Y, ( map(M), min_assoc(M, X, _), max_assoc(M, Y, _) ), [a-d]),
    answers(X, ( map(M), map_assoc(succ, M, N), assoc_to_list(N, X) ), [[a-2, b-3, c-4, d-5]]),
    answers(X-Y, ( map(M), get_assoc(b, M, X, N, new), assoc_to_values(N, Y) ), [2-[1, new, 3, 4]]),
    throws(list_to_assoc([a-1, a-2], _), domain_error(unique_key_pairs, [a-1, a-2])),
    throws(ord_list_to_assoc([b-1, a-2], _), domain_error(key_ordered_pairs, [b-1, a-2])),
    throws(get_assoc(a, no, _), type_error(btree, no)).

case(rbtrees) :-
    answers(X-Y, ( tree(T), rb_in(X, Y, T) ), [a-1, b-2, c-3, d-4]),
    answers(X-Y, ( tree(T), member(X, [a, b, d, z]), rb_next(T, X, Y, _) ), [a-b, b-c]),
    answers(X-Y, ( tree(T), member(X, [a, c, d]), rb_previous(T, X, Y, _) ), [c-b, d-c]),
    answers(X-Y,
            ( tree(T), rb_apply(T, b, succ, U), rb_delete(U, a, V), rb_visit(V, X), rb_size(V,
              Y) ), [[b-3, c-3, d-4]-3]),
    answers(X, ( tree(T), rb_insert_new(T, a, 0, X) ), []),
    answers(X, ( tree(T), rb_fold([_-V, B, C]>>(C is B + V), T, 0, X) ), [10]).

case(heaps) :-
    answers(X-Y, ( list_to_heap([3-c, 1-a, 2-b, 0-z], H), heap_to_list(H, X), heap_size(H, Y) ),
            [[0-z, 1-a, 2-b, 3-c]-4]),
    answers(X, ( list_to_heap([1-a, 1-b, 1-c, 0-d, 1-e], H), heap_to_list(H, X) ),
            [[0-d, 1-c, 1-b, 1-a, 1-e]]),
    answers(X-Y,
            ( list_to_heap([3-c, 1-a, 2-b], H), delete_from_heap(H, X, b, I), heap_to_list(I, Y) ),
            [2-[1-a, 3-c]]),
    answers(X,
            ( singleton_heap(H, 2, b), add_to_heap(H, 1, a, I), merge_heaps(I, I, J),
              heap_to_list(J, X) ), [[1-a, 1-a, 2-b, 2-b]]),
    answers(X, ( empty_heap(H), get_from_heap(H, X, _, _) ), []).

case(ugraphs) :-
    answers(X, vertices_edges_to_ugraph([z], [b-a, a-c, a-b, a-b], X),
            [[a-[b, c], b-[a], c-[], z-[]]]),
    answers(X, ( graph(G), edges(G, X) ), [[a-b, a-c, b-d, c-d, e-c]]),
    answers(X, ( graph(G), top_sort(G, X) ), [[a, b, e, c, d]]),
    answers(X, top_sort([a-[b], b-[a]], X), []),
    answers(X, ( graph(G), transitive_closure(G, X) ),
            [[a-[b, c, d], b-[d], c-[d], d-[], e-[c, d]]]),
    answers(X, ( graph(G), transpose_ugraph(G, X) ), [[a-[], b-[a], c-[a, e], d-[b, c], e-[]]]),
    answers(X, ( graph(G), reachable(e, G, X) ), [[c, d, e]]),
    answers(X, ( graph(G), del_vertices(G, [c], X) ), [[a-[b], b-[d], d-[], e-[]]]),
    answers(X, ( graph(G), del_edges(G, [a-b, z-z], H), add_edges(H, [d-f], X) ),
            [[a-[c], b-[d], c-[d], d-[f], e-[c], f-[]]]),
    answers(X, ( graph(G), compose(G, G, X) ), [[a-[d], b-[], c-[], d-[], e-[d]]]),
    answers(X, complement([a-[b], b-[], c-[a, c]], X), [[a-[c], b-[a, c], c-[b]]]).

case(nb_set) :-
    answers(X-Y, ( empty_nb_set(S), member(X, [b, a, b, f(1), f(1)]), add_nb_set(X, S, Y) ),
            [b-true, a-true, b-false, f(1)-true, f(1)-false]),
    answers(X,
            ( empty_nb_set(S), forall(between(1, 999, N), ( K is N mod 300, add_nb_set(K, S) )),
              size_nb_set(S, X) ), [300]).
