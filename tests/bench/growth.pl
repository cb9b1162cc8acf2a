% The cases of tests/bench/growth. Each is growth(Name, Size, N, Goal): Goal is a job of size N, and
% is timed with N at Size and at ten times Size. Choose Size so that it takes some 20 ms.
:- use_module(library(clpfd)).

growth(answer_domains, 20000, N, ( length(L, N), L ins 1..3, print_answer(L) )).
growth(answer_sum, 5000, N, ( length(L, N), L ins 1..3, sum(L, #>, N), print_answer(L) )).
growth(answer_dif, 5000, N, ( length(L, N), numlist(1, N, Ns), dif(L, Ns), print_answer(L) )).
growth(element, 20000, N, ( numlist(1, N, L), element(I, L, _), forall(label([I]), true) )).
growth(tuples_in, 20000, N, ( findall([I, J], ( between(1, N, I), J is I * 7 mod N ), Rows),
                              tuples_in([[X, Y]], Rows), forall(label([X, Y]), true) )).
growth(chain, 10000, N, ( length(L, N), L ins 1..N, chain(L, #<) )).
growth(chain_then_domains, 30000, N, ( length(L, N), chain(L, #<), L ins 1..N )).
growth(element_of_variables, 20000, N, ( length(L, N), L ins 1..9, element(I, L, _), forall(label([I]), true) )).
growth(huge_weights, 5000, N, ( K is 10 ^ 28, findall(W, ( between(1, N, I), W is K + I ), Ws),
                                length(L, N), L ins 0..1, scalar_product(Ws, L, #=, K + N), L = [0|_] )).
growth(when_ground, 20000, N, ( length(L, N), when(ground(L), true), maplist(=(a), L) )).
growth(dif_lists, 20000, N, ( length(L, N), length(M, N), dif(L, M), \+ maplist(same, L, M) )).
growth(hash_shared, 200000, N, ( length(L, N), foldl(double, L, a, T), term_hash(T, _) )).
growth(memberchk_strings, 20000, N, ( findall(S, ( between(1, N, I), number_string(I, S) ), L),
                                      forall(between(1, 100, _), \+ memberchk("none", L)) )).
growth(entailed_loop, 50000, N, ( X in 1..9, entail(N, X) )).
growth(equations, 20000, N, ( length(L, N), foldl(successor, L, First, _), First = 0 )).
growth(equations_with_bounds, 10000, N, ( length(L, N), maplist(positive, L), foldl(successor, L, _, Last), Last = N )).
growth(running_sums, 10000, N, ( length(L, N), foldl(add_unknown, L, 0, _), maplist(=(1), L) )).
growth(inequalities, 10000, N, ( length(L, N), foldl(above, L, _, _) )).
growth(tabled_cycle, 100000, N, aggregate_all(count, round(N, _), N)).
growth(cycle_of_tables, 15000, N, returns(N, 0, _)).
growth(conditional_answers, 3000, N, aggregate_all(count, bounded_pair(N, _), N)).
growth(temporary_atoms, 200000, N, forall(between(1, N, I), atom_concat(a, I, _))).

:- table round/2, returns/3, bounded_pair/2.
round(N, Y) :- round(N, X), Y is (X + 1) mod N.
round(_, 0).
returns(N, X, End) :- Y is (X + 1) mod N, returns(N, Y, End).
returns(_, 0, end).
bounded_pair(N, K-X) :- between(1, N, K), X in 0..K.

successor(Y, X, Y) :- {Y = X + 1}.
positive(X) :- {X >= 0}.
add_unknown(X, Sum, More) :- {More = Sum + X}.
above(Y, X, Y) :- {Y > X}.
print_answer(Value) :- '$answer_text'(['L' = Value], _).
same(a, a).
double(_, T, f(T, T)).

entail(0, _) :- !.
entail(N, X) :- Y in 0..9, (Y #= 0) #\/ (X #= 3), Y = 0, M is N - 1, entail(M, X).

names :- forall(growth(Name, Size, _, _), format("~w ~d~n", [Name, Size])).

% The least of some runs. The first also loads and compiles code, and waits for the system's pages.
seconds(Name, N, Runs) :-
    set_prolog_flag(compile, eager),
    aggregate_all(min(Seconds), ( between(0, Runs, _), timed(Name, N, Seconds) ), Least),
    format("~6f~n", [Least]).

timed(Name, N, Seconds) :-
    growth(Name, _, N, Goal),
    Start is cputime,
    once(Goal),
    Seconds is cputime - Start.
