% Predicates that apply a goal to the elements of lists.
:- module(apply,
          [ maplist/2, maplist/3, maplist/4, maplist/5, maplist/6, maplist/7, include/3, exclude/3,
            partition/4, partition/5, convlist/3, foldl/4, foldl/5, foldl/6, foldl/7, scanl/4,
            scanl/5, scanl/6, scanl/7
          ]).

:- meta_predicate
    maplist(1, ?), maplist(2, ?, ?), maplist(3, ?, ?, ?), maplist(4, ?, ?, ?, ?),
    maplist(5, ?, ?, ?, ?, ?), maplist(6, ?, ?, ?, ?, ?, ?), include(1, +, -), exclude(1, +, -),
    partition(1, +, -, -), partition(2, +, -, -, -), convlist(2, +, -), foldl(3, +, +, -),
    foldl(4, +, +, +, -), foldl(5, +, +, +, +, -), foldl(6, +, +, +, +, +, -), scanl(3, +, +, -),
    scanl(4, +, +, +, -), scanl(5, +, +, +, +, -), scanl(6, +, +, +, +, +, -).

% Each loop takes its list first, for the index.

%!  maplist(:Goal, ?As)
%   Goal holds for each element.
maplist(Goal, As) :- map(As, Goal).

map([], _).
map([A|As], Goal) :- call(Goal, A), map(As, Goal).

%!  maplist(:Goal, ?As, ?Bs)
%   Goal holds for the elements of two lists, position by position.
maplist(Goal, As, Bs) :- map(As, Bs, Goal).

map([], [], _).
map([A|As], [B|Bs], Goal) :- call(Goal, A, B), map(As, Bs, Goal).

%!  maplist(:Goal, ?As, ?Bs, ?Cs)
%   As maplist/3, for three lists.
maplist(Goal, As, Bs, Cs) :- map(As, Bs, Cs, Goal).

map([], [], [], _).
map([A|As], [B|Bs], [C|Cs], Goal) :- call(Goal, A, B, C), map(As, Bs, Cs, Goal).

%!  maplist(:Goal, ?As, ?Bs, ?Cs, ?Ds)
%   As maplist/3, for four lists.
maplist(Goal, As, Bs, Cs, Ds) :- map(As, Bs, Cs, Ds, Goal).

map([], [], [], [], _).
map([A|As], [B|Bs], [C|Cs], [D|Ds], Goal) :- call(Goal, A, B, C, D), map(As, Bs, Cs, Ds, Goal).

%!  maplist(:Goal, ?As, ?Bs, ?Cs, ?Ds, ?Es)
%   As maplist/3, for five lists.
maplist(Goal, As, Bs, Cs, Ds, Es) :- map(As, Bs, Cs, Ds, Es, Goal).

map([], [], [], [], [], _).
map([A|As], [B|Bs], [C|Cs], [D|Ds], [E|Es], Goal) :-
    call(Goal, A, B, C, D, E),
    map(As, Bs, Cs, Ds, Es, Goal).

%!  maplist(:Goal, ?As, ?Bs, ?Cs, ?Ds, ?Es, ?Fs)
%   As maplist/3, for six lists.
maplist(Goal, As, Bs, Cs, Ds, Es, Fs) :- map(As, Bs, Cs, Ds, Es, Fs, Goal).

map([], [], [], [], [], [], _).
map([A|As], [B|Bs], [C|Cs], [D|Ds], [E|Es], [F|Fs], Goal) :-
    call(Goal, A, B, C, D, E, F),
    map(As, Bs, Cs, Ds, Es, Fs, Goal).

%!  include(:Test, +List, -Included)
%   Included holds the elements that pass Test.
include(Test, List, Included) :- split(List, Test, Included, _).

%!  exclude(:Test, +List, -Excluded)
%   Excluded holds the elements that fail Test.
exclude(Test, List, Excluded) :- split(List, Test, _, Excluded).

%!  partition(:Test, +List, -Included, -Excluded)
%   Parts the elements that pass Test from those that fail it.
partition(Test, List, Included, Excluded) :- split(List, Test, Included, Excluded).

split([], _, [], []).
split([X|Xs], Test, Included, Excluded) :-
    (   call(Test, X)
    ->  Included = [X|In], Excluded = Out
    ;   Included = In, Excluded = [X|Out]
    ),
    split(Xs, Test, In, Out).

%!  partition(:Compare, +List, -Less, -Equal, -Greater)
%   Parts the elements by call(Compare, Element, Order), where Order is <, = or >.
partition(Compare, List, Less, Equal, Greater) :- split(List, Compare, Less, Equal, Greater).

