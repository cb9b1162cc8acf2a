% Type inference for a small language, with algebraic types in the declarations.
:- use_module(library(chr)).
:- chr_type list(T) ---> [] ; [T|list(T)].
:- chr_type type ---> int ; bool ; fun(type, type).
:- chr_type binding ---> any - type.
:- chr_constraint typed(?list(binding), +any, ?type), same(?type, ?type).

same(A, B) <=> unify_with_occurs_check(A, B).

typed(_, N, T) <=> integer(N) | same(T, int).
typed(Env, X, T) <=> atom(X) | memberchk(X-U, Env), same(T, U).
typed(Env, A < B, T) <=> typed(Env, A, int), typed(Env, B, int), same(T, bool).
typed(Env, if(C, A, B), T) <=> typed(Env, C, bool), typed(Env, A, T), typed(Env, B, T).
typed(Env, fn(X, Body), T) <=> same(T, fun(A, B)), typed([X-A|Env], Body, B).
typed(Env, ap(F, X), T) <=> typed(Env, F, fun(A, T)), typed(Env, X, A).

show(Type) :- copy_term_nat(Type, Copy), numbervars(Copy), print(Copy), nl.

main :-
    forall(member(E, [fn(x, x), fn(f, fn(x, ap(f, ap(f, x)))), fn(x, if(x < 0, 0, x)),
                      fn(x, ap(x, x)), if(1, 2, 3)]),
           ( typed([], E, T) -> show(T) ; writeln(untyped) )).
