:- module(domain, [one_of/2]).

one_of(X, List) :- list_to_ord_set(List, Set), put_attr(Y, domain, Set), X = Y.

attr_unify_hook(Set, Y) :-
    (   get_attr(Y, domain, Other)
    ->  ord_intersection(Set, Other, [First|Rest]),
        (   Rest == [] -> Y = First ; put_attr(Y, domain, [First|Rest]) )
    ;   var(Y) -> put_attr(Y, domain, Set)
    ;   ord_memberchk(Y, Set)
    ).

attribute_goals(X) --> { get_attr(X, domain, Set) }, [one_of(X, Set)].
