% Random networks of forward and lookahead constraints, against a naive reading of Definitions 13
% and 19. The domains must agree after each posting and at each node of a search.
%
% A constraint is c(Regime, Places, Parameters-Test), where a place is v(Number) or a constant. The
% naive state is the constraints and a list of the domains, as lists.

agrees(Way, Networks) :-
    forall(between(1, Networks, Seed),
           (   set_random(seed(Seed)), network_agrees(Way) -> true
           ;   format("# ~w differs for seed ~d~n", [Way, Seed]), fail
           )).

network_agrees(Way) :-
    random_between(3, 4, Size),
    length(Domains, Size),
    maplist(random_domain(Way), Domains),
    maplist([Domain, X]>>define_domain(values, [X], Domain), Domains, Xs),
    random_between(1, 3, Count),
    posts_agree(Count, Way, Xs, [], Domains).

posts_agree(0, _, Xs, Constraints, Domains) :- !, search_agrees(Xs, Constraints, Domains).
posts_agree(Count, Way, Xs, Constraints, Domains) :-
    length(Xs, Size),
    random_constraint(Way, Size, Constraint),
    posting(Way, Constraint, Xs, Goal),
    Left is Count - 1,
    step_agrees(Goal, Xs, [Constraint|Constraints], Domains,
                posts_agree(Left, Way, Xs, [Constraint|Constraints])).

% Goal must fail if the naive fixpoint does, and else give its domains. Next goes on from there.
step_agrees(Goal, Xs, Constraints, Before, Next) :-
    (   fixpoint(Constraints, Before, After)
    ->  \+ \+ ( once(Goal), maplist(domain_list, Xs, Found), Found == After, call(Next, After) )
    ;   \+ Goal
    ).

% Each node splits a domain, or now and then unifies two variables.
search_agrees(Xs, Constraints, Domains) :-
    findall(N, ( nth1(N, Xs, X), var(X) ), Open),
    (   Open == [] -> true
    ;   random_member(N, Open), random_member(M, Open),
        nth1(N, Xs, X), nth1(M, Xs, Y),
        (   X \== Y, random_between(1, 8, 1)
        ->  aliasing_agrees(N, M, Xs, Constraints, Domains)
        ;   true
        ),
        nth1(N, Domains, Domain),
        random_permutation(Domain, Shuffled),
        length(Domain, Size), Most is Size - 1,
        random_member(Taken, [1, 1, Most]),
        length(Some, Taken), append(Some, Others, Shuffled),
        narrowing_agrees(N, Some, Xs, Constraints, Domains),
        (   random_between(1, 4, 1) -> true
        ;   narrowing_agrees(N, Others, Xs, Constraints, Domains)
        )
    ).

narrowing_agrees(N, Values, Xs, Constraints, Domains) :-
    nth1(N, Xs, X),
    sort(Values, Domain),
    replace(N, Domain, Domains, Narrowed),
    step_agrees(define_domain(part, [X], Values), Xs, Constraints, Narrowed,
                search_agrees(Xs, Constraints)).

% Variable M leaves the naive state, and N takes its places.
aliasing_agrees(N, M, Xs, Constraints, Domains) :-
    nth1(N, Xs, X), nth1(M, Xs, Y),
    nth1(N, Domains, First), nth1(M, Domains, Second),
    intersection(First, Second, Common),
    replace(N, Common, Domains, Joined),
    replace(M, [0], Joined, Narrowed),
    replace(M, 0, Xs, Left),
    maplist(renamed(M, N), Constraints, Renamed),
    (   Common == [] -> X \= Y
    ;   step_agrees(X = Y, Left, Renamed, Narrowed, search_agrees(Left, Renamed))
    ).

renamed(M, N, c(Regime, Places, Test), c(Regime, Renamed, Test)) :-
    maplist([Old, New]>>( Old == v(M) -> New = v(N) ; New = Old ), Places, Renamed).

replace(N, New, List, Replaced) :- nth1(N, List, _, Rest), nth1(N, Replaced, New, Rest).

% The definitions

fixpoint(Constraints, Before, After) :-
    foldl(inference, Constraints, Before, Next),
    (   Next == Before -> After = Before ; fixpoint(Constraints, Next, After) ).

inference(c(forward, Places, _), Domains, Domains) :-
    aggregate_all(count, ( member(v(N), Places), nth1(N, Domains, [_,_|_]) ), Open), Open > 1, !.
inference(c(_, Places, Parameters-Test), Before, After) :-
    findall(N, member(v(N), Places), Repeated),
    sort(Repeated, Numbers),
    same_length(Before, Values),
    findall(Values,
            ( choose(Numbers, Before, Values), maplist(place(Values), Places, Parameters),
              once(Test) ),
            Tuples),
    Tuples \== [],
    foldl(keep_column(Tuples), Numbers, Before, After).

choose([], _, _).
choose([N|Numbers], Domains, Values) :-
    nth1(N, Domains, Domain), nth1(N, Values, Value), member(Value, Domain),
    choose(Numbers, Domains, Values).

place(Terms, Place, Term) :- ( Place = v(N) -> nth1(N, Terms, Term) ; Term = Place ).

