% Hierarchical domains: declaring concepts, and naming a domain by them in an answer.
%
% '$concept'(Name, Members, Source) is each declaration. The machine has its own copy of them
% (wam/constraints/domains/concepts.c).
:- dynamic('$concept'/3).

%!  concept(+Name, +Members)
%   Name stands for the leaves under a list of atoms and other concepts, in a domain and in the facts
%   of a declared constraint.
concept(Name, Members) :-
    must_be(atom, Name),
    must_be(list(atom), Members),
    (   Members == [] -> domain_error(non_empty_list, Members) ; true ),
    (   '$add_concept'(Name, Members) -> true ; throw(error(concept_cycle(Name), _)) ),
    nb_getval('$source', Source),
    assertz('$concept'(Name, Members, Source)).

'$forget_concepts'(Source) :-
    forall(retract('$concept'(Name, _, Source)),
           (   '$drop_concept'(Name),
               forall('$concept'(Name, Members, _), '$add_concept'(Name, Members))
           )).

% The fewest concepts and values whose leaves are just Values. A set of values is an integer with a
% bit for each, and a candidate is Set-Concept.
'$fewest_concepts'(Values, Cover) :-
    (   is_list(Values), '$concept'(_, _, _)
    ->  '$numbered'(Values, 0, Numbered),
        list_to_assoc(Numbered, Places),
        '$widest_concepts'(Places, Candidates),
        '$union_of'(Candidates, Covered, Shared),
        partition('$has_own_leaf'(Shared), Candidates, Needed, Optional),
        '$union_of'(Needed, Done, _),
        Rest is Covered /\ \ Done,
        '$cover'(Rest, Optional, More),
        findall(Name, ( '$member'(_-Name, Needed) ; '$member'(_-Name, More) ), Names),
        findall(Value, ( '$member'(Value-Place, Numbered), getbit(Covered, Place) =:= 0 ), Single),
        '$append'(Names, Single, Parts),
        partition(atom, Parts, Atoms, Integers),
        sort(Atoms, Sorted),
        '$append'(Integers, Sorted, Cover)
    ;   Cover = Values
    ).

% The concepts of several leaves that lie within the domain, and are no member of another that does.
'$widest_concepts'(Places, Candidates) :-
    findall(Name, '$concept'(Name, _, _), Declared),
    sort(Declared, Names),
    empty_assoc(Nothing),
    foldl('$leaf_set'(Places), Names, Sets, Nothing, _),
    pairs_keys_values(All, Sets, Names),
    findall(Name-Set, ( '$member'(Set-Name, All), Set > 0, popcount(Set) > 1 ), Inside),
    findall(Member-inner, ( '$member'(Name-_, Inside), '$concept_member'(Name, Member),
                            once('$concept'(Member, _, _)) ), Members),
    sort(Members, Distinct),
    list_to_assoc(Distinct, Inner),
    findall(Set-Name, ( '$member'(Name-Set, Inside), \+ get_assoc(Name, Inner, _) ), Found),
    sort(1, @<, Found, Candidates).

'$concept_member'(Name, Member) :- '$concept'(Name, Members, _), '$member'(Member, Members).

% The set is -1 if a leaf is not in the domain.
'$leaf_set'(Places, Name, Set, Known0, Known) :-
    (   \+ '$concept'(Name, _, _)
    ->  Known = Known0,
        (   get_assoc(Name, Places, Place) -> Set is 1 << Place ; Set = -1 )
    ;   get_assoc(Name, Known0, Set)
    ->  Known = Known0
    ;   findall(Member, '$concept_member'(Name, Member), Members),
        foldl('$add_leaves'(Places), Members, 0-Known0, Set-Known1),
        put_assoc(Name, Known1, Set, Known)
    ).

'$add_leaves'(Places, Member, Set0-Known0, Set-Known) :-
    '$leaf_set'(Places, Member, Own, Known0, Known),
    Set is Set0 \/ Own.

% The values that are in some candidate, and those in several.
'$union_of'(Candidates, Some, Several) :- foldl('$add_candidate', Candidates, 0-0, Some-Several).

'$add_candidate'(Set-_, Some0-Several0, Some-Several) :-
    Some is Some0 \/ Set,
    Several is Several0 \/ (Some0 /\ Set).

'$has_own_leaf'(Shared, Set-_) :- Set /\ \ Shared =\= 0.

% Finding the least cover is hard, so while many candidates are left, the one that covers most is taken.
'$cover'(Rest, Candidates, Chosen) :-
    findall(Size-(Set-Name),
            ( '$member'(Set-Name, Candidates), Size is popcount(Set /\ Rest), Size > 0 ), Sized),
    sort(1, @>=, Sized, Sorted),
    pairs_values(Sorted, Useful),
    length(Useful, Count),
    (   Count =< 16
    ->  once(( length(Chosen, _), '$cover_with'(Chosen, Useful, Rest) ))
    ;   Useful = [Set-Name|Others],
        Chosen = [Set-Name|More],
        Left is Rest /\ \ Set,
        '$cover'(Left, Others, More)
    ).

'$cover_with'([], _, 0).
'$cover_with'([Set-Name|Chosen], Candidates, Rest) :-
    '$append'(_, [Set-Name|Later], Candidates),
    Left is Rest /\ \ Set,
    '$cover_with'(Chosen, Later, Left).
