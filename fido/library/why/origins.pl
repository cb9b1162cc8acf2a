% What is kept of a site: its place, and its nearest calls in a few words.

origin(site(Place, Path, Key, Calls, _), origin(Place, Path, Key, Short)) :-
    (   Calls = [A, B, C, D|_] -> Nearest = [A, B, C, D] ; Nearest = Calls ),
    maplist(abridged, Nearest, Short).

% A ground term of a few words. '$VAR'('_') stands for a variable, and ... for what is left out.
abridged(Term, Short) :- abridged(4, Term, Short).

abridged(Depth, Term, Short) :-
    (   var(Term) -> Short = '$VAR'('_')
    ;   \+ compound(Term) -> Short = Term
    ;   Depth == 0 -> Short = '...'
    ;   Less is Depth - 1,
        (   Term = [_|_] -> Room is 2 * Depth, abridged_list(Term, Room, Less, Short)
        ;   Term = _:Plain -> abridged(Depth, Plain, Short)
        ;   functor(Term, _, Arity), Arity > 12 -> Short = '...'
        ;   mapargs(abridged(Less), Term, Short)
        )
    ).

abridged_list(List, Room, Depth, Short) :-
    (   ( Room == 0 ; is_of_variables(List) )
    ->  Short = ['...']
    ;   List = [Item|Items],
        abridged(Depth, Item, Own),
        Short = [Own|Rest],
        (   compound(Item) -> Left = 0 ; Left is Room - 1 ),
        (   nonvar(Items), Items = [_|_] -> abridged_list(Items, Left, Depth, Rest)
        ;   abridged(0, Items, Rest)
        )
    ).

% Such a list tells nothing by its items.
is_of_variables([First|Rest]) :-
    (   var(First) -> '$skip_list'(Length, Rest, _), Length > 2
    ;   First = [_|_], is_of_variables(First)
    ).
