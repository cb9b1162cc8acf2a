% A constraint with many occurrences does not try them in turn. The tests of their heads go into one
% tree (wam/constraints/chr/occurrences.c), which finds the next that may match.

% paths(Kind, Paths): a Name-Tests for each occurrence.
:- dynamic paths/2.

is_indexed(Occurrences) :- length(Occurrences, Count), Count > 12.

index(Module, Kind) :- paths(Kind, Paths), store_name(Kind, Store), '$chr_index'(Module, Kind, Store, Paths).

index_and_go_on(Suspension, After) :-
    Suspension = '$chr'(_, _, _, Kind, Module, _, _, _),
    once(index(Module, Kind)),
    '$chr_next'(Suspension, After).

% The tests look at the active head and at one partner that shares an argument with it.
occurrence_path(Module, Indexes, _-occurrence(Order-Rule, Position), Name, Name-Tests) :-
    Rule = rule(_, Heads, Guard, Body, _),
    nth1(Position, Heads, head(Active, _, _), Partners),
    Active =.. [_|Own],
    slot_tests(Own, [], none, Tests, Rest),
    (   shared_argument(Own, Partners, Slot, Partner, Place)
    ->  kind(Module, Partner, Kind),
        Mask is 1 << Place,
        memberchk(Kind-Mask, Indexes),
        Rest = [partner(Slot, Place, Kind)|More],
        Partner =.. [_|Others],
        length(Own, Arity),
        Known is Arity + Place,
        slot_tests(Others, Own, Known, More, End),
        append(Own, Others, Slots),
        Tested = 2
    ;   Rest = End,
        Slots = Own,
        Tested = 1
    ),
    (   length(Heads, Tested), \+ memberchk(head(_, removed, _), Heads)
    ->  Index is Position - 1,
        End = [fires(Tested, Index, Order)|Effects],
        conjuncts(Body, Goals),
        (   Guard == true, maplist(goal_test(Module, Slots), Goals, Effects) -> true ; Effects = [] )
    ;   End = [fires(0, 0, [])]
    ).

% Test holds only if the goal is true already.
goal_test(Module, Slots, Goal, Test) :-
    compound(Goal),
    Goal =.. [Name, Variable, Value],
    var(Variable),
    slot_test(Variable, _, Slots, same(_, Slot)),
    \+ compound(Value),
    slot_test(Value, Slot, Slots, Equal),
    (   Name == (=) -> Test = Equal
    ;   Name == dif, '$resolve'(Module:dif/2, dif), Equal = is(_, _), Test = is_not(Slot, Value)
    ).

shared_argument(Own, Partners, Slot, Partner, Place) :-
    nth0(Slot, Own, Variable),
    var(Variable),
    member(head(Partner, _, _), Partners),
    Partner =.. [_|Others],
    nth0(Place, Others, Other),
    Other == Variable,
    Place < 56.

% Earlier holds the patterns of the slots before these. The slot Known needs no test.
slot_tests([], _, _, Tests, Tests).
slot_tests([Pattern|Patterns], Earlier, Known, Tests, Rest) :-
    length(Earlier, Slot),
    (   Slot \== Known, slot_test(Pattern, Slot, Earlier, Test) -> Tests = [Test|More] ; Tests = More ),
    append(Earlier, [Pattern], Later),
    slot_tests(Patterns, Later, Known, More, Rest).

slot_test(Pattern, Slot, Earlier, Test) :-
    (   var(Pattern)
    ->  nth0(Other, Earlier, Same), Same == Pattern, !, Test = same(Slot, Other)
    ;   ( callable(Pattern) ; integer(Pattern), abs(Pattern) < 1 << 60 )
    ->  Test = is(Slot, Pattern)
    ).
