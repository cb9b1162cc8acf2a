% Sets that keep their elements on backtracking. Variants count as one element.
%
% A set is a tree in which the bits of an element's hash choose the way down. Adding an element
% replaces one empty leaf, so nothing else is copied.
:- module(nb_set,
          [ empty_nb_set/1, add_nb_set/2, add_nb_set/3, gen_nb_set/2, size_nb_set/2,
            nb_set_to_list/2
          ]).

%!  empty_nb_set(?Set)
%   Set is a new set, or one without elements.
empty_nb_set(Set) :- duplicate_term(nb_set(empty, 0), Set).

%!  add_nb_set(+Element, +Set)
%   Adds a copy of Element to Set.
add_nb_set(X, Set) :- add_nb_set(X, Set, _).

%!  add_nb_set(+Element, +Set, ?New)
%   New tells with true or false whether Set lacked Element. Unless New is false, it is added.
add_nb_set(X, Set, New) :-
    variant_hash(X, Key),
    (   integer(Key) -> Hash = Key ; term_hash(Key, Hash) ),
    (   empty_leaf(Set, 1, Hash, X, Parent, Side)
    ->  New = true,
        nb_setarg(Side, Parent, node(empty, empty, X)),
        arg(2, Set, Before),
        After is Before + 1,
        nb_setarg(2, Set, After)
    ;   New = false
    ).

empty_leaf(Node, Branch, Hash, X, Parent, Side) :-
    arg(Branch, Node, Child),
    (   Child = node(_, _, Y)
    ->  X \=@= Y,
        Next is Hash /\ 1 + 1,
        Rest is Hash >> 1,
        empty_leaf(Child, Next, Rest, X, Parent, Side)
    ;   Parent = Node, Side = Branch
    ).

%!  size_nb_set(+Set, -Size)
%   Set has Size elements.
size_nb_set(nb_set(_, Size), Size).

%!  nb_set_to_list(+Set, -List)
%   List holds the elements in the standard order.
nb_set_to_list(nb_set(Tree, _), List) :- elements(Tree, Elements, []), sort(Elements, List).

elements(empty) --> [].
elements(node(Left, Right, X)) --> [X], elements(Left), elements(Right).

%!  gen_nb_set(+Set, ?Element)
%   Gives the elements in the standard order.
gen_nb_set(Set, X) :- nb_set_to_list(Set, List), member(X, List).
