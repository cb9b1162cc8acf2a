% Domains in all their forms, against plain lists: random changes, and backtracking over them.
:- use_module(library(clpfd)).

values(X, Values) :- fd_set(X, Set), fdset_to_list(Set, Values).

agrees(X, Values) :-
    values(X, Values), length(Values, Size), fd_size(X, Size),
    Values = [Min|_], fd_inf(X, Min), last(Values, Max), fd_sup(X, Max),
    ( Size =:= 1 -> X == Min ; var(X) ).

% A change of X near two of its values, and what it asks of a value V.
change(X, A, _, X #\= A, V, V =\= A).
change(X, A, _, X #> A, V, V > A).
change(X, _, B, X #=< B, V, V =< B).
change(X, A, _, #\ X in A..B, V, \+ between(A, B, V)) :- random_between(0, 70, More), B is A + More.
change(X, A, B, X in inf..A \/ B..sup, V, ( V =< A ; V >= B )).
change(X, A, B, ( Y #\= C, Y #\= D, X #= Y + 3 ), V, ( V =\= A, V =\= B )) :-
    C is A - 3, D is B - 3.
change(X, A, _, ( Y in -9999999..9999999, Y #\= 0, X + Y #= A ), V, V =\= A).
change(X, A, B, ( Y in -999..999, Y #\= 0, Y #\= B, X + Y #= A ), V,
       ( W is A - V, abs(W) < 1000, W =\= 0, W =\= B )).
change(X, A, B, ( Y in -999..999, Y #\= 0, Y #\= B, X #= Y + A ), V,
       ( W is V - A, abs(W) < 1000, W =\= 0, W =\= B )).
change(X, A, B, ( Y in inf..A \/ B..sup, X = Y ), V, ( V =< A ; V >= B )).

walk(0, _, _) :- !.
walk(Steps, X, Values) :-
    random_member(P, Values), random_member(Q, Values), msort([P,Q], [A,B]),
    random_between(1, 10, Choice),
    call_nth(change(X, A, B, Constraint, V, Test), Choice), !,
    findall(V, ( member(V, Values), once(Test) ), Left),
    More is Steps - 1,
    (   Left == []
    ->  \+ Constraint
    ;   maybe
    ->  Constraint, agrees(X, Left), walk(More, X, Left)
    ;   \+ \+ ( Constraint, agrees(X, Left), walk(More, X, Left) ), agrees(X, Values)
    ).

walks(Domain) :-
    forall(between(1, 40, Seed),
           ( set_random(seed(Seed)), X in Domain, values(X, Values), walk(12, X, Values) )).

case(word) :- walks(-30..33).
case(just_over_a_word) :- walks(-1..63).
case(interval) :- walks(-100..200).
case(ranges) :- walks(-900000.. -899940 \/ -5..70 \/ 128 \/ 5000..5064 \/ 700000).
case(from_infinite_to_bits) :- X in 2..sup, X in 2..4 \/ 9 \/ 256, agrees(X, [2,3,4,9,256]).
case(many_holes) :-
    X in 0..1000000000, numlist(1, 5000, Ns), maplist(no_multiple(X), Ns), fd_size(X, 999995001).

no_multiple(X, N) :- X #\= 1000 * N.
