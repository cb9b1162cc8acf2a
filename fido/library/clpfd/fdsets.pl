% Sets of integers as values. A set is fdset(Ranges): rising Low-High pairs with gaps between them,
% where the ends may be inf and sup.

%!  fd_set(?Var, -Set)
%   Set is the variable's domain.
fd_set(Var, Set) :- fd_dom(Var, Domain), range_to_fdset(Domain, Set).

%!  in_set(?Var, +Set)
%   The variable is a member of Set.
in_set(Var, Set) :- fdset_to_range(Set, Domain), Var in Domain.

%!  is_fdset(@Term)
%   Term is a set.
is_fdset(Term) :- nonvar(Term), Term = fdset(Ranges), is_list(Ranges).

set_ranges(Set, Ranges) :-
    (   is_fdset(Set)
    ->  Set = fdset(Ranges)
    ;   must_be(nonvar, Set),
        type_error(fdset, Set)
    ).

%!  range_to_fdset(+Domain, -Set)
%   Set has the values of a domain such as 1..3\/5.
range_to_fdset(Domain, fdset(Ranges)) :-
    (   Var in Domain
    ->  fd_dom(Var, Normal),
        domain_pairs(Normal, Ranges, [])
    ;   Ranges = []
    ).

domain_pairs(A \/ B, Ranges, Rest) :-
    !, domain_pairs(A, Ranges, Middle), domain_pairs(B, Middle, Rest).
domain_pairs(Low..High, [Low-High|Rest], Rest) :- !.
domain_pairs(Value, [Value-Value|Rest], Rest).

%!  fdset_to_range(+Set, -Domain)
%   Domain has the values of Set.
fdset_to_range(Set, Domain) :-
    set_ranges(Set, Ranges),
    (   Ranges = [Low-High]
    ->  Domain = Low..High
    ;   maplist(pair_domain, Ranges, [First|Others])
    ->  foldl(add_to_domain, Others, First, Domain)
    ;   Domain = 1..0
    ).

pair_domain(Low-High, Domain) :- ( Low == High -> Domain = Low ; Domain = Low..High ).
add_to_domain(Part, Domain, Domain \/ Part).

%!  list_to_fdset(+List, -Set)
%   Set has the integers of List.
list_to_fdset(List, Set) :- must_be(list(integer), List), range_to_fdset(List, Set).

%!  fdset_to_list(+Set, -List)
%   List has the members of a finite set, in rising order.
fdset_to_list(Set, List) :- findall(Value, fdset_member(Value, Set), List).

%!  fdset_member(?Value, +Set)
%   Value is a member of Set.
fdset_member(Value, Set) :-
    (   var(Value)
    ->  in_set(Each, Set), indomain(Each), Value = Each
    ;   integer(Value), in_set(Value, Set)
    ).

%!  empty_fdset(?Set)
%   Set is empty.
empty_fdset(fdset([])).

%!  empty_interval(+Low, +High)
%   No integer lies in Low..High.
empty_interval(Low, High) :- \+ _ in Low..High.

%!  fdset_interval(?Set, ?Low, ?High)
%   Set is Low..High, and not empty.
fdset_interval(fdset([Low-High]), Low, High) :- \+ empty_interval(Low, High).

%!  fdset_singleton(?Set, ?Value)
%   Value is the only member of Set.
fdset_singleton(Set, Value) :- fdset_interval(Set, Value, Value).

%!  fdset_parts(?Set, ?Low, ?High, ?Rest)
%   Set is Low..High and then, after a gap, the set Rest.
fdset_parts(Set, Low, High, Rest) :-
    Set = fdset([Low-High|Ranges]),
    Rest = fdset(Ranges),
    \+ empty_interval(Low, High),
    (   Ranges = [Next-_|_]
    ->  integer(High), integer(Next), Next > High + 1
    ;   true
    ).

%!  fdset_min(+Set, -Min)
%   Min is the least member of Set, or inf.
fdset_min(Set, Min) :- set_ranges(Set, [Min-_|_]).

%!  fdset_max(+Set, -Max)
%   Max is the greatest member of Set, or sup.
fdset_max(Set, Max) :- set_ranges(Set, Ranges), last(Ranges, _-Max).

%!  fdset_size(+Set, -Size)
%   Set has Size members, which may be sup.
fdset_size(Set, Size) :- ( in_set(Var, Set) -> fd_size(Var, Size) ; Size = 0 ).

%!  fdset_union(+Set1, +Set2, -Union)
%   Union has the members of either set.
fdset_union(Set1, Set2, Union) :- fdset_union([Set1, Set2], Union).

%!  fdset_union(+Sets, -Union)
%   Union has the members of all the sets.
fdset_union(Sets, Union) :-
    maplist(fdset_to_range, Sets, Domains),
    foldl(add_to_domain, Domains, 1..0, Domain),
    range_to_fdset(Domain, Union).

%!  fdset_intersection(+Set1, +Set2, -Intersection)
%   Intersection has the members of both sets.
fdset_intersection(Set1, Set2, Intersection) :-
    (   in_set(Var, Set1), in_set(Var, Set2)
    ->  fd_set(Var, Intersection)
    ;   empty_fdset(Intersection)
    ).

%!  fdset_complement(+Set, -Complement)
%   Complement has the integers that Set lacks.
fdset_complement(Set, fdset(Gaps)) :- set_ranges(Set, Ranges), gaps_from(Ranges, inf, Gaps).

gaps_from([], From, [From-sup]).
gaps_from([Low-High|Ranges], From, Gaps) :-
    ( Low == inf -> Gaps = Later ; To is Low - 1, Gaps = [From-To|Later] ),
    ( High == sup -> Later = [] ; Next is High + 1, gaps_from(Ranges, Next, Later) ).

%!  fdset_subtract(+Set1, +Set2, -Difference)
%   Difference has the members of Set1 that Set2 lacks.
fdset_subtract(Set1, Set2, Difference) :-
    fdset_complement(Set2, Others),
    fdset_intersection(Set1, Others, Difference).

%!  fdset_add_element(+Set0, +Value, -Set)
%   Set is Set0 with Value.
fdset_add_element(Set0, Value, Set) :- list_to_fdset([Value], One), fdset_union(Set0, One, Set).

%!  fdset_del_element(+Set0, +Value, -Set)
%   Set is Set0 without Value.
fdset_del_element(Set0, Value, Set) :- list_to_fdset([Value], One), fdset_subtract(Set0, One, Set).

%!  fdset_disjoint(+Set1, +Set2)
%   The sets have no member in common.
fdset_disjoint(Set1, Set2) :- fdset_intersection(Set1, Set2, Both), empty_fdset(Both).

%!  fdset_intersect(+Set1, +Set2)
%   The sets have a member in common.
fdset_intersect(Set1, Set2) :- \+ fdset_disjoint(Set1, Set2).

%!  fdset_subset(+Set1, +Set2)
%   Each member of Set1 is in Set2.
fdset_subset(Set1, Set2) :- fdset_subtract(Set1, Set2, Rest), empty_fdset(Rest).

%!  fdset_eq(+Set1, +Set2)
%   The sets have the same members.
fdset_eq(Set1, Set2) :- set_ranges(Set1, Ranges), set_ranges(Set2, Ranges).
