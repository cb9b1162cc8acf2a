% Unused atoms are freed, and all others stay.
:- dynamic(kept/1).

fresh(Stem, Atom) :- atom_concat(Stem, '_fresh', Atom).
is_fresh(Stem, Atom) :- atom_string(Atom, Text), string_concat(Stem, "_fresh", Text).

% New atoms take the places of those that were freed.
churn :-
    garbage_collect_atoms,
    forall(between(1, 300, N), atom_concat(filler, N, _)).

atoms_left_by(Goal, Left) :-
    garbage_collect_atoms, statistics(atoms, Before),
    forall(between(1, 1000, N), ( atom_concat(temporary, N, Atom), call(Goal, Atom) )),
    garbage_collect_atoms, statistics(atoms, After),
    Left is After - Before.

use(term, Atom) :- Term =.. [Atom, Atom], copy_term(Term, _).
use(clause, Atom) :- assertz(kept(Atom)), retract(kept(Atom)).
use(ball, Atom) :- catch(throw(Atom), _, true).
use(bag, Atom) :- findall(f(Atom), true, _).
use(global, Atom) :- nb_setval(key, Atom).
use(reader, Atom) :- atom_concat(Atom, '(X)', Text), term_to_atom(_, Text).

case(temporary_atoms_go) :-
    forall(member(Way, [term, clause, ball, bag, global, reader]),
           ( atoms_left_by(use(Way), Left), Left < 200 )).
case(collections_come_unasked) :-
    statistics(atoms, Before),
    forall(between(1, 100000, N), atom_concat(unasked, N, _)),
    statistics(atoms, After), After - Before < 50000.
case(in_a_term) :- fresh(a, A), fresh(b, B), T =.. [B, A], churn, T =.. [F, X], is_fresh(b, F), is_fresh(a, X).
case(in_a_clause) :- \+ \+ ( fresh(c, A), assertz(kept(f(A))) ), churn, retract(kept(f(X))), is_fresh(c, X).
case(in_an_erased_clause) :-
    forall(member(S, [d, e]), ( fresh(S, A), assertz(kept(A)) )),
    findall(T, ( kept(X), retractall(kept(_)), churn, atom_string(X, T) ), ["d_fresh", "e_fresh"]).
case(in_a_bag) :-
    findall(X, ( member(S, [f, g, h]), churn, fresh(S, A), member(X, [A, w(A)]) ), [F, w(F), _, w(G)|_]),
    is_fresh(f, F), is_fresh(g, G).
case(in_a_global) :- \+ \+ ( fresh(i, A), nb_setval(key, A) ), churn, nb_getval(key, X), is_fresh(i, X).
case(on_the_trail) :-
    \+ \+ ( T = t(_), fresh(j, A), nb_setarg(1, T, A), nb_setval(key, T) ),
    nb_getval(key, U), \+ ( setarg(1, U, x), churn, fail ), U = t(X), is_fresh(j, X).
case(in_a_ball) :- catch(call_cleanup(( fresh(k, A), throw(A) ), churn), X, true), is_fresh(k, X).
case(in_a_domain) :-
    \+ \+ ( maplist(fresh, [l, m, n], As), define_domain(d, [X], As), nb_setval(key, X) ),
    churn, nb_getval(key, Y), domain_list(Y, Values), maplist(is_fresh, [l, m, n], Values).
case(as_names) :-
    \+ \+ ( fresh(o, O), op(200, xfy, O), fresh(p, P), nb_setval(P, 1), fresh(q, Q), create_prolog_flag(Q, O, []) ),
    churn,
    fresh(o, O), current_op(200, xfy, O), fresh(p, P), nb_getval(P, 1), fresh(q, Q), current_prolog_flag(Q, O).
