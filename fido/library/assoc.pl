% Maps from keys to values, as AVL trees.
%
% A tree is t or t(Key, Value, Tilt, Left, Right). Tilt compares the height of Left with that of
% Right: it is <, = or >, and the heights differ by at most one.
:- module(assoc,
          [ empty_assoc/1, is_assoc/1, get_assoc/3, get_assoc/5, put_assoc/4, gen_assoc/3,
            list_to_assoc/2, ord_list_to_assoc/2, assoc_to_list/2, assoc_to_keys/2,
            assoc_to_values/2, map_assoc/2, map_assoc/3, max_assoc/3, min_assoc/3, del_assoc/4,
            del_min_assoc/4, del_max_assoc/4
          ]).

:- meta_predicate map_assoc(1, ?), map_assoc(2, ?, ?).

%!  empty_assoc(?Assoc)
%   Assoc has no key.
empty_assoc(t).

%!  is_assoc(@Term)
%   Term is a balanced tree with its keys in order.
is_assoc(Term) :- height(Term, _), assoc_to_keys(Term, Keys), is_ordset(Keys).

height(Tree, Height) :-
    (   Tree == t
    ->  Height = 0
    ;   nonvar(Tree), Tree = t(_, _, Tilt, Left, Right),
        height(Left, L),
        height(Right, R),
        abs(L - R) =< 1,
        compare(Order, L, R),
        Order == Tilt,
        Height is max(L, R) + 1
    ).

must_be_assoc(Tree) :-
    (   var(Tree) -> instantiation_error(Tree)
    ;   Tree = t(_, _, _, _, _) -> true
    ;   Tree == t -> true
    ;   type_error(btree, Tree)
    ).

%!  get_assoc(+Key, +Assoc, -Value)
%   Assoc maps Key to Value.
get_assoc(Key, Tree, Value) :- must_be_assoc(Tree), look_up(Tree, Key, Value).

look_up(t(K, V, _, Left, Right), Key, Value) :-
    (   Key == K -> Value = V
    ;   Key @< K -> look_up(Left, Key, Value)
    ;   look_up(Right, Key, Value)
    ).

%!  get_assoc(+Key, +Assoc, -Old, -Changed, +New)
%   Assoc maps Key to Old, and Changed is the same but for mapping it to New.
get_assoc(Key, Tree, Old, Changed, New) :-
    get_assoc(Key, Tree, Old),
    insert(Tree, Key, New, Changed, _).

%!  gen_assoc(?Key, +Assoc, ?Value)
%   Gives each key with its value, in ascending order.
gen_assoc(Key, Tree, Value) :-
    must_be_assoc(Tree),
    (   ground(Key) -> look_up(Tree, Key, Value) ; entry(Tree, Key, Value) ).

entry(t(K, V, _, Left, Right), Key, Value) :-
    (   entry(Left, Key, Value)
    ;   Key = K, Value = V
    ;   entry(Right, Key, Value)
    ).

%!  put_assoc(+Key, +Assoc, +Value, -Changed)
%   Changed is Assoc with Key mapped to Value.
put_assoc(Key, Tree, Value, Changed) :- must_be_assoc(Tree), insert(Tree, Key, Value, Changed, _).

insert(t, Key, Value, t(Key, Value, =, t, t), true).
insert(t(K, V, Tilt, Left, Right), Key, Value, Tree, Grew) :-
    (   Key == K
    ->  Tree = t(K, Value, Tilt, Left, Right), Grew = false
    ;   Key @< K
    ->  insert(Left, Key, Value, New, Taller),
        (   Taller == true
        ->  lean_left(Tilt, K, V, New, Right, Tree), is_tilted(Tree, Grew)
        ;   Tree = t(K, V, Tilt, New, Right), Grew = false
        )
    ;   insert(Right, Key, Value, New, Taller),
        (   Taller == true
        ->  lean_right(Tilt, K, V, Left, New, Tree), is_tilted(Tree, Grew)
        ;   Tree = t(K, V, Tilt, Left, New), Grew = false
        )
    ).

