% bagof/3 and setof/3: all solutions, grouped by the values of the goal's free variables.

:- meta_predicate((bagof(?, ^, -), setof(?, ^, -))).

%!  bagof(?Template, :Goal, -Bag)
%   Bag holds the instances of Template for one binding of Goal's free variables; fails if none.
bagof(Template, Goal, Bag) :-
    '$must_be'(list_or_partial_list, Bag),
    '$free_variables'(Goal, Template, Plain, Free),
    (   Free == []
    ->  findall(Template, Plain, Found),
        Found \== [],
        Bag = Found
    ;   findall(Free-Template, Plain, Pairs),
        '$share_witnesses'(Pairs, _),
        keysort(Pairs, Sorted),
        '$group'(Sorted, Free, Bag)
    ).

%!  setof(?Template, :Goal, -Set)
%   As bagof/3, with each list sorted and free of duplicates.
setof(Template, Goal, Set) :-
    '$must_be'(list_or_partial_list, Set),
    bagof(Template, Goal, Bag),
    sort(Bag, Set).

% Plain is Goal without its Variable^ prefixes; Free are its variables that nothing quantifies.
'$free_variables'(Goal, Template, Plain, Free) :-
    '$unquantified'(Goal, Plain, Quantified),
    term_variables(Template-Quantified, Bound),
    term_variables(Bound-Plain, All),
    '$append'(Bound, Free, All).

'$unquantified'(Goal, Goal, []) :- var(Goal), !.
'$unquantified'(Variables^Goal, Plain, [Variables|More]) :- !, '$unquantified'(Goal, Plain, More).
'$unquantified'(Module:Goal, Module:Plain, More) :- !, '$unquantified'(Goal, Plain, More).
'$unquantified'(Goal, Goal, []).

% Every witness takes its variables from one list, so that variants become equal and sort together.
'$share_witnesses'([], _).
'$share_witnesses'([Witness-_|Pairs], Shared) :-
    term_variables(Witness, Variables),
    '$append'(Variables, _, Shared),
    '$share_witnesses'(Pairs, Shared).

'$group'([Key-Value|Pairs], Witness, Bag) :-
    '$same_key'(Pairs, Key, Values, Rest),
    (   Rest == []
    ->  Witness = Key, Bag = [Value|Values]
    ;   (   Witness = Key, Bag = [Value|Values]
        ;   '$group'(Rest, Witness, Bag)
        )
    ).

'$same_key'([Other-Value|Pairs], Key, Values, Rest) :-
    Other == Key,
    !,
    Values = [Value|More],
    '$same_key'(Pairs, Key, More, Rest).
'$same_key'(Rest, _, [], Rest).
