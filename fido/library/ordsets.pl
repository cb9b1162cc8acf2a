% Sets as lists in the standard order, without duplicates.
:- module(ordsets,
          [ is_ordset/1, list_to_ord_set/2, ord_empty/1, ord_memberchk/2, ord_add_element/3,
            ord_insert/3, ord_del_element/3, ord_selectchk/3, ord_union/2, ord_union/3, ord_union/4,
            ord_intersection/2, ord_intersection/3, ord_intersection/4, ord_intersect/2,
            ord_intersect/3, ord_disjoint/2, ord_subtract/3, ord_symdiff/3, ord_subset/2,
            ord_seteq/2
          ]).

%!  is_ordset(@Term)
%   Term is a list in strictly ascending standard order.
is_ordset(Term) :- is_list(Term), sort(Term, Sorted), Sorted == Term.

%!  list_to_ord_set(+List, -Set)
%   Set holds the elements of List.
list_to_ord_set(List, Set) :- sort(List, Set).

%!  ord_empty(?Set)
%   Set has no element.
ord_empty([]).

%!  ord_seteq(+Set1, +Set2)
%   The sets have the same elements.
ord_seteq(Xs, Ys) :- Xs == Ys.

%!  ord_memberchk(@Element, +Set)
%   Set holds a term that is identical to Element.
ord_memberchk(X, [Y|Ys]) :- ( X @> Y -> ord_memberchk(X, Ys) ; X == Y ).

%!  ord_add_element(+Set, +Element, -Larger)
%   Larger is Set with Element.
ord_add_element([], X, [X]).
ord_add_element([Y|Ys], X, Set) :-
    (   Y @< X -> Set = [Y|Rest], ord_add_element(Ys, X, Rest)
    ;   Y == X -> Set = [Y|Ys]
    ;   Set = [X, Y|Ys]
    ).

%!  ord_insert(+Set, +Element, -Larger)
%   The old name of ord_add_element/3.
ord_insert(Set, X, Larger) :- ord_add_element(Set, X, Larger).

%!  ord_del_element(+Set, +Element, -Smaller)
%   Smaller is Set without Element.
ord_del_element([], _, []).
ord_del_element([Y|Ys], X, Set) :-
    (   Y @< X -> Set = [Y|Rest], ord_del_element(Ys, X, Rest)
    ;   Y == X -> Set = Ys
    ;   Set = [Y|Ys]
    ).

%!  ord_selectchk(+Element, ?Set, ?Rest)
%   Set is Rest with Element, which Rest lacks.
ord_selectchk(X, Set, Rest) :-
    (   is_list(Set)
    ->  ord_memberchk(X, Set), ord_del_element(Set, X, Rest)
    ;   \+ ord_memberchk(X, Rest), ord_add_element(Rest, X, Set)
    ).

%!  ord_union(+Sets, -Union)
%   Union holds the elements of all the sets.
ord_union(Sets, Union) :- append(Sets, All), sort(All, Union).

%!  ord_union(+Set1, +Set2, -Union)
%   Union holds the elements of both sets.
ord_union([], Ys, Ys).
ord_union([X|Xs], Ys, Union) :- union_after(Ys, X, Xs, Union).

union_after([], X, Xs, [X|Xs]).
union_after([Y|Ys], X, Xs, Union) :-
    (   X @< Y -> Union = [X|Rest], union_after(Xs, Y, Ys, Rest)
    ;   X == Y -> Union = [X|Rest], ord_union(Xs, Ys, Rest)
    ;   Union = [Y|Rest], union_after(Ys, X, Xs, Rest)
    ).

%!  ord_union(+Set1, +Set2, -Union, -New)
%   As ord_union/3, and New is what Set2 has added.
ord_union(Xs, Ys, Union, New) :- ord_union(Xs, Ys, Union), ord_subtract(Ys, Xs, New).

%!  ord_intersection(+Sets, -Common)
%   Common holds the elements that all the sets have.
ord_intersection([], []).
ord_intersection([Set|Sets], Common) :- foldl(ord_intersection, Sets, Set, Common).

%!  ord_intersection(+Set1, +Set2, -Common)
%   Common holds the elements that both sets have.
ord_intersection(Xs, Ys, Common) :- sift(Xs, Ys, Common, _).

%!  ord_intersection(+Set1, +Set2, -Common, -Others)
%   As ord_intersection/3, and Others is the rest of Set2.
ord_intersection(Xs, Ys, Common, Others) :- sift(Ys, Xs, Common, Others).

%!  ord_intersect(+Set1, +Set2, -Common)
%   The old name of ord_intersection/3.
ord_intersect(Xs, Ys, Common) :- sift(Xs, Ys, Common, _).

%!  ord_subtract(+Set, +Unwanted, -Rest)
%   Rest holds the elements of Set that Unwanted lacks.
ord_subtract(Xs, Ys, Rest) :- sift(Xs, Ys, _, Rest).

% Parts the first set into what the second has and what it lacks.
sift([], _, [], []).
sift([X|Xs], Ys, In, Out) :- sift(Ys, X, Xs, In, Out).

sift([], X, Xs, [], [X|Xs]).
sift([Y|Ys], X, Xs, In, Out) :-
    (   X @> Y -> sift(Ys, X, Xs, In, Out)
    ;   X == Y -> In = [X|Rest], sift(Xs, Ys, Rest, Out)
    ;   Out = [X|Rest], sift(Xs, [Y|Ys], In, Rest)
    ).

%!  ord_symdiff(+Set1, +Set2, -Difference)
%   Difference holds the elements that just one of the sets has.
ord_symdiff(Xs, Ys, Difference) :-
    ord_subtract(Xs, Ys, Left),
    ord_subtract(Ys, Xs, Right),
    ord_union(Left, Right, Difference).

%!  ord_intersect(+Set1, +Set2)
%   The sets share an element.
ord_intersect([X|Xs], [Y|Ys]) :-
    (   X @< Y -> ord_intersect(Xs, [Y|Ys])
    ;   X == Y -> true
    ;   ord_intersect([X|Xs], Ys)
    ).

%!  ord_disjoint(+Set1, +Set2)
%   The sets share no element.
ord_disjoint(Xs, Ys) :- \+ ord_intersect(Xs, Ys).

%!  ord_subset(+Part, +Set)
%   Set holds every element of Part.
ord_subset(Xs, Ys) :- sift(Xs, Ys, _, []).
