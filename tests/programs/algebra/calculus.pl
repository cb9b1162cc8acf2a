:- module(calculus, [d/3, value_at/3]).
:- use_module(library(error)).
:- use_module(library(terms)).

d(E, X, D) :- must_be(ground, E), once(rule(E, X, D)).

rule(X, X, 1).
rule(C, X, 0) :- free_of_var(X, C).
rule(-U, X, -A) :- d(U, X, A).
rule(U + V, X, A + B) :- d(U, X, A), d(V, X, B).
rule(U - V, X, A - B) :- d(U, X, A), d(V, X, B).
rule(U * V, X, A*V + U*B) :- d(U, X, A), d(V, X, B).
rule(U / V, X, (A*V - U*B) / V^2) :- d(U, X, A), d(V, X, B).
rule(U ^ N, X, N * U^M * A) :- succ(M, N), d(U, X, A).
rule(sin(U), X, cos(U) * A) :- d(U, X, A).
rule(cos(U), X, -sin(U) * A) :- d(U, X, A).
rule(log(U), X, A / U) :- d(U, X, A).

value_at(E, X = N, V) :- mapsubterms([X, N]>>true, E, Ground), V is float(Ground).
