% Lists.
:- module(lists,
          [ append/2, append/3, prefix/2, member/2, memberchk/2, select/3, selectchk/3, select/4,
            selectchk/4, nextto/3, delete/3, nth0/3, nth1/3, nth0/4, nth1/4, last/2, same_length/2,
            reverse/2, permutation/2, flatten/2, clumped/2, subseq/3, max_member/2, min_member/2,
            max_member/3, min_member/3, sum_list/2, sumlist/2, max_list/2, min_list/2, numlist/3,
            is_set/1, list_to_set/2, intersection/3, union/3, subset/2, subtract/3, proper_length/2,
            delete_nth0/3, predsort/3
          ]).

:- meta_predicate max_member(2, -, +), min_member(2, -, +), predsort(3, +, -).

%!  append(?Front, ?Back, ?List)
%   List is Front followed by Back.
append([], List, List).
append([X|Xs], List, [X|Ys]) :- append(Xs, List, Ys).

%!  append(+Lists, ?List)
%   List is the concatenation of Lists.
append(Lists, List) :- '$must_be'(list, Lists), concatenate(Lists, List).

concatenate([], []).
concatenate([First|Lists], List) :- append(First, Rest, List), concatenate(Lists, Rest).

%!  prefix(?Front, ?List)
%   List begins with Front.
prefix(Front, List) :- append(Front, _, List).

%!  member(?Element, ?List)
%   Element is in List.
member(X, [Y|Ys]) :- member_ahead(Ys, Y, X).

% Looking one cell ahead leaves no choice point at the last element.
member_ahead(_, X, X).
member_ahead([Y|Ys], _, X) :- member_ahead(Ys, Y, X).

%!  select(?Element, ?List, ?Rest)
%   Rest is List without one occurrence of Element.
select(X, [Y|Ys], Rest) :- select_ahead(Ys, Y, X, Rest).

select_ahead(Ys, X, X, Ys).
select_ahead([Next|Ys], Y, X, [Y|Rest]) :- select_ahead(Ys, Next, X, Rest).

%!  selectchk(?Element, +List, -Rest)
%   Rest is List without the first element that unifies with Element.
selectchk(X, List, Rest) :- select(X, List, Found), !, Rest = Found.

%!  select(?X, ?Xs, ?Y, ?Ys)
%   Ys is Xs with one X replaced by Y.
select(X, Xs, Y, Ys) :- replace(Xs, X, Y, Ys).

replace([X|Rest], X, Y, [Y|Rest]).
replace([Other|Xs], X, Y, [Other|Ys]) :- replace(Xs, X, Y, Ys).

%!  selectchk(?X, ?Xs, ?Y, ?Ys)
%   The first solution of select/4.
selectchk(X, Xs, Y, Ys) :- replace(Xs, X, Y, Ys), !.

%!  nextto(?X, ?Y, ?List)
%   Y comes right after X in List.
nextto(X, Y, [X, Y|_]).
nextto(X, Y, [_|List]) :- nextto(X, Y, List).

%!  delete(+List, @Pattern, -Rest)
%   Rest is List without the elements that unify with Pattern.
delete([], _, []).
delete([X|Xs], Pattern, Rest) :-
    (   X \= Pattern -> Rest = [X|More] ; Rest = More ),
    delete(Xs, Pattern, More).

%!  nth0(?Index, ?List, ?Element)
%   Element stands at Index in List, counting from 0.
nth0(Index, List, X) :- nth(0, Index, List, X).

%!  nth1(?Index, ?List, ?Element)
%   Element stands at Index in List, counting from 1.
nth1(Index, List, X) :- nth(1, Index, List, X).

nth(Base, Index, List, X) :-
    (   var(Index)
    ->  List = [Y|Ys],
        each_position(Ys, Y, X, Base, Index)
    ;   ( integer(Index) -> true ; must_be(integer, Index) ),
        Offset is Index - Base,
        Offset >= 0,
        element_at(Offset, List, X)
    ).

offset(Index, Base, Offset) :-
    (   integer(Index), Index >= 0 -> true ; must_be(nonneg, Index) ),
    Offset is Index - Base,
    Offset >= 0.

each_position(_, X, X, Index, Index).
each_position([Y|Ys], _, X, Here, Index) :-
    Next is Here + 1,
    each_position(Ys, Y, X, Next, Index).

element_at(Offset, List, X) :-
    (   Offset >= 4
    ->  List = [_, _, _, _|Rest],
        Left is Offset - 4,
        element_at(Left, Rest, X)
    ;   Offset =:= 0
    ->  List = [X|_]
    ;   List = [_|Rest],
        Left is Offset - 1,
        element_at(Left, Rest, X)
    ).

%!  nth0(?Index, ?List, ?Element, ?Rest)
%   As nth0/3, and Rest is List without that element.
nth0(Index, List, X, Rest) :- nth(0, Index, List, X, Rest).

