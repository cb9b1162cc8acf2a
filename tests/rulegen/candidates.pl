% The user's candidate constraints, for the heads and for the bodies of rules.
:- use_module(library(rulegen)).

and(0,0,0). and(0,1,0). and(1,0,0). and(1,1,1).
neg(0,1). neg(1,0).
leq(0,0). leq(0,1). leq(1,1).

rules(Options, Name, Rules) :-
    propagation_rules([and/3], Options, All),
    include([(Head ==> _)]>>( Head = (First, _) -> functor(First, Name, _) ; functor(Head, Name, _) ), All, Rules).
has(Rules, Rule) :- member(One, Rules), One =@= Rule, !.

is_true((Head ==> Body)) :- forall(Head, Body).

case(equations_are_the_default) :- rules([], and, A), rules([left([(=)/2]), right([(=)/2])], and, B), A =@= B.
case(a_relation_in_bodies) :-
    rules([left([]), right([leq/2])], and, Rules), Rules =@= [(and(X, Y, Z) ==> leq(Z, X), leq(Z, Y))].
case(with_equations) :-
    rules([right([(=)/2, leq/2, neg/2])], and, Rules),
    has(Rules, (and(0, _, Z) ==> Z = 0)), maplist(is_true, Rules).
case(a_relation_in_heads) :-
    rules([left([(=)/2, neg/2])], and, Rules),
    has(Rules, (and(X, Y, Z), neg(X, Y) ==> Z = 0)), maplist(is_true, Rules).
case(only_disequalities) :-
    rules([right([dif/2])], and, Rules), has(Rules, (and(0, _, Z) ==> dif(Z, 1))), maplist(is_true, Rules).
case(the_solver_ends) :-
    propagation_rules([and/3], [right([(=)/2, leq/2, neg/2]), symmetry(true)], Rules), load_rules(solver:Rules),
    solver:and(X, _, Z), find_chr_constraint(leq(A, B)), A-B == Z-X, X = 0, Z == 0.
case(no_dif_in_heads) :- throws(rules([left([dif/2])], and, _), domain_error(left_candidate, dif/2)).
