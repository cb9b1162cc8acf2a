% Priority queues, as pairing heaps. The least priority in the standard order comes first.
%
% A heap is heap(Tree, Size). A tree is nil or t(Key, Priority, Children).
:- module(heaps,
          [ empty_heap/1, singleton_heap/3, is_heap/1, add_to_heap/4, get_from_heap/4,
            delete_from_heap/4, min_of_heap/3, min_of_heap/5, heap_size/2, list_to_heap/2,
            heap_to_list/2, merge_heaps/3
          ]).

%!  empty_heap(?Heap)
%   Heap has no entry.
empty_heap(heap(nil, 0)).

%!  singleton_heap(?Heap, ?Priority, ?Key)
%   Heap has just this entry.
singleton_heap(heap(t(Key, Priority, []), 1), Priority, Key).

%!  is_heap(@Term)
%   Term has the outer shape of a heap.
is_heap(Term) :-
    nonvar(Term),
    Term = heap(Tree, Size),
    integer(Size),
    (   Size =:= 0 -> Tree == nil ; subsumes_term(t(_, _, _), Tree) ).

%!  heap_size(+Heap, -Size)
%   Heap has Size entries.
heap_size(heap(_, Size), Size).

%!  add_to_heap(+Heap, +Priority, ?Key, -Larger)
%   Larger is Heap with one more entry.
add_to_heap(heap(Tree, Size), Priority, Key, heap(Larger, Next)) :-
    link(Tree, t(Key, Priority, []), Larger),
    Next is Size + 1.

%!  merge_heaps(+Heap1, +Heap2, -Heap)
%   Heap has the entries of both.
merge_heaps(heap(A, M), heap(B, N), heap(Tree, Size)) :- link(A, B, Tree), Size is M + N.

link(A, B, Tree) :-
    (   A = t(KeyA, PriorityA, UnderA), B = t(KeyB, PriorityB, UnderB)
    ->  (   PriorityA @< PriorityB
        ->  Tree = t(KeyA, PriorityA, [B|UnderA])
        ;   Tree = t(KeyB, PriorityB, [A|UnderB])
        )
    ;   A == nil -> Tree = B
    ;   Tree = A
    ).

%!  get_from_heap(+Heap, ?Priority, ?Key, -Smaller)
%   Takes out the first entry.
get_from_heap(heap(t(Key, Priority, Children), Size), Priority, Key, heap(Tree, Left)) :-
    link_pairs(Children, Tree),
    Left is Size - 1.

link_pairs([], nil).
link_pairs([A|Trees], Tree) :-
    (   Trees = [B|Others]
    ->  link(A, B, Pair), link_pairs(Others, Rest), link(Pair, Rest, Tree)
    ;   Tree = A
    ).

%!  delete_from_heap(+Heap, -Priority, +Key, -Smaller)
%   Takes out the first entry whose key unifies with Key.
delete_from_heap(Heap, Priority, Key, Smaller) :-
    get_from_heap(Heap, FirstPriority, First, Rest),
    (   First = Key, FirstPriority = Priority
    ->  Smaller = Rest
    ;   delete_from_heap(Rest, Priority, Key, Others),
        add_to_heap(Others, FirstPriority, First, Smaller)
    ).

%!  min_of_heap(+Heap, ?Priority, ?Key)
%   This is the first entry.
min_of_heap(heap(t(Key, Priority, _), _), Priority, Key).

%!  min_of_heap(+Heap, ?Priority1, ?Key1, ?Priority2, ?Key2)
%   These are the first two entries.
min_of_heap(Heap, Priority1, Key1, Priority2, Key2) :-
    get_from_heap(Heap, Priority1, Key1, Rest),
    min_of_heap(Rest, Priority2, Key2).

%!  list_to_heap(+Pairs, -Heap)
%   Heap has an entry for each Priority-Key.
list_to_heap(Pairs, Heap) :- must_be(list, Pairs), foldl(add_pair, Pairs, heap(nil, 0), Heap).

add_pair(Priority-Key, Heap, Larger) :- add_to_heap(Heap, Priority, Key, Larger).

%!  heap_to_list(+Heap, -Pairs)
%   Pairs holds Priority-Key for each entry, in order.
heap_to_list(Heap, Pairs) :-
    (   get_from_heap(Heap, Priority, Key, Smaller)
    ->  Pairs = [Priority-Key|Rest], heap_to_list(Smaller, Rest)
    ;   Pairs = []
    ).