%!  nth1(?Index, ?List, ?Element, ?Rest)
%   As nth1/3, and Rest is List without that element.
nth1(Index, List, X, Rest) :- nth(1, Index, List, X, Rest).

nth(Base, Index, List, X, Rest) :-
    (   var(Index)
    ->  each_removal(List, X, Rest, Base, Index)
    ;   offset(Index, Base, Offset),
        remove_at(Offset, List, X, Rest)
    ).

each_removal([X|Rest], X, Rest, Index, Index).
each_removal([Y|Ys], X, [Y|Rest], Here, Index) :-
    Next is Here + 1,
    each_removal(Ys, X, Rest, Next, Index).

remove_at(Offset, [Y|Ys], X, Rest) :-
    (   Offset =:= 0
    ->  X = Y, Rest = Ys
    ;   Rest = [Y|More],
        Left is Offset - 1,
        remove_at(Left, Ys, X, More)
    ).

%!  delete_nth0(?Index, +List, -Rest)
%   Rest is List without the element at Index, counting from 0.
delete_nth0(Index, List, Rest) :- nth0(Index, List, _, Rest).

%!  last(?List, ?Last)
%   Last is the last element of List.
last([X|Xs], Last) :- last(Xs, X, Last).

last([], Last, Last).
last([X|Xs], _, Last) :- last(Xs, X, Last).

%!  same_length(?List1, ?List2)
%   The lists have equally many elements.
same_length([], []).
same_length([_|Xs], [_|Ys]) :- same_length(Xs, Ys).

%!  proper_length(@List, -Length)
%   List is a proper list of that length.
proper_length(List, Length) :- '$skip_list'(Count, List, Tail), Tail == [], Length = Count.

%!  reverse(?List, ?Reversed)
%   Reversed has the elements of List in the opposite order.
reverse(List, Reversed) :-
    (   is_list(List) -> true ; is_list(Reversed) -> length(Reversed, N), length(List, N) ; true ),
    reverse_onto(List, [], Reversed).

reverse_onto([], Reversed, Reversed).
reverse_onto([X|Xs], Done, Reversed) :- reverse_onto(Xs, [X|Done], Reversed).

%!  permutation(?List, ?Permuted)
%   The lists hold the same elements, in any order.
permutation(Xs, Ys) :-
    '$must_be'(list_or_partial_list, Xs),
    '$must_be'(list_or_partial_list, Ys),
    (   is_list(Ys) -> length(Ys, N), length(Xs, N) ; length(Xs, N), length(Ys, N) ),
    permute(Xs, Ys).

permute([], []).
permute([X|Xs], [Y|Ys]) :- select_ahead(Xs, X, Y, Rest), permute(Rest, Ys).

%!  flatten(+Nested, -List)
%   List holds the leaves of nested lists, from left to right.
flatten(Nested, List) :- flatten(Nested, Leaves, []), List = Leaves.

flatten(Term, Leaves, Tail) :-
    (   Term == []
    ->  Leaves = Tail
    ;   nonvar(Term), Term = [X|Xs]
    ->  flatten(X, Leaves, Middle),
        flatten(Xs, Middle, Tail)
    ;   Leaves = [Term|Tail]
    ).

%!  clumped(+Items, -Pairs)
%   Pairs holds Item-Count for each run of identical items.
clumped([], []).
clumped([X|Xs], [X-Count|Pairs]) :- run_length(Xs, X, 1, Count, Rest), clumped(Rest, Pairs).

run_length(Xs, X, Seen, Count, Rest) :-
    (   Xs = [Y|Ys], Y == X
    ->  Next is Seen + 1,
        run_length(Ys, X, Next, Count, Rest)
    ;   Count = Seen, Rest = Xs
    ).

%!  subseq(?List, ?Subsequence, ?Rest)
%   List is an interleaving of Subsequence and Rest.
subseq([], [], []).
subseq([X|Xs], Ys, [X|Rest]) :- subseq(Xs, Ys, Rest).
subseq([X|Xs], [X|Ys], Rest) :- subseq(Xs, Ys, Rest).

%!  max_member(-Max, +List)
%   Max is the greatest element in the standard order.
max_member(Max, List) :- max_member(@=<, Max, List).

%!  min_member(-Min, +List)
%   Min is the least element in the standard order.
min_member(Min, List) :- min_member(@=<, Min, List).

%!  max_member(:AtMost, -Max, +List)
%   Max is the greatest element, by a predicate that acts as @=<.
max_member(AtMost, Max, [X|Xs]) :- greatest(Xs, AtMost, X, Max).

greatest([], _, Max, Max).
greatest([X|Xs], AtMost, Best, Max) :-
    (   call(AtMost, X, Best) -> greatest(Xs, AtMost, Best, Max) ; greatest(Xs, AtMost, X, Max) ).