split([], _, [], [], []).
split([X|Xs], Compare, Less, Equal, Greater) :-
    call(Compare, X, Order),
    (   Order == (<) -> Less = [X|Ls], Equal = Es, Greater = Gs
    ;   Order == (=) -> Less = Ls, Equal = [X|Es], Greater = Gs
    ;   Order == (>) -> Less = Ls, Equal = Es, Greater = [X|Gs]
    ;   must_be(oneof([<, =, >]), Order)
    ),
    split(Xs, Compare, Ls, Es, Gs).

%!  convlist(:Goal, +List, -Results)
%   As maplist/3, but leaves out the elements for which Goal fails.
convlist(Goal, List, Results) :- convert(List, Goal, Results).

convert([], _, []).
convert([X|Xs], Goal, Results) :-
    (   call(Goal, X, Y) -> Results = [Y|Ys] ; Results = Ys ),
    convert(Xs, Goal, Ys).

%!  foldl(:Goal, ?As, +Start, -End)
%   Threads a value through call(Goal, Element, Before, After), from the left.
foldl(Goal, As, V0, V) :- fold(As, Goal, V0, V).

fold([], _, V, V).
fold([A|As], Goal, V0, V) :- call(Goal, A, V0, V1), fold(As, Goal, V1, V).

%!  foldl(:Goal, ?As, ?Bs, +Start, -End)
%   As foldl/4, for two lists.
foldl(Goal, As, Bs, V0, V) :- fold(As, Bs, Goal, V0, V).

fold([], [], _, V, V).
fold([A|As], [B|Bs], Goal, V0, V) :- call(Goal, A, B, V0, V1), fold(As, Bs, Goal, V1, V).

%!  foldl(:Goal, ?As, ?Bs, ?Cs, +Start, -End)
%   As foldl/4, for three lists.
foldl(Goal, As, Bs, Cs, V0, V) :- fold(As, Bs, Cs, Goal, V0, V).

fold([], [], [], _, V, V).
fold([A|As], [B|Bs], [C|Cs], Goal, V0, V) :-
    call(Goal, A, B, C, V0, V1),
    fold(As, Bs, Cs, Goal, V1, V).

%!  foldl(:Goal, ?As, ?Bs, ?Cs, ?Ds, +Start, -End)
%   As foldl/4, for four lists.
foldl(Goal, As, Bs, Cs, Ds, V0, V) :- fold(As, Bs, Cs, Ds, Goal, V0, V).

fold([], [], [], [], _, V, V).
fold([A|As], [B|Bs], [C|Cs], [D|Ds], Goal, V0, V) :-
    call(Goal, A, B, C, D, V0, V1),
    fold(As, Bs, Cs, Ds, Goal, V1, V).

%!  scanl(:Goal, ?As, +Start, -Values)
%   As foldl/4, but gives all the values, Start first.
scanl(Goal, As, V0, [V0|Vs]) :- scan(As, Goal, V0, Vs).

scan([], _, _, []).
scan([A|As], Goal, V0, [V|Vs]) :- call(Goal, A, V0, V), scan(As, Goal, V, Vs).

%!  scanl(:Goal, ?As, ?Bs, +Start, -Values)
%   As scanl/4, for two lists.
scanl(Goal, As, Bs, V0, [V0|Vs]) :- scan(As, Bs, Goal, V0, Vs).

scan([], [], _, _, []).
scan([A|As], [B|Bs], Goal, V0, [V|Vs]) :- call(Goal, A, B, V0, V), scan(As, Bs, Goal, V, Vs).

%!  scanl(:Goal, ?As, ?Bs, ?Cs, +Start, -Values)
%   As scanl/4, for three lists.
scanl(Goal, As, Bs, Cs, V0, [V0|Vs]) :- scan(As, Bs, Cs, Goal, V0, Vs).

scan([], [], [], _, _, []).
scan([A|As], [B|Bs], [C|Cs], Goal, V0, [V|Vs]) :-
    call(Goal, A, B, C, V0, V), scan(As, Bs, Cs, Goal, V, Vs).

%!  scanl(:Goal, ?As, ?Bs, ?Cs, ?Ds, +Start, -Values)
%   As scanl/4, for four lists.
scanl(Goal, As, Bs, Cs, Ds, V0, [V0|Vs]) :- scan(As, Bs, Cs, Ds, Goal, V0, Vs).

scan([], [], [], [], _, _, []).
scan([A|As], [B|Bs], [C|Cs], [D|Ds], Goal, V0, [V|Vs]) :-
    call(Goal, A, B, C, D, V0, V), scan(As, Bs, Cs, Ds, Goal, V, Vs).
