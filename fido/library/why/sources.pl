% From a goal that has run to the way that the source spells it.

% Written is the goal in the clause at Place that has become Goal. Expansion may have moved it from
% where Path leads; then it is the first that fits. Lines holds Number-Text for the clause.
source_goal(Place, Path, Key, Goal, Written, Names, Lines) :-
    catch(source_clause(Place, Clause, Names, Lines), error(_, _), fail),
    (   ( Clause = (Head :- Body) ; Clause = (Head --> Body) ) -> true
    ;   Head = Clause, Body = true
    ),
    reverse(Path, Steps),
    (   nonvar(Body),
        past_domains(Head, Steps, Body, Written, Arrived),
        (   Arrived == true -> is_source_of(Written, Goal, Key)
        ;   \+ '$control_parts'(Written, _, _, _, _, _)
        )
    ->  true
    ;   sub_term(Written, Clause), callable(Written), \+ Written \= Goal
    ->  true
    ;   sub_term(Written, Body), callable(Written), Key = Name/_, functor(Written, Name, _)
    ->  true
    ).

source_clause(query, (query :- Body), Names, Lines) :-
    b_getval('$why_query', Query),
    copy_term(Query, Qualified-Names),
    Names \== [],
    strip_module(Qualified, Module, Expanded),
    mapsubterms(as_relation, Expanded, Plain),
    fido:as_written(Module, Plain, Body),
    findall(1-Text, ( member(Name, ['-q', '-g', query]), '$source_text'(Name, Text) ), Lines).
source_clause(place(File, Line, Column), Clause, Names, Lines) :-
    '$placed_clause'(place(File, Line, Column), Clause, Names, Lines).

% Each domain that is written in a head or a goal has become a goal before the Rest.
past_domains(Term, Steps, Rest, Found, Arrived) :-
    fido:lifted(Term, _, Lifted, []),
    fido:as_written(user, Lifted, Domains),
    skip_domains(Domains, Steps, Rest, Found, Arrived).

skip_domains([], Steps, Rest, Found, Arrived) :- along(Steps, Rest, Found, Arrived).
skip_domains([Domain|Domains], Steps, Rest, Found, Arrived) :-
    (   Steps = [2|Later] -> skip_domains(Domains, Later, Rest, Found, Arrived)
    ;   Found = Domain, Arrived = true
    ).

% It stops short at a goal that the clause has only as a variable.
along(Steps, Module:Term, Found, Arrived) :-
    atom(Module), nonvar(Term), !,
    along(Steps, Term, Found, Arrived).
along([], Term, Term, true).
along([Number|Numbers], Term, Found, Arrived) :-
    compound(Term),
    (   \+ '$control_parts'(Term, _, _, _, _, _), \+ '$meta_head'(Term, user, _),
        fido:lifted(Term, Plain, [_|_], [])
    ->  past_domains(Term, [Number|Numbers], Plain, Found, Arrived)
    ;   arg(Number, Term, Part),
        (   var(Part) -> Found = Term, Arrived = false ; along(Numbers, Part, Found, Arrived) )
    ).

is_source_of(Written, Goal, Name/Arity) :-
    ( functor(Written, Name, Arity) ; \+ Written \= Goal ; \+ {Written} \= Goal ).

% Text is as the source spells it, if it stands on one line. Otherwise Line is where it begins.
goal_text(Written, Names, Lines, Text, Line) :-
    '$goal_spelling'(Written, Names, Plain),
    (   member(Line-Whole, Lines), '$spelt_in'(Whole, Plain, Spelt)
    ->  Text = Spelt
    ;   Text = Plain,
        squeezed(Plain, Tight),
        ignore(( between(0, 20, Less), Length is 24 - Less,
                 sub_string(Tight, 0, Length, _, Start),
                 member(Line-Whole, Lines), squeezed(Whole, Other),
                 sub_string(Other, _, _, _, Start) ))
    ).

squeezed(Text, Tight) :- split_string(Text, " \t", "", Parts), atomic_list_concat(Parts, Tight).