% After a side has changed, a tree has grown only if it is tilted, and shrunk only if it is not.
is_tilted(t(_, _, Tilt, _, _), Truth) :- ( Tilt == (=) -> Truth = false ; Truth = true ).
is_level(t(_, _, Tilt, _, _), Truth) :- ( Tilt == (=) -> Truth = true ; Truth = false ).

% Rebuilds a node whose left side has gained one level on its right side.
lean_left(<, K, V, Left, Right, t(K, V, =, Left, Right)).
lean_left(=, K, V, Left, Right, t(K, V, >, Left, Right)).
lean_left(>, K, V, t(LK, LV, Tilt, A, B), Right, Tree) :-
    (   Tilt == (>) -> Tree = t(LK, LV, =, A, t(K, V, =, B, Right))
    ;   Tilt == (=) -> Tree = t(LK, LV, <, A, t(K, V, >, B, Right))
    ;   lift(B, LK, LV, A, K, V, Right, Tree)
    ).

lean_right(>, K, V, Left, Right, t(K, V, =, Left, Right)).
lean_right(=, K, V, Left, Right, t(K, V, <, Left, Right)).
lean_right(<, K, V, Left, t(RK, RV, Tilt, A, B), Tree) :-
    (   Tilt == (<) -> Tree = t(RK, RV, =, t(K, V, =, Left, A), B)
    ;   Tilt == (=) -> Tree = t(RK, RV, >, t(K, V, <, Left, A), B)
    ;   lift(A, K, V, Left, RK, RV, B, Tree)
    ).

% The double rotation: a grandchild becomes the root, between its parent and its grandparent.
lift(t(K, V, Tilt, A, B), LK, LV, Left, RK, RV, Right,
     t(K, V, =, t(LK, LV, LeftTilt, Left, A), t(RK, RV, RightTilt, B, Right))) :-
    lifted_tilts(Tilt, LeftTilt, RightTilt).

lifted_tilts(<, >, =).
lifted_tilts(=, =, =).
lifted_tilts(>, =, <).

%!  del_assoc(+Key, +Assoc, ?Value, -Smaller)
%   Assoc maps Key to Value, and Smaller is Assoc without Key.
del_assoc(Key, Tree, Value, Smaller) :- must_be_assoc(Tree), remove(Tree, Key, Value, Smaller, _).

remove(t(K, V, Tilt, Left, Right), Key, Value, Tree, Shrank) :-
    (   Key @< K
    ->  remove(Left, Key, Value, New, Lower),
        after_left(Lower, t(K, V, Tilt, New, Right), Tree, Shrank)
    ;   Key @> K
    ->  remove(Right, Key, Value, New, Lower),
        after_right(Lower, t(K, V, Tilt, Left, New), Tree, Shrank)
    ;   Right == t
    ->  Value = V, Tree = Left, Shrank = true
    ;   Value = V,
        remove_min(Right, Next, NextValue, New, Lower),
        after_right(Lower, t(Next, NextValue, Tilt, Left, New), Tree, Shrank)
    ).

after_left(false, Tree, Tree, false).
after_left(true, t(K, V, Tilt, Left, Right), Tree, Shrank) :-
    lean_right(Tilt, K, V, Left, Right, Tree),
    is_level(Tree, Shrank).

after_right(false, Tree, Tree, false).
after_right(true, t(K, V, Tilt, Left, Right), Tree, Shrank) :-
    lean_left(Tilt, K, V, Left, Right, Tree),
    is_level(Tree, Shrank).

%!  del_min_assoc(+Assoc, ?Key, ?Value, -Smaller)
%   Smaller is Assoc without its least key.
del_min_assoc(Tree, Key, Value, Smaller) :-
    must_be_assoc(Tree),
    remove_min(Tree, Key, Value, Smaller, _).

