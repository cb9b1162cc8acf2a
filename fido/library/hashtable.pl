% Tables from ground keys to values, which change in place until backtracking.
% One is ht(Count, Buckets), where each argument of Buckets is a list of Key-Value.
:- module(hashtable, [ ht_new/1, ht_is_hashtable/1, ht_size/2, ht_get/3, ht_put/3, ht_put/5,
                       ht_put_new/3, ht_update/4, ht_del/3, ht_gen/3, ht_pairs/2, ht_keys/2 ]).

%!  ht_new(-Table)
%   Table is empty.
ht_new(ht(0, Buckets)) :- buckets(8, Buckets).

buckets(Size, Buckets) :- length(Lists, Size), maplist(=([]), Lists), Buckets =.. [buckets|Lists].

%!  ht_is_hashtable(@Term)
%   Term is a table.
ht_is_hashtable(Term) :- nonvar(Term), Term = ht(Count, Buckets), integer(Count), compound(Buckets).

%!  ht_size(+Table, -Count)
%   Table has Count keys.
ht_size(ht(Count, _), Count).

bucket(Buckets, Key, Place, Pairs) :-
    must_be(ground, Key),
    term_hash(Key, Hash),
    functor(Buckets, _, Size),
    Place is Hash mod Size + 1,
    arg(Place, Buckets, Pairs).

%!  ht_get(+Table, +Key, -Value)
%   Table has Value under Key.
ht_get(ht(_, Buckets), Key, Value) :- bucket(Buckets, Key, _, Pairs), memberchk(Key-Found, Pairs), Value = Found.

%!  ht_put(+Table, +Key, +Value)
%!  ht_put(+Table, +Key, +Value, +Default, -Old)
%   Puts Value under Key. Old is what was there, or else Default.
ht_put(Table, Key, Value) :- ht_put(Table, Key, Value, _, _).
ht_put(Table, Key, Value, Default, Old) :-
    (   ht_del(Table, Key, Found) -> Old = Found ; Old = Default ),
    Table = ht(Count, Buckets),
    add(Buckets, Key-Value),
    More is Count + 1,
    setarg(1, Table, More),
    (   functor(Buckets, _, Count) -> grow(Table, Count) ; true ).

add(Buckets, Key-Value) :- bucket(Buckets, Key, Place, Pairs), setarg(Place, Buckets, [Key-Value|Pairs]).

grow(Table, Size) :-
    ht_pairs(Table, Pairs),
    Larger is 4 * Size,
    buckets(Larger, Buckets),
    maplist(add(Buckets), Pairs),
    setarg(2, Table, Buckets).

%!  ht_put_new(+Table, +Key, +Value)
%   As ht_put/3, but fails if Key is there.
ht_put_new(Table, Key, Value) :- \+ ht_get(Table, Key, _), ht_put(Table, Key, Value).

%!  ht_update(+Table, +Key, ?Old, +New)
%   Replaces Key's value, and fails if it has none.
ht_update(Table, Key, Old, New) :- ht_get(Table, Key, Old), ht_put(Table, Key, New).

%!  ht_del(+Table, +Key, -Value)
%   Takes Key away, and fails if it is not there.
ht_del(Table, Key, Value) :-
    Table = ht(Count, Buckets),
    bucket(Buckets, Key, Place, Pairs),
    selectchk(Key-Found, Pairs, Rest),
    Value = Found,
    setarg(Place, Buckets, Rest),
    Fewer is Count - 1,
    setarg(1, Table, Fewer).

%!  ht_gen(+Table, ?Key, ?Value)
%   Table has Value under Key, in no fixed order.
ht_gen(ht(_, Buckets), Key, Value) :- arg(_, Buckets, Pairs), member(Key-Value, Pairs).

%!  ht_pairs(?Table, ?Pairs)
%   Pairs are the Key-Value of Table, in the order of their keys. An unbound Table is made from them.
ht_pairs(Table, Pairs) :-
    (   var(Table)
    ->  must_be(list, Pairs), ht_new(Table), maplist(put_pair(Table), Pairs)
    ;   Table = ht(_, Buckets), Buckets =.. [_|Lists], append(Lists, All), keysort(All, Pairs)
    ).

put_pair(Table, Key-Value) :- ht_put(Table, Key, Value).

%!  ht_keys(+Table, -Keys)
%   Keys are those of Table, in order.
ht_keys(Table, Keys) :- ht_pairs(Table, Pairs), pairs_keys(Pairs, Keys).
