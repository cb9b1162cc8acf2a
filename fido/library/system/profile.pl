% The goal in the source that each row of a profile stands for.

% A row of the profile: the text and the place of a site (wam/trace/sources.c), and a key that all
% sites of one goal share. Query is the text of the query that was recorded.
'$describe_site'(Query, site(none, '$query'/_, Callee, Later, Class), Row) :- !, % it is stepped
    '$describe_site'(Query, site(query, [], Callee, Later, Class), Row).
'$describe_site'(Query, site(Place, Caller, Callee, Later, Class), [Text, Where, Key]) :-
    (   Place == query -> Source = text(Query) ; Source = Place ),
    (   '$goalless_site'(Callee, Class, Text)
    ->  '$site_place'(Place, Caller, _, Where),
        Which = 0
    ;   '$source_goal'(Source, Callee, Later, Text, Line)
    ->  '$site_place'(Place, Caller, Line, Where)
    ;   '$callee_text'(Callee, Text),
        '$site_place'(Place, Caller, _, Where)
    ),
    ignore(Which = Later),
    format(string(Key), "~q", [key(Place, Where, Text, Which)]).

'$goalless_site'([], [], "(unification)") :- !.
'$goalless_site'([], stated(Name), Text) :- !, atom_string(Name, Text).
'$goalless_site'([], rule(Name), Text) :- !, format(string(Text), "rule ~w", [Name]).
'$goalless_site'([], Name, Text) :- format(string(Text), "(woken for ~w)", [Name]).

'$site_place'(query, _, _, "query").
'$site_place'(none, Caller, _, Where) :-
    (   Caller == [] -> Where = "" ; format(string(Where), "~w", [Caller]) ).
'$site_place'(place(File, First, _), _, Line, Where) :-
    (   var(Line) -> Line = First ; true ),
    file_base_name(File, Base),
    format(string(Where), "~w:~d", [Base, Line]).

'$callee_text'(Name/Arity, Text) :-
    (   Name == '$post'
    ->  Text = "(a relation of clpfd)"
    ;   sub_atom(Name, 0, 1, _, $), '$family'(Name/Arity, Family), atom(Family)
    ->  sub_string(Name, 1, _, 0, Text)
    ;   format(string(Text), "~w/~d", [Name, Arity])
    ).

% As family() in wam/trace/sources.c.
'$family'(Name/Arity, Family) :-
    (   ( sub_atom(Name, 0, _, _, #) ; Name == '$post' ) -> Family = relation
    ;   ( sub_atom(Name, 0, _, _, '$forward(') ; Name == (forward) ) -> Family = (forward)
    ;   ( sub_atom(Name, 0, _, _, '$lookahead(') ; Name == (lookahead) ) -> Family = (lookahead)
    ;   Family = Name/Arity
    ).

% Text and Line are those of the goal that calls Name/Arity in the clause at Place, and that Later
% more such goals follow. Fails if the source cannot be read again.
'$source_goal'(Place, Name/Arity, Later, Text, Line) :-
    catch('$source_clause'(Place, Clause, Names, Lines), error(_, _), fail),
    '$family'(Name/Arity, Like),
    '$goals_like'(Clause, Like, [], Backwards),
    length(After, Later),
    '$append'(After, [Goal|_], Backwards),
    !,
    '$goal_spelling'(Goal, Names, Written),
    (   '$member'(Line-Whole, Lines), '$spelt_in'(Whole, Written, Spelt)
    ->  Text = Spelt
    ;   Text = Written
    ).

% Adds the goals of a body that are of the family Like to a list, last first.
'$goals_like'(Body, Like, Found, All) :-
    (   \+ callable(Body) -> All = Found
    ;   functor(Body, Name, Arity), '$family'(Name/Arity, Like) -> All = [Body|Found]
    ;   '$inner_goals'(Body, Goals) -> '$goals_like_each'(Goals, Like, Found, All)
    ;   All = Found
    ).

'$goals_like_each'([], _, All, All).
'$goals_like_each'([Goal|Goals], Like, Found, All) :-
    '$goals_like'(Goal, Like, Found, More),
    '$goals_like_each'(Goals, Like, More, All).

'$inner_goals'((A, B), [A, B]).
'$inner_goals'((A ; B), [A, B]).
'$inner_goals'((A -> B), [A, B]).
'$inner_goals'((A *-> B), [A, B]).
'$inner_goals'(\+ A, [A]).
'$inner_goals'(_:A, [A]).
'$inner_goals'(once(A), [A]).
'$inner_goals'(catch(A, _, B), [A, B]).
'$inner_goals'(findall(_, A, _), [A]).
'$inner_goals'(forall(A, B), [A, B]).
