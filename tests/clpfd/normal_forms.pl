% What a constraint leaves behind follows its meaning: entailed ones die, and huge ones prune.
:- use_module(library(clpfd)).

% Nothing but its domain is left on X, and no record that an answer does not show.
leaves_free(X, Goal) :-
    call(Goal),
    copy_term(X, _, Goals),
    exclude([G]>>(G = _:(_ in _)), Goals, []),
    statistics(wakes, Before), \+ \+ X = 3, statistics(wakes, After),
    After - Before =< 1.

frees(Template) :-
    forall(member(Domain, [1..9, 0..1000, inf..sup]),
           ( copy_term(Template, X^Goal), X in Domain, leaves_free(X, Goal) )).

case(disjunction) :-
    forall(member(X^Other, [X^(X #= 3), X^(X #< 4), X^(X in 2..3 \/ 5), X^(X #\= _), X^(X + _ #= _),
                            X^(X * X #> 7), X^(abs(X - _) #= 2), X^(X #> 1 #/\ X #< 5),
                            X^(X #= 2 #<==> _ #= 1), X^(X mod 3 #= 1), X^(#\ X #= 3)]),
           ( frees(X^( Y in 0..9, Y #= 0 #\/ Other, Y = 0 )), frees(X^( 1 #\/ Other )),
             frees(X^( B #==> Other, B = 0 )), frees(X^( _ #<==> (B #/\ Other), B = 0 )) )).
case(product) :- frees(X^( _ #= X * Y, Y = 0 )), frees(X^( _ #= Y * X, Y = 0 )).
case(extremes) :-
    frees(X^( X #> 0, _ #= min(X, Y), Y = 0 )), frees(X^( X #< 9, _ #= max(X, Y), Y = 9 )).
case(other_operations) :-
    frees(X^( X #> 0, _ #= Y // X, Y = 0 )), frees(X^( _ #= X mod Y, Y = 1 )),
    frees(X^( _ #= X ^ Y, Y = 0 )).
case(reification) :-
    frees(X^( X #> 0, _ #<==> X #> Y, Y = 0 )), frees(X^( X #> 0, _ #<==> X + Y #= Z, Y = 5, Z in 0..5 )).
case(parted_domains) :- X in 1..9, Y in 1..20, X #\= Y, Y #> 9, copy_term(X, _, [_]).
case(an_enforced_member_lives) :-
    [X,Y] ins 0..9, B #\/ X * Y #> 70, B = 0, findall(X-Y, label([X,Y]), [8-9, 9-8, 9-9]).
case(a_loop_keeps_nothing) :-
    X in 1..9, loop(2000, X), used(Before), loop(20000, X), used(After), After - Before < 20000, X = 3.

case(disequalities_join_in_any_order) :-
    [X,Y,Z] ins 1..9, X #\= Y, X #\= Z, Y #\= Z, abs(Y - X) - 1 #\= 0, #\ (X #= Z + 2), X #< Y + 3 #\/ X #> Y + 3,
    statistics(wakes, Before), X = 5, fd_dom(Y, Ys), fd_dom(Z, Zs), statistics(wakes, After),
    Ys == 1\/3\/7..9, Zs == 1..2\/4\/6..9, After - Before =:= 2.

case(huge_weights) :-
    findall(W, ( between(1, 33, N), W is 7 ^ N + N ), Rising), reverse(Rising, Weights),
    findall(B, ( between(1, 33, N), B is N * N mod 3 ), Bits),
    foldl([W, B, S0, S]>>(S is S0 + W * B), Weights, Bits, 0, Total),
    length(Xs, 33), Xs ins 0..1,
    \+ \+ ( scalar_product(Weights, Xs, #=, Total), Xs == Bits ),
    \+ \+ ( scalar_product(Weights, Xs, #=, Sum), Sum = Total, Xs == Bits ),
    \+ \+ ( foldl([W, X, E, E + X * W]>>true, Weights, Xs, 0, E), Holds #<==> E #= Total, Holds = 1, Xs == Bits ).
case(huge_total_of_small_weights) :-
    K is 1 << 59, [X,Y,Z] ins 0..9, K * X + (K - 1) * Y + 5 * Z #= K * 18 + 36, [X,Y,Z] == [9,9,9].

case(long_chains) :-
    forall(member(Relation-First, [(#<)-(1..2), (#>)-(300..301), (#=<)-(1..301)]),
           ( length(L, 300), L = [X|_],
             \+ \+ ( L ins 1..301, chain(L, Relation), fd_dom(X, First) ),
             chain(L, Relation), L ins 1..301, fd_dom(X, First) )).

loop(0, _) :- !.
loop(N, X) :-
    Y in 0..9, Y #= 0 #\/ X #= 3 #\/ X * X #< N, B #==> X #= 4, _ #= X * Y, B = 0, Y = 0,
    M is N - 1, loop(M, X).

used(Bytes) :- garbage_collect, statistics(globalused, Bytes).
