% What posting does: pruning, exactness, errors and residual goals.
:- use_module(library(clpfd)).

domains(Vars, Wanted) :- answers(Domains, maplist(fd_dom, Vars, Domains), [Wanted]).
residue(Term, Wanted) :-
    copy_term_nat(Term-Wanted, Plain), answers(Copy-Goals, plain_residue(Term, Copy, Goals),
                                               [Plain]).
plain_residue(Term, Copy, Goals) :-
    copy_term(Term, Copy, Found), maplist(unqualified, Found, Goals).
unqualified(_:Goal, Goal).

factorial(0, 1).
factorial(N, F) :- N #> 0, M #= N - 1, F #= N * G, factorial(M, G).

quotient(X, Y, Z) :- Z #= X // Y.
power(X, Y, Z) :- Z #= X ^ Y.
below(X, Y) :- X #< Y.

nested(0, _, Term, Term) :- !.
nested(N, Pattern, Inner, Term) :-
    copy_term_nat(Pattern, Inner-Outer), M is N - 1, nested(M, Pattern, Outer, Term).

% SWI-Prolog leaves these domains, or wider ones.
case(shift_keeps_holes) :- X in 1..3\/7..9, Y #= X + 2, domains([Y], [3..5\/9..11]).
case(scaling_keeps_holes) :- X in 1..3\/7..9, Y #= -2 * X, domains([Y], [-18.. -14\/ -6.. -2]).
case(last_two_keep_holes) :-
    X in 1\/3\/7, [Y,Z] ins 0..20, X + Y #= Z, Y = 2, domains([Z], [3\/5\/9]).
case(holes_in_infinite_domains) :- X #\= 3, Y #= X + 1, domains([Y], [inf..3\/5..sup]).
case(product_bounds_factors) :- X * Y #= 12, domains([X,Y], [-12.. -1\/1..12, -12.. -1\/1..12]).
case(product_equal_to_a_factor) :- X #> 6, X * Y #= X, Y == 1.
case(remainders_are_bounded) :- X #= _ mod 3, Y #= _ rem 3, domains([X,Y], [0..2, -2..2]).
case(remainder_moves_bounds) :- X in 0..1000, X mod 7 #= 3, domains([X], [3..997]).
case(quotient_keeps_holes) :- Y in -10..0\/16..23, X // 4 #= Y, domains([X], [-43..3\/64..95]).
case(equal_operands) :- X // X #= A, X mod X #= B, max(X, X) #= C, A-B == 1-0, C = 4, X == 4.
case(roots) :-
    X ^ 2 #= 144, Y ^ 3 #= -27, 2 ^ Z #= 1024, domains([X,Y,Z], [-12\/12, -3.. -3, 10..10]).
case(abs_of_an_infinite_domain) :-
    abs(X) #= Y, Y in 2..3\/900, domains([X], [-900\/ -3.. -2\/2..3\/900]).
case(equal_variables_unify) :- X + 1 #= Y + 1, X == Y.
case(aliasing_is_noticed) :- B #<==> (X #= Y), X = Y, B == 1, \+ ( P #< Q, P = Q ).
case(no_endless_creeping) :- X #> Y, Y #> X, X #> 0, \+ X = 1000.
case(parity_is_seen_late) :- [X,Y] ins 0..1000000000000, Z in 0..1, 2*X - 4*Y + Z #= 1, \+ Z = 0.

case(factorial_forwards) :- once(factorial(30, F)), F == 265252859812191058636308480000000.
case(factorial_backwards) :- answers(N, factorial(N, 120), [5]).
case(huge_inverses) :-
    A * 10^20 #= 7 * 10^20, 3 ^ B #= 3 ^ 100, C ^ 3 #= -(10^60), D + 10^30 #= 1,
    [A,B] == [7,100], C =:= -(10^20), D =:= 1 - 10^30.
case(huge_values_are_checked) :- X #\= Y, X #< Z, X is 10^30, \+ Y = X, \+ Z = X, Z is X + 1.
case(edge_of_the_values) :-
    Top is 2^60 - 1, X #= Top + Y, Y in 0..1, Y = 1, X =:= 2^60, Z #= -X, Z =:= -(2^60).