remove_min(t(K, V, Tilt, Left, Right), Key, Value, Tree, Shrank) :-
    (   Left == t
    ->  Key = K, Value = V, Tree = Right, Shrank = true
    ;   remove_min(Left, Key, Value, New, Lower),
        after_left(Lower, t(K, V, Tilt, New, Right), Tree, Shrank)
    ).

%!  del_max_assoc(+Assoc, ?Key, ?Value, -Smaller)
%   Smaller is Assoc without its greatest key.
del_max_assoc(Tree, Key, Value, Smaller) :-
    max_assoc(Tree, Key, Value),
    remove(Tree, Key, _, Smaller, _).

%!  min_assoc(+Assoc, ?Key, ?Value)
%   Key is the least key.
min_assoc(t(K, V, _, Left, _), Key, Value) :-
    (   Left == t -> Key = K, Value = V ; min_assoc(Left, Key, Value) ).

%!  max_assoc(+Assoc, ?Key, ?Value)
%   Key is the greatest key.
max_assoc(t(K, V, _, _, Right), Key, Value) :-
    (   Right == t -> Key = K, Value = V ; max_assoc(Right, Key, Value) ).

%!  list_to_assoc(+Pairs, -Assoc)
%   Assoc holds the pairs Key-Value, whose keys must differ.
list_to_assoc(Pairs, Tree) :-
    keysort(Pairs, Sorted),
    (   from_sorted(Sorted, Built) -> Tree = Built ; domain_error(unique_key_pairs, Pairs) ).

%!  ord_list_to_assoc(+Pairs, -Assoc)
%   As list_to_assoc/2, for pairs with ascending keys.
ord_list_to_assoc(Pairs, Tree) :-
    must_be(list, Pairs),
    (   from_sorted(Pairs, Built) -> Tree = Built ; domain_error(key_ordered_pairs, Pairs) ).

from_sorted(Pairs, Tree) :-
    pairs_keys(Pairs, Keys),
    is_ordset(Keys),
    length(Pairs, Count),
    build(Count, Pairs, [], Tree, _).

build(0, Pairs, Pairs, t, 0) :- !.
build(Count, Pairs, Rest, t(Key, Value, Tilt, Left, Right), Height) :-
    Before is Count // 2,
    After is Count - Before - 1,
    build(Before, Pairs, [Key-Value|Middle], Left, L),
    build(After, Middle, Rest, Right, R),
    compare(Tilt, L, R),
    Height is L + 1.

%!  assoc_to_list(+Assoc, -Pairs)
%   Pairs holds Key-Value for each key, in ascending order.
assoc_to_list(Tree, Pairs) :- must_be_assoc(Tree), pairs(Tree, Pairs, []).

pairs(t, Pairs, Pairs).
pairs(t(Key, Value, _, Left, Right), Pairs, Tail) :-
    pairs(Left, Pairs, [Key-Value|Middle]),
    pairs(Right, Middle, Tail).

%!  assoc_to_keys(+Assoc, -Keys)
%   Keys are the keys, in ascending order.
assoc_to_keys(Tree, Keys) :- assoc_to_list(Tree, Pairs), pairs_keys(Pairs, Keys).

%!  assoc_to_values(+Assoc, -Values)
%   Values are the values, in the order of their keys.
assoc_to_values(Tree, Values) :- assoc_to_list(Tree, Pairs), pairs_values(Pairs, Values).

%!  map_assoc(:Goal, +Assoc)
%   Goal holds for each value.
map_assoc(Goal, Tree) :- assoc_to_values(Tree, Values), maplist(Goal, Values).

%!  map_assoc(:Goal, +Assoc, -Mapped)
%   Mapped has the same keys, and the values that call(Goal, Old, New) gives.
map_assoc(Goal, Tree, Mapped) :- must_be_assoc(Tree), map(Tree, Goal, Mapped).

map(t, _, t).
map(t(Key, Old, Tilt, Left0, Right0), Goal, t(Key, New, Tilt, Left, Right)) :-
    map(Left0, Goal, Left),
    call(Goal, Old, New),
    map(Right0, Goal, Right).
