% Heads and guards as tests. Known is always the list of a rule's variables that have a value so far.

% Shape is the constraint with a variable for each argument, and Tests hold if it is an instance of
% Head. A variable of the head that is new simply becomes that of the shape.
match_head(Head, Known0, Known, Shape, Tests) :-
    Head =.. [Name|Patterns],
    foldl(match_argument, Patterns, Arguments, Known0-Tests, Known-[]),
    Shape =.. [Name|Arguments].

match_argument(Pattern, Argument, Known0-Tests, Known-Rest) :-
    (   is_known(Pattern, Known0)
    ->  Tests = [Argument == Pattern|Rest], Known = Known0
    ;   var(Pattern)
    ->  Argument = Pattern, Tests = Rest, Known = [Pattern|Known0]
    ;   compound_name_arguments(Pattern, Name, Patterns),
        Tests = [nonvar(Argument), Argument = Shape|Inner],
        foldl(match_argument, Patterns, Parts, Known0-Inner, Known-Rest),
        compound_name_arguments(Shape, Name, Parts)
    ).

is_known(Term, Known) :-
    term_variables(Term, Variables),
    forall(member(Variable, Variables), is_among(Known, Variable)).

is_among(Variables, Variable) :- member(Other, Variables), Other == Variable, !.

% The known variables that occur in a term.
known_in(Term, Known, Variables) :- term_variables(Term, All), include(is_among(Known), All, Variables).

% The arguments of a head that are known before it is matched: those pick its partners from an index.
head_key(Head, Known, Mask, Key) :-
    Head =.. [_|Patterns],
    key_arguments(Patterns, Known, 0, Mask, Arguments),
    Key =.. [key|Arguments].

key_arguments([], _, _, 0, []).
key_arguments([Pattern|Patterns], Known, Position, Mask, Arguments) :-
    Next is Position + 1,
    key_arguments(Patterns, Known, Next, Later, Rest),
    (   Position < 56, is_known(Pattern, Known)
    ->  Mask is Later \/ 1 << Position, Arguments = [Pattern|Rest]
    ;   Mask = Later, Arguments = Rest
    ).

% Partners are looked for in the order that uses the most known arguments first.
best_partner(Partners, Known, Best, Others) :-
    map_list_to_pairs(key_length(Known), Partners, Pairs),
    sort(1, @>=, Pairs, [_-Best|Sorted]),
    pairs_values(Sorted, Others).

key_length(Known, head(Constraint, _, _)-_, Length) :-
    head_key(Constraint, Known, _, Key),
    functor(Key, _, Length).

% Quick are the guard's leading tests that can bind nothing. Slow is the rest, watched if it might.
split_guard(Guard, Known, Ground, head(Active, _, _)-s(_, Id, _), Quick, Slow) :-
    conjuncts(Guard, Goals),
    leading_tests(Goals, Known, Quick, Rest),
    known_in(Rest, Known, Used),
    exclude(is_among(Ground), Used, Open),
    (   Open == []
    ->  Slow = Rest
    ;   known_in(Active, Open, Own),
        append([chr:enter_guard(Id, Own, State)|Rest], [chr:leave_guard(State)], Slow)
    ).

% The variables that stand in arguments whose mode is +.
ground_variables(Module, Heads, Variables) :-
    maplist(ground_arguments(Module), Heads, Arguments),
    term_variables(Arguments, Variables).

ground_arguments(Module, head(Constraint, _, _), Arguments) :-
    functor(Constraint, Name, Arity),
    findall(Position, ground_argument(Module, Name/Arity, Position), Positions),
    maplist(argument_of(Constraint), Positions, Arguments).

argument_of(Term, Position, Argument) :- arg(Position, Term, Argument).

% The arguments in which a binding might let a rule apply: those that a head or a guard looks at.
% A binding might break a type too.
watched_arguments(Module, Rules, Constraint, Arguments) :-
    functor(Constraint, Name, Arity),
    findall(Position,
            ( between(1, Arity, Position),
              \+ ground_argument(Module, Name/Arity, Position),
              once(( is_looked_at(Rules, Constraint, Position)
                   ; argument_type(Module, Name/Arity, Position, _) )) ),
            Positions),
    maplist(argument_of(Constraint), Positions, Arguments).

is_looked_at(Rules, Constraint, Position) :-
    member(rule(_, Heads, Guard, _, _), Rules),
    member(head(Constraint, _, _), Heads),
    arg(Position, Constraint, Pattern),
    \+ ( var(Pattern), occurrences_of_var(Pattern, Heads-Guard, 1) ).

leading_tests([Goal|Goals], Known, [Goal|Tests], Rest) :-
    is_test(Goal, Known),
    !,
    leading_tests(Goals, Known, Tests, Rest).
leading_tests(Goals, _, [], Goals).

is_test(Goal, Known) :-
    callable(Goal),
    (   Goal = (Result is _)
    ->  var(Result), \+ is_among(Known, Result)
    ;   functor(Goal, Name, Arity),
        memberchk(Name/Arity, [ true/0, (<)/2, (>)/2, (=<)/2, (>=)/2, (=:=)/2, (=\=)/2, (==)/2,
                                (\==)/2, (@<)/2, (@>)/2, (@=<)/2, (@>=)/2, var/1, nonvar/1, atom/1,
                                number/1, integer/1, float/1, atomic/1, compound/1, ground/1 ])
    ).