case(huge_ends) :-
    High is 10^30, X in 0..High, \+ X is High + 1, \+ \+ X = High, X #< 2,
    answers(X, label([X]), [0,1]).
case(huge_domain_reads_back) :- X #> 2^70, fd_dom(X, Domain), Y in Domain, \+ Y = 5.
case(huge_values_cannot_be_labeled) :-
    X #> 2^70, X #< 2^70 + 5, throws(label([X]), representation_error(_)).

case(inlined_is_exact) :- X is 10^40, quotient(X, 7, Z), Z =:= X // 7, below(Z, X), \+ below(X, Z).
case(inlined_fails_where_undefined) :- \+ quotient(1, 0, _), \+ power(2, -1, _), power(-1, -3, -1).
case(inlined_still_constrains) :- quotient(X, 2, 3), domains([X], [6..7]).
case(inlined_refuses_floats) :- throws(below(1.0, 2), domain_error(clpfd_expression, 1.0)).
case(inlined_posts_nothing) :- clause(below(X, Y), Body), Body = ( _ -> Test ; _ ), Test == (X < Y).

case(long_sum) :- nested(200000, E-(1 + E), X, Sum), Sum #= 200005, X == 5.
case(deep_operations) :- nested(20000, E-abs(E - 1), X, Term), Term #= Y, X = 20003, Y == 3.
case(deep_formula) :- nested(100001, F-(#\ F), X #= 1, Formula), X in 1..2, call(Formula), X == 2.
case(cyclic_terms) :-
    X = X + 1, throws(_ #= X, type_error(acyclic_term, _)),
    F = (F #\/ 0), throws(#\ F, type_error(acyclic_term, _)).

case(errors) :-
    throws(_ in a, domain_error(clpfd_domain, a)), throws(a in 1..3, type_error(integer, a)),
    throws(foo ins 1..2, type_error(list, foo)), throws(_ #= ?(a), type_error(integer, a)),
    throws(_ #= 6 / 2, domain_error(clpfd_expression, 6 / 2)),
    throws(sum([_], foo, _), domain_error(scalar_product_relation, foo)),
    throws(sum([_ + 1], #=, _), type_error(integer, _ + 1)),
    throws(all_different([_, a]), type_error(integer, a)),
    throws(_ #<==> all_different([]), domain_error(clpfd_reifiable_expression, _)),
    throws(tuples_in([[_]], [[_]]), instantiation_error),
    throws(fd_dom(a, _), type_error(integer, a)).

case(reflection) :-
    fd_dom(_, inf..sup), fd_dom(3, 3..3), fd_size(_, sup), \+ fd_var(_), X #> Y, X #\= _,
    fd_var(Y), fd_inf(X, inf), fd_degree(X, 2).
case(degree_counts_what_was_written) :-
    X in 1..99, X #\= Y + 1, Y in 1..99, abs(X - Y) #\= 2, abs(X - Y) #\= 60, fd_degree(X, 3).
case(reified_set) :- list_to_fdset([1,5], Set), B #<==> X in_set Set, X in 2..4, B == 0.
case(transpose) :-
    transpose([[1,2],[3,4]], [[1,3],[2,4]]), transpose([[]], []), \+ transpose([[1],[]], _).
case(zcompare) :-
    zcompare(O, X, Y), X in 1..2, Y in 3..4, O == (<), zcompare(P, A, B), A = B, P == (=).
case(zcompare_refuses_other_orders) :-
    throws(zcompare(less, 4, 9), domain_error(order, less)),
    throws(zcompare(1, _, _), type_error(atom, 1)),
    throws(( zcompare(O, _, _), O = less ), domain_error(order, less)).
case(atoms_in_domains) :- [X,Y] ins [red,green], all_different([X,Y]), X = red, Y == green.

case(residue_as_written) :- X * Y + 1 #= Z, residue([X,Y,Z], [X * Y + 1 #= Z]).
case(residue_of_joined_records) :-
    [X,Y] ins 0..5, X #\= Y, X #\= Y + 1, residue([X,Y],
                                                  [X in 0..5, X #\= Y, X #\= Y + 1, Y in 0..5]).
case(no_residue_when_entailed) :-
    X in 0..5, Y in 7..9, X #< Y, B #<==> (X #= 3), B = 0, residue(X, [X in 0..2\/4..5]).