keep_column(Tuples, N, Before, After) :-
    findall(Value, ( member(Tuple, Tuples), nth1(N, Tuple, Value) ), Values),
    sort(Values, Domain),
    replace(N, Domain, Before, After).

% Random networks

random_domain(Way, Domain) :-
    (   memberchk(Way, [facts, predicate]), random_between(1, 4, 1)
    ->  Pool = [-1, 0, 2, 3, red, green, [], zebra]
    ;   random_member(Low-High, [-3-6, -3-6, -3-6, 0-3, -40-40, -150-150]),
        numlist(Low, High, Wide),
        append([0, 1, 2], Wide, Pool)
    ),
    random_between(2, 7, Size),
    findall(Value, ( between(1, Size, _), random_member(Value, Pool) ), Values),
    (   random_between(1, 12, 1) -> numlist(-9, 9, Many) ; Many = [] ),
    append([[1], Values, Many], All),
    sort(All, Domain).

random_constraint(Way, Size, c(Regime, Places, Parameters-Test)) :-
    random_member(Regime, [forward, lookahead]),
    random_member(Arity, [1, 2, 2, 2, 3, 3, 4]),
    length(Places, Arity),
    maplist(random_place(Size), Places),
    length(Parameters, Arity),
    random_test(Way, Parameters, Test).

random_place(Size, Place) :-
    (   random_between(1, 7, 1) -> random_between(-1, 3, Place)
    ;   random_between(1, Size, N), Place = v(N)
    ).

random_test(linear, Xs, Test) :- random_comparison(Xs, Test).
random_test(stretches, Xs, Test) :-
    maplist(random_comparison(Xs), [A, B, C]),
    random_member(Test, [(A ; B), (A, \+ B ; C), (A -> B ; C)]).
random_test(expression, Xs, Test) :-
    maplist(random_expression(2, Xs), [A, B]),
    random_member(X, Xs),
    random_relation(A, B, Compared),
    random_member(Test, [Compared, Compared, X =:= A, X is A, (V is A, V mod 3 =\= 1),
                         (Compared ; X > 1)]).
random_test(facts, Xs, memberchk(Xs, Rows)) :-
    length(Xs, Arity),
    Count is 3 * 3 ** Arity,
    findall(Row, ( between(1, Count, _), length(Row, Arity), maplist(random_entry, Row) ), Rows).
random_test(predicate, Xs, scattered(Salt, Xs)) :- random_between(1, 1000, Salt).
random_test(lambda, Xs, lisp(Text, Xs)) :-
    length(Xs, Arity), length(Names, Arity), append(Names, _, [w, x, y, z]),
    atomic_list_concat(Names, ' ', List),
    random_between(2, 4, Modulus),
    random_member(Form, ["(zerop (mod (+ ~w 1) ~d))", "(< -9 (floor (* ~w) ~d) 2)",
                         "(logbitp 1 (* (- ~w) ~d))"]),
    format(atom(Body), Form, [List, Modulus]),
    format(atom(Text), "(lambda (~w) ~w)", [List, Body]).

scattered(Salt, Xs) :- term_hash(Salt-Xs, Hash), Hash mod 5 < 2.

random_entry(Value) :- random_member(Value, [-1, 0, 0, 1, 1, 1, 2, 2, 3, 5, 30, red, zebra]).

random_comparison(Xs, Test) :-
    Factors = [1, 1, 1, -1, -1, -1, 2, -3, 0, 10, 37],
    foldl([X, Sum, Sum + Factor * X]>>random_member(Factor, Factors), Xs, 0, Left),
    random_between(-4, 6, Right),
    random_relation(Left, Right, Test).

random_relation(Left, Right, Test) :-
    random_member(Name, [=:=, =:=, =\=, =\=, <, =<, >, >=]),
    Test =.. [Name, Left, Right].

random_expression(0, Xs, Leaf) :- !,
    random_between(-2, 4, Number), random_member(Leaf, [Number|Xs]).
random_expression(Depth, Xs, Term) :-
    Less is Depth - 1,
    maplist(random_expression(Less, Xs), [A, B]),
    random_member(Divisor, [-3, 2, 3, abs(B) + 1]),
    random_member(Term, [ A + B, A - B, A * B, abs(A), -A, sign(A), min(A, B), max(A, B), A ^ 2,
                          A // Divisor, A div Divisor, A mod Divisor, A rem Divisor, gcd(A, B),
                          A /\ B, A \/ B, xor(A, B), A * 2 ^ 59 // 2 ^ 58 ]).

% Each constraint is a new declared procedure.
posting(Way, c(Regime, Places, Parameters-Test), Xs, Goal) :-
    gensym(constraint, Name),
    Head =.. [Name|Parameters],
    (   Way == facts
    ->  forall(( Test = memberchk(Parameters, Rows), member(Parameters, Rows) ), assertz(Head))
    ;   assertz((Head :- Test))
    ),
    maplist([_, d]>>true, Places, Modes),
    Declared =.. [Name|Modes],
    fido:declare(Regime, user:Declared),
    maplist(place(Xs), Places, Arguments),
    Goal =.. [Name|Arguments].
