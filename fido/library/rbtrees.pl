% The interface of red-black trees, on the AVL trees of library(assoc).
:- module(rbtrees,
          [ rb_new/1, rb_empty/1, is_rbtree/1, rb_lookup/3, rb_in/3, rb_insert/4, rb_insert_new/4,
            rb_update/4, rb_update/5, rb_apply/4, rb_delete/3, rb_delete/4, rb_min/3, rb_max/3,
            rb_del_min/4, rb_del_max/4, rb_next/4, rb_previous/4, rb_visit/2, rb_keys/2, rb_size/2,
            rb_map/2, rb_map/3, rb_fold/4, list_to_rbtree/2, ord_list_to_rbtree/2
          ]).

:- meta_predicate rb_apply(+, +, 2, -), rb_map(+, 1), rb_map(+, 2, -), rb_fold(3, +, +, -).

%!  rb_new(-Tree)
%   Tree has no key.
rb_new(Tree) :- empty_assoc(Tree).

%!  rb_empty(?Tree)
%   Tree has no key.
rb_empty(Tree) :- empty_assoc(Tree).

%!  is_rbtree(@Term)
%   Term is a tree.
is_rbtree(Term) :- is_assoc(Term).

%!  rb_lookup(+Key, -Value, +Tree)
%   Tree maps Key to Value.
rb_lookup(Key, Value, Tree) :- get_assoc(Key, Tree, Value).

%!  rb_in(?Key, ?Value, +Tree)
%   Gives each key with its value, in ascending order.
rb_in(Key, Value, Tree) :- gen_assoc(Key, Tree, Value).

%!  rb_insert(+Tree, +Key, ?Value, -Changed)
%   Changed is Tree with Key mapped to Value.
rb_insert(Tree, Key, Value, Changed) :- put_assoc(Key, Tree, Value, Changed).

%!  rb_insert_new(+Tree, +Key, ?Value, -Changed)
%   As rb_insert/4, but fails if Tree has Key.
rb_insert_new(Tree, Key, Value, Changed) :-
    \+ get_assoc(Key, Tree, _),
    put_assoc(Key, Tree, Value, Changed).

%!  rb_update(+Tree, +Key, ?New, -Changed)
%   As rb_insert/4, but fails unless Tree has Key.
rb_update(Tree, Key, New, Changed) :- get_assoc(Key, Tree, _, Changed, New).

%!  rb_update(+Tree, +Key, ?Old, ?New, -Changed)
%   As rb_update/4, where Old is the value that is replaced.
rb_update(Tree, Key, Old, New, Changed) :- get_assoc(Key, Tree, Old, Changed, New).

%!  rb_apply(+Tree, +Key, :Goal, -Changed)
%   Replaces the value of Key by call(Goal, Old, New).
rb_apply(Tree, Key, Goal, Changed) :- get_assoc(Key, Tree, Old, Changed, New), call(Goal, Old, New).

%!  rb_delete(+Tree, +Key, -Smaller)
%   Smaller is Tree without Key, which it must have.
rb_delete(Tree, Key, Smaller) :- del_assoc(Key, Tree, _, Smaller).

%!  rb_delete(+Tree, +Key, -Value, -Smaller)
%   As rb_delete/3, where Value is that of Key.
rb_delete(Tree, Key, Value, Smaller) :- del_assoc(Key, Tree, Value, Smaller).

%!  rb_min(+Tree, -Key, -Value)
%   Key is the least key.
rb_min(Tree, Key, Value) :- min_assoc(Tree, Key, Value).

%!  rb_max(+Tree, -Key, -Value)
%   Key is the greatest key.
rb_max(Tree, Key, Value) :- max_assoc(Tree, Key, Value).

%!  rb_del_min(+Tree, -Key, -Value, -Smaller)
%   Smaller is Tree without its least key.
rb_del_min(Tree, Key, Value, Smaller) :- del_min_assoc(Tree, Key, Value, Smaller).

%!  rb_del_max(+Tree, -Key, -Value, -Smaller)
%   Smaller is Tree without its greatest key.
rb_del_max(Tree, Key, Value, Smaller) :- del_max_assoc(Tree, Key, Value, Smaller).

%!  rb_next(+Tree, +Key, -Next, -Value)
%   Next is the key after Key, which Tree must have.
rb_next(Tree, Key, Next, Value) :- get_assoc(Key, Tree, _), nearest(Tree, >, Key, Next-Value).

%!  rb_previous(+Tree, +Key, -Previous, -Value)
%   Previous is the key before Key, which Tree must have.
rb_previous(Tree, Key, Previous, Value) :-
    get_assoc(Key, Tree, _),
    nearest(Tree, <, Key, Previous-Value).

nearest(t(K, V, _, Left, Right), Side, Key, Entry) :-
    (   Side == (>) -> Nearer = Left, Further = Right ; Nearer = Right, Further = Left ),
    (   \+ compare(Side, K, Key) -> nearest(Further, Side, Key, Entry)
    ;   nearest(Nearer, Side, Key, Found) -> Entry = Found
    ;   Entry = K-V
    ).

%!  rb_visit(+Tree, -Pairs)
%   Pairs holds Key-Value for each key, in ascending order.
rb_visit(Tree, Pairs) :- assoc_to_list(Tree, Pairs).

%!  rb_keys(+Tree, -Keys)
%   Keys are the keys, in ascending order.
rb_keys(Tree, Keys) :- assoc_to_keys(Tree, Keys).

%!  rb_size(+Tree, -Size)
%   Tree has Size keys.
rb_size(Tree, Size) :- assoc_to_list(Tree, Pairs), length(Pairs, Size).

%!  rb_map(+Tree, :Goal)
%   Goal holds for each value.
rb_map(Tree, Goal) :- map_assoc(Goal, Tree).

%!  rb_map(+Tree, :Goal, -Mapped)
%   Mapped has the same keys, and the values that call(Goal, Old, New) gives.
rb_map(Tree, Goal, Mapped) :- map_assoc(Goal, Tree, Mapped).

%!  rb_fold(:Goal, +Tree, +Start, -End)
%   Threads a value through call(Goal, Key-Value, Before, After), in ascending order.
rb_fold(Goal, Tree, V0, V) :- assoc_to_list(Tree, Pairs), foldl(Goal, Pairs, V0, V).

%!  list_to_rbtree(+Pairs, -Tree)
%   Tree holds the pairs Key-Value.
list_to_rbtree(Pairs, Tree) :-
    sort(Pairs, Sorted),
    sort(1, @<, Sorted, Set),
    ord_list_to_assoc(Set, Tree).

%!  ord_list_to_rbtree(+Pairs, -Tree)
%   As list_to_rbtree/2, for pairs with ascending keys.
ord_list_to_rbtree(Pairs, Tree) :- ord_list_to_assoc(Pairs, Tree).
