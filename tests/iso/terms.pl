% Unification, types, the standard order, and making and taking apart terms (ISO 8.2 to 8.5).
:- include(support/rows).

1 = 1 gives true.
1 = 1.0 gives false.
0.0 = -0.0 gives false.
X = Y, X = a gives Y = a.
f(X, b) = f(a, Y) gives X-Y = a-b.
f(X, X) = f(a, b) gives false.
f(_) = f(_, _) gives false.
f(X, Y, X) = f(Y, Z, 1) gives Z = 1.
123456789012345678901234567890 = 123456789012345678901234567890 gives true.
"a" = a gives false.
[a|T] = '.'(a, []) gives T = [].
'[]' = [] gives true.
{a} = '{}'(X) gives X = a.
1 \= 1.0 gives true.
X \= a gives false.
f(X, 1) \= f(a, 2), var(X) gives true.

unify_with_occurs_check(X, X) gives true.
unify_with_occurs_check(f(X, b), f(a, Y)) gives X-Y = a-b.
unify_with_occurs_check(X, f(X)) gives false.
unify_with_occurs_check(f(X, Y), f(g(Y), g(X))) gives false.
unify_with_occurs_check(f(X, Y, X), f(Y, Z, [Z])) gives false.
subsumes_term(f(_, _), f(Z, Z)) gives true.
subsumes_term(f(Z, Z), f(_, _)) gives false.
subsumes_term(g(X), g(f(X))) gives false.
subsumes_term(f(X, Y), f(Y, X)) gives false.
subsumes_term(X, a), var(X) gives true.
subsumes_term(a, _) gives false.
f(X, Y) =@= f(Y, X) gives true.
f(X, X) =@= f(_, _) gives false.

member(X, [_, a, [], 1, 1.5, f(x), [a], "s", 99999999999999999999]),
    findall(T, (member(T, [var, nonvar, atom, number, integer, float, atomic, compound, callable]),
                call(T, X)), Types)
    gives all(Types, [[var], [nonvar, atom, atomic, callable], [nonvar, atom, atomic, callable],
                      [nonvar, number, integer, atomic], [nonvar, number, float, atomic],
                      [nonvar, compound, callable], [nonvar, compound, callable], [nonvar, atomic],
                      [nonvar, number, integer, atomic]]).
integer(-3) gives true.
compound(-(3)) gives true.
compound(- a) gives true.
callable((1, 2)) gives true.
ground(f(a, [b])) gives true.
ground(f(a, [b|_])) gives false.
acyclic_term(f(X, X)) gives true.
X = f(X), acyclic_term(X) gives false.
is_list([a|_]) gives false.

X == X gives true.
_ == _ gives false.
1 \== 1.0 gives true.
_ @< 1.0 gives true.
1.0 @< 1 gives true.
1 @< 1.5 gives true.
99999999999999999999 @< a gives true.
1 @< "z", "z" @< a gives true.
z @< f(a) gives true.
short @< shorter gives true.
'Z' @< a gives true.
z @< 'é' gives true.
z(a) @< a(a, a) gives true.
f(b) @< g(a) gives true.
f(a, z) @< f(b, a) gives true.
a @=< a, a @>= a gives true.
a @> a gives false.
compare(O, 1, 2) gives O = (<).
compare(O, f(X), f(X)) gives O = (=).
compare(O, [b], [a, a]) gives O = (>).
compare(<, 2, 1) gives false.
compare(1, a, b) gives error(type_error(atom, 1)).
compare(>=, a, b) gives error(domain_error(order, >=)).

sort([c, 1, f(a), b, 1, 1.0, X], L) gives X-L = A-[A, 1.0, 1, b, c, f(a)].
sort([], L) gives L = [].
sort([a|_], _) gives error(instantiation_error).
sort([a|b], _) gives error(type_error(list, [a|b])).
sort([a], [a|b]) gives error(type_error(list, [a|b])).
msort([b, a, b], L) gives L = [a, b, b].
keysort([b-1, a-2, b-0, a-2], L) gives L = [a-2, a-2, b-1, b-0].
keysort([_], _) gives error(instantiation_error).
keysort([a-1|_], _) gives error(instantiation_error).
keysort([a], _) gives error(type_error(pair, a)).
keysort([a-1], [a]) gives error(type_error(pair, a)).
keysort(a, _) gives error(type_error(list, a)).
sort(2, @>=, [f(a, 1), f(b, 2), f(c, 1)], L) gives L = [f(b, 2), f(a, 1), f(c, 1)].
sort(2, @<, [f(a, 1), f(b, 2), f(c, 1)], L) gives L = [f(a, 1), f(b, 2)].

