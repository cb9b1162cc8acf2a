% The rule sets of Abdennadher and Rigotti's examples, and the confluence test.
:- use_module(library(rulegen)).

and(0,0,0). and(0,1,0). and(1,0,0). and(1,1,1).
neg(0,1). neg(1,0).
colour(red, warm). colour(blue, cold). colour(f(1), cold).
open(_).

same_rules(Rules, Wanted) :-
    same_length(Rules, Wanted),
    forall(member(Want, Wanted), ( member(Rule, Rules), Rule =@= Want )).

two_headed(Rules, Pairs) :- findall(Rule, ( member(Rule, Rules), arg(1, Rule, (_, _)) ), Pairs).

case(conjunction) :-
    propagation_rules([and/3], [], Rules),
    same_rules(Rules, [ (and(0,_,Z) ==> Z = 0), (and(_,0,Z) ==> Z = 0), (and(1,Y,Z) ==> Y = Z),
                        (and(X,1,Z) ==> X = Z), (and(X,X,Z) ==> X = Z), (and(X,Y,1) ==> X = 1, Y = 1) ]).
case(negation) :-
    propagation_rules([neg/2], [], Rules),
    same_rules(Rules, [ (neg(X,0) ==> X = 1), (neg(0,X) ==> X = 1), (neg(X,1) ==> X = 0),
                        (neg(1,X) ==> X = 0), (neg(X,X) ==> false) ]).
case(interaction) :-
    propagation_rules([and/3, neg/2], [pairs([and/3-neg/2])], Rules),
    two_headed(Rules, Pairs),
    same_rules(Pairs, [ (and(X,Y,Z), neg(X,Y) ==> Z = 0), (and(X,Y,Z), neg(Y,X) ==> Z = 0),
                        (and(X,Y,Z), neg(X,Z) ==> X = 1, Y = 0, Z = 0),
                        (and(X,Y,Z), neg(Z,X) ==> X = 1, Y = 0, Z = 0),
                        (and(X,Y,Z), neg(Y,Z) ==> X = 0, Y = 1, Z = 0),
                        (and(X,Y,Z), neg(Z,Y) ==> X = 0, Y = 1, Z = 0) ]).
case(simplified_interaction) :-
    propagation_rules([and/3, neg/2], [pairs([and/3-neg/2])], Rules0),
    simplification_rules(Rules0, Rules),
    \+ memberchk(_ ==> _, Rules),
    two_headed(Rules, Pairs),
    same_rules(Pairs, [ (and(X,Y,Z), neg(X,Y) <=> neg(X,Y), Z = 0),
                        (and(X,Y,Z), neg(Y,X) <=> neg(Y,X), Z = 0),
                        (and(X,Y,Z), neg(X,Z) <=> X = 1, Y = 0, Z = 0),
                        (and(X,Y,Z), neg(Z,X) <=> X = 1, Y = 0, Z = 0),
                        (and(X,Y,Z), neg(Y,Z) <=> X = 0, Y = 1, Z = 0),
                        (and(X,Y,Z), neg(Z,Y) <=> X = 0, Y = 1, Z = 0) ]),
    confluent(Rules).
case(two_heads_of_one_relation) :-
    propagation_rules([neg/2], [heads(2)], Rules),
    once(( member(Rule, Rules), Rule =@= (neg(X,Y), neg(X,Z) ==> Y = Z) )).
case(symmetry_halves_the_rules) :-
    propagation_rules([neg/2], [symmetry(true)], Rules),
    same_rules(Rules, [ symmetric(neg(X,Y), neg(Y,X)), (neg(0,X) ==> X = 1), (neg(1,X) ==> X = 0),
                        (neg(X,X) ==> false) ]).
case(disequalities_and_any_values) :-
    propagation_rules([colour/2], [disequalities(true)], Rules),
    once(( member(Rule, Rules), Rule =@= (colour(X, warm) ==> X = red) )),
    load_rules(colours:Rules),
    colours:colour(C, cold),
    \+ C = red,
    C = f(1).
case(a_written_file_loads) :-
    propagation_rules([and/3], [symmetry(true)], Rules0),
    simplification_rules(Rules0, Rules),
    tmp_file(rules, Base),
    atom_concat(Base, '.pl', File),
    write_rules(File, Rules),
    call_cleanup(consult(written:File), delete_file(File)),
    written:and(X, 1, Z),
    X == Z.

case(the_pair_that_does_not_join) :-
    Same = (and(A,A,C) <=> A = C),
    Both = (and(X,Y,Z), neg(X,Y) <=> Z = 0),
    unjoinable_pairs([Same, (neg(N,N) <=> false), Both], Pairs),
    once(( member(pair(Goal, Rule1-End1, _-End2), Pairs), Rule1 =@= Same )),
    Goal-End1-End2 =@= (and(P,P,Q), neg(P,P))-false-(Q = 0).
case(choice_is_not_confluent) :- \+ confluent([(p <=> q), (p <=> r)]).
case(a_third_rule_joins_them) :- confluent([(p(X) <=> q(X)), (p(X) <=> r(X)), (q(X) <=> r(X))]).
case(a_rule_overlaps_itself) :- \+ confluent([(p(_), q(_) <=> true)]).
case(stores_are_multisets) :- \+ confluent([(p <=> q), (p <=> q, q)]).
case(new_variables_may_be_renamed) :-
    confluent([(p <=> q(X,Y), r(X), s(Y)), (p <=> s(X), r(Y), q(Y,X))]),
    \+ confluent([(p <=> q(X,Y), r(X)), (p <=> q(X,Y), r(Y))]).
case(propagation_competes_with_removal) :- \+ confluent([(p ==> q), (p <=> true)]).
case(simpagation_and_names) :- confluent([(once @ p(X) \ p(X) <=> true)]).
case(disequations_count) :- \+ confluent([(p(X) <=> dif(X, 1)), (p(_) <=> true)]).
case(the_bound_is_no_answer) :-
    Rules = [(p(X) <=> p(s(X)))],
    throws(confluent(Rules), confluence_undecided(p(_), 200)),
    unjoinable_pairs(Rules, [steps(5)], [pair(_, _-undecided, _-undecided)]).
case(a_bad_pair_decides_despite_the_bound) :- \+ confluent([(l <=> l), (p <=> q), (p <=> r)]).
case(bad_input) :-
    throws(confluent([(p(X) <=> X > 0 | true)]), domain_error(rule_without_guard, _)),
    throws(confluent([(p(X) <=> X is 1)]), domain_error(constraint_or_equation, _)),
    throws(confluent([p]), type_error(rule, p)),
    throws(simplification_rules([(p <=> q), (p <=> r)], _), not_confluent),
    throws(propagation_rules([open/1], [], _), domain_error(ground_fact, _)),
    throws(propagation_rules([and/3], [heads(3)], _), domain_error(_, heads(3))),
    throws(propagation_rules([nothing/2], [], _), existence_error(procedure, _)).
