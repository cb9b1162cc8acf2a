% Random changes and look-ups give what a plain list of the clauses gives, whatever the indexes.
:- dynamic row/4.

random_key(Depth, Key) :-
    random_between(1, 12, Kind),
    (   Kind =< 2 -> true
    ;   Kind =< 7 -> random_between(1, 9, Key)
    ;   ( Kind =< 9 ; Depth =:= 0 ) -> random_member(Key, [a, [], 1.5, 2.5, "s", "t"])
    ;   Deeper is Depth - 1,
        random_member(Key-Parts, [f(X)-[X], f(X, Y)-[X, Y], [X|Y]-[X, Y]]),
        maplist(random_key(Deeper), Parts)
    ).

random_row(Id, row(A, B, C, Id)) :- maplist(random_key(2), [A, B, C]).

random_pattern(Pattern) :-
    random_row(_, Row), Row =.. [row|Keys], maplist(perhaps, Keys, Some), Pattern =.. [row|Some].

perhaps(Key, Kept) :- random_between(0, 1, Coin), ( Coin =:= 0 -> Kept = Key ; true ).

matching(Pattern, Model, Ids) :- findall(Id, (member(Pattern, Model), arg(4, Pattern, Id)), Ids).

unifiable_with(Pattern, Row) :- \+ Pattern \= Row.

change(Id, Model0, Model) :-
    random_between(1, 40, Kind),
    random_row(Id, Row),
    random_pattern(Pattern),
    (   Kind =< 16 -> assertz(Row), append(Model0, [Row], Model)
    ;   Kind =< 26 -> asserta(Row), Model = [Row|Model0]
    ;   Kind =< 39
    ->  (   matching(Pattern, Model0, [First|_])
        ->  once(retract(Pattern)), arg(4, Pattern, First),
            exclude(unifiable_with(row(_, _, _, First)), Model0, Model)
        ;   \+ retract(Pattern), Model = Model0
        )
    ;   random_key(1, Key), nonvar(Key)
    ->  retractall(row(Key, _, _, _)), exclude(unifiable_with(row(Key, _, _, _)), Model0, Model)
    ;   Model = Model0
    ).

step :-
    nb_getval(model, Id-Model0), change(Id, Model0, Model), Next is Id + 1,
    nb_setval(model, Next-Model).

% The clauses change while the search is open, and so may searches be opened within it.
check(Depth) :-
    nb_getval(model, _-Model),
    random_pattern(Pattern),
    matching(Pattern, Model, Wanted),
    findall(Id, (Pattern, arg(4, Pattern, Id), meanwhile(Depth)), Found),
    ( Found == Wanted -> true ; throw(mismatch(Pattern, Found, Wanted)) ).

meanwhile(Depth) :-
    random_between(1, 20, Kind),
    (   Depth =:= 0 -> true
    ;   Kind =< 3 -> ( step -> true ; throw(step_failed) )
    ;   Kind =:= 4 -> Deeper is Depth - 1, check(Deeper)
    ;   true
    ).

agrees(Seed) :-
    set_random(seed(Seed)),
    retractall(row(_, _, _, _)),
    nb_setval(model, 1-[]),
    forall(between(1, 150, _), (step, check(2))).

case(indexes_agree_with_a_list) :- forall(between(1, 8, Seed), agrees(Seed)).