functor(f(a, b), N, A) gives N/A = f/2.
functor(1.5, N, A) gives N/A = 1.5/0.
functor([], N, A) gives N/A = []/0.
functor([a], N, A) gives N/A = '.'/2.
functor(f(a), f, 2) gives false.
functor(T, f, 2) gives T = f(_, _).
functor(T, '.', 2) gives T = [_|_].
functor(T, 1.5, 0) gives T = 1.5.
functor(_, _, 1) gives error(instantiation_error).
functor(_, f, _) gives error(instantiation_error).
functor(_, f, a) gives error(type_error(integer, a)).
functor(_, 1.5, 1) gives error(type_error(atom, 1.5)).
functor(_, f(a), 1) gives error(type_error(atomic, f(a))).
functor(_, f(a), 0) gives error(type_error(atomic, f(a))).
functor(_, f, -1) gives error(domain_error(not_less_than_zero, -1)).
current_prolog_flag(max_arity, M), N is M + 1, functor(_, f, N)
    gives error(representation_error(max_arity)).

arg(1, f(a, b), X) gives X = a.
arg(2, [a|b], X) gives X = b.
arg(1, f(X), a) gives X = a.
arg(0, f(a), _) gives false.
arg(2, f(a), _) gives false.
arg(N, f(a, b), X) gives all(N-X, [1-a, 2-b]).
iso(arg(_, f(a), _)) gives error(instantiation_error).
arg(-1, f(a), _) gives error(domain_error(not_less_than_zero, -1)).
arg(a, f(a), _) gives error(type_error(integer, a)).
arg(1, _, _) gives error(instantiation_error).
arg(1, a, _) gives error(type_error(compound, a)).

f(a, b) =.. L gives L = [f, a, b].
[a] =.. L gives L = ['.', a, []].
1 =.. L gives L = [1].
T =.. [f, X, X] gives T = f(A, A).
T =.. [1.5] gives T = 1.5.
f(a) =.. [f, b] gives false.
_ =.. _ gives error(instantiation_error).
_ =.. [f|_] gives error(instantiation_error).
_ =.. [_, a] gives error(instantiation_error).
_ =.. [f|a] gives error(type_error(list, [f|a])).
f(a) =.. 4 gives error(type_error(list, 4)).
_ =.. [1, a] gives error(type_error(atom, 1)).
_ =.. [f(a), a] gives error(type_error(atom, f(a))).
_ =.. [f(a)] gives error(type_error(atomic, f(a))).
_ =.. [] gives error(domain_error(non_empty_list, [])).

compound_name_arguments(T, f, [a]), compound_name_arity(T, N, A) gives N/A = f/1.
compound_name_arguments(_, f, []) gives error(domain_error(compound_non_zero_arity, f)).
compound_name_arity(_, f, 0) gives error(domain_error(compound_non_zero_arity, f)).
functor(T, f, 1), length(L, 1), (nb_linkarg(1, T, L), fail ; L = [a]) gives T = f([a]).
length(L, 1), nb_linkval(linked, L), L = [a], nb_getval(linked, V) gives V = [a].

copy_term(f(X, Y, X), T) gives X-Y-T = _-_-f(A, _, A).
copy_term(X, a), var(X) gives true.
copy_term(a + X, X + b) gives X = a.
copy_term(f(1.5, "s", 99999999999999999999), T) gives T = f(1.5, "s", 99999999999999999999).
term_variables(f(X, g(Y, X), Z), L), L == [X, Y, Z] gives true.
term_variables(a, L) gives L = [].
term_variables(f(_), [a|b]) gives error(type_error(list, [a|b])).
T = f(X, _, X), numbervars(T, 3, N) gives T-N = f('$VAR'(3), '$VAR'(4), '$VAR'(3))-5.

length([a, b], N) gives N = 2.
length([a|T], 3) gives T = [_, _].
length(L, N), N >= 2, ! gives L = [_, _].
length([a, b|_], 1) gives false.
length([a|b], _) gives error(type_error(list, [a|b])).
length(_, a) gives error(type_error(integer, a)).
length(_, -1) gives error(domain_error(not_less_than_zero, -1)).
