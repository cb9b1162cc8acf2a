% Random stratified programs, tabled, against their naive bottom-up evaluation.
% A rule is rule(Head, Positive, Negative) over the binary relations e, p1, ..., p6.

:- dynamic((e/2, known/1, fuse/1)).

relation(Name, Stratum) :- member(Name-Stratum, [e-0, p1-1, p2-1, p3-1, p4-2, p5-2, p6-2]).

random_atom(Highest, Variables, Atom) :-
    findall(Name, ( relation(Name, Stratum), Stratum =< Highest ), Names),
    random_member(Name, Names), random_member(X, Variables), random_member(Y, Variables),
    Atom =.. [Name, X, Y].

random_rule(Name, Stratum, rule(Head, Positive, Negative)) :-
    random_between(1, 3, Length), length(Positive, Length),
    maplist(random_atom(Stratum, [_, _, _]), Positive),
    term_variables(Positive, Bound),
    random_member(X, Bound), random_member(Y, Bound), Head =.. [Name, X, Y],
    Lower is Stratum - 1,
    (   maybe(0.3) -> random_atom(Lower, Bound, Atom), Negative = [Atom] ; Negative = [] ).

random_program(Rules) :-
    retractall(e(_, _)),
    forall(between(1, 8, _), ( random_between(1, 5, X), random_between(1, 5, Y), assertz(e(X, Y)) )),
    findall(Rule, ( relation(Name, Stratum), Stratum > 0, between(1, 3, _),
                    random_rule(Name, Stratum, Rule) ), Rules).

bottom_up(Rules) :-
    retractall(known(_)),
    forall(distinct(e(X, Y)), assertz(known(e(X, Y)))),
    forall(member(Stratum, [1, 2]), saturate(Rules, Stratum)).

saturate(Rules, Stratum) :-
    findall(Head, ( member(rule(Head, Positive, Negative), Rules), functor(Head, Name, _),
                    relation(Name, Stratum), maplist(known, Positive),
                    \+ ( member(Atom, Negative), known(Atom) ), \+ known(Head) ), Found),
    sort(Found, New),
    forall(member(Fact, New), assertz(known(Fact))),
    (   New == [] -> true ; saturate(Rules, Stratum) ).

% Some calls go through a procedure that is not tabled, and one of those may throw.
through(Goal) :- call(Goal), burn.
burn :- ( retract(fuse(N)) -> ( N =:= 0 -> throw(burnt) ; M is N - 1, assertz(fuse(M)) ) ; true ).

install(Rules) :-
    forall(( relation(Name, Stratum), Stratum > 0 ), ( abolish(Name/2), dynamic(Name/2), table(Name/2) )),
    forall(member(rule(Head, Positive, Negative), Rules),
           ( foldl([Atom, Body0, (Body0, Goal)]>>( maybe -> Goal = Atom ; Goal = through(Atom) ), Positive, true, Body),
             ( Negative = [Refuted] -> assertz((Head :- Body, \+ Refuted)) ; assertz((Head :- Body)) ) )).

agrees :-
    random_atom(2, [X, X, _, _, 1, 2], Query),
    random_between(0, 30, Length), assertz(fuse(Length)),
    catch(ignore(Query), burnt, true), retractall(fuse(_)),
    random_atom(2, [Y, Y, _, _, _, 3], Other),
    (   Other = e(_, _) -> true
    ;   findall(Other, Other, Found), msort(Found, Sorted),
        findall(Other, known(Other), Wanted), sort(Wanted, Sorted)
    ).

:- table distance(_, _, min).
distance(X, Y, D) :- e(X, Y), D is (X * 7 + Y * 3) mod 10.
distance(X, Y, D) :- distance(X, Z, A), distance(Z, Y, B), D is A + B.

simple_path(X, Y, Seen, D) :-
    e(X, Z), \+ memberchk(Z, Seen), A is (X * 7 + Z * 3) mod 10,
    (   Y = Z, D = A ; simple_path(Z, Y, [Z|Seen], B), D is A + B ).

case(stratified_programs) :-
    forall(between(1, 150, Seed),
           (   set_random(seed(Seed)), random_program(Rules), bottom_up(Rules), install(Rules),
               forall(between(1, 8, _), agrees)
           ->  true
           ;   throw(seed(Seed))
           )).
case(shortest_paths) :-
    forall(between(1, 60, Seed),
           ( set_random(seed(Seed)), random_program(_), abolish_all_tables,
             findall(Y-D, distance(1, Y, D), Found), msort(Found, Sorted),
             findall(Y-D, aggregate(min(C), simple_path(1, Y, [], C), D), Sorted) )).