%!  min_member(:AtMost, -Min, +List)
%   Min is the least element, by a predicate that acts as @=<.
min_member(AtMost, Min, [X|Xs]) :- least(Xs, AtMost, X, Min).

least([], _, Min, Min).
least([X|Xs], AtMost, Best, Min) :-
    (   call(AtMost, Best, X) -> least(Xs, AtMost, Best, Min) ; least(Xs, AtMost, X, Min) ).

%!  sum_list(+Numbers, -Sum)
%   Sum is the sum of the numbers.
sum_list(Numbers, Sum) :- sum_list(Numbers, 0, Sum).

sum_list([], Sum, Sum).
sum_list([X|Xs], Before, Sum) :- After is Before + X, sum_list(Xs, After, Sum).

%!  sumlist(+Numbers, -Sum)
%   The old name of sum_list/2.
sumlist(Numbers, Sum) :- sum_list(Numbers, 0, Sum).

%!  max_list(+Numbers, -Max)
%   Max is the greatest of the numbers.
max_list([X|Xs], Max) :- max_list(Xs, X, Max).

max_list([], Max, Max).
max_list([X|Xs], Before, Max) :- After is max(Before, X), max_list(Xs, After, Max).

%!  min_list(+Numbers, -Min)
%   Min is the least of the numbers.
min_list([X|Xs], Min) :- min_list(Xs, X, Min).

min_list([], Min, Min).
min_list([X|Xs], Before, Min) :- After is min(Before, X), min_list(Xs, After, Min).

%!  numlist(+Low, +High, -List)
%   List holds the integers from Low to High; fails if there are none.
numlist(Low, High, List) :-
    '$must_be'(integer, Low),
    '$must_be'(integer, High),
    Low =< High,
    count_up(Low, High, List).

count_up(Low, High, [Low|Rest]) :-
    (   Low =:= High -> Rest = [] ; Next is Low + 1, count_up(Next, High, Rest) ).

%!  is_set(@List)
%   List is a proper list without identical elements.
is_set(List) :- proper_length(List, Length), sort(List, Sorted), length(Sorted, Length).

%!  list_to_set(+List, -Set)
%   Set keeps the first of identical elements, in their order.
list_to_set(List, Set) :- '$must_be'(list, List), '$first_occurrences'(List, Set).

%!  intersection(+Set1, +Set2, -Common)
%   Common holds the elements of Set1 that unify with one of Set2.
intersection([], _, []).
intersection([X|Xs], Set, Common) :-
    (   memberchk(X, Set) -> Common = [X|Rest] ; Common = Rest ),
    intersection(Xs, Set, Rest).

%!  union(+Set1, +Set2, -Union)
%   Union is what only Set1 holds, followed by Set2.
union([], Set, Set).
union([X|Xs], Set, Union) :-
    (   memberchk(X, Set) -> Union = Rest ; Union = [X|Rest] ),
    union(Xs, Set, Rest).

%!  subset(+Part, +Set)
%   Each element of Part unifies with one of Set.
subset([], _) :- !.
subset([X|Xs], Set) :- memberchk(X, Set), subset(Xs, Set).

%!  subtract(+Set, +Unwanted, -Rest)
%   Rest holds the elements of Set that unify with none of Unwanted.
subtract([], _, []).
subtract([X|Xs], Unwanted, Rest) :-
    (   memberchk(X, Unwanted) -> Rest = More ; Rest = [X|More] ),
    subtract(Xs, Unwanted, More).

%!  predsort(:Compare, +List, -Sorted)
%   Sorts by call(Compare, Order, X, Y), and drops the later of two elements that are `=`.
predsort(Compare, List, Sorted) :-
    length(List, Length),
    sort_prefix(Length, List, _, Compare, Result),
    !,
    Sorted = Result.

sort_prefix(0, Rest, Rest, _, []) :- !.
sort_prefix(1, [X|Rest], Rest, _, [X]) :- !.
sort_prefix(Length, List, Rest, Compare, Sorted) :-
    Front is Length // 2,
    Back is Length - Front,
    sort_prefix(Front, List, Middle, Compare, Xs),
    sort_prefix(Back, Middle, Rest, Compare, Ys),
    merge(Xs, Ys, Compare, Sorted).

merge([], Ys, _, Ys) :- !.
merge(Xs, [], _, Xs) :- !.
merge([X|Xs], [Y|Ys], Compare, Merged) :-
    call(Compare, Order, X, Y),
    memberchk(Order, [<, =, >]),
    !,
    merge(Order, X, Xs, Y, Ys, Compare, Merged).

merge(<, X, Xs, Y, Ys, Compare, [X|Merged]) :- merge(Xs, [Y|Ys], Compare, Merged).
merge(=, X, Xs, _, Ys, Compare, Merged) :- merge([X|Xs], Ys, Compare, Merged).
merge(>, X, Xs, Y, Ys, Compare, [Y|Merged]) :- merge([X|Xs], Ys, Compare, Merged).
