% fd/split.pl in other words.
:- use_module(library(clpfd)).

spelling(shifted) :- split(1..2, shifted).
spelling(signs) :- split(-1\/1, signs).
spelling(times_100) :- split(0\/100, hundreds).
spelling(negated) :- split(0..1, negated).
spelling(two_inequalities) :- split(0..1, inequalities).
spelling(named_products) :- split(0..1, products).
spelling(named_partial_sums) :- split(0..1, partial_sums).

split(Domain, Post) :-
    length(Xs, 27), Xs ins Domain, findall(Ws-S, row(Ws, S), Rows), maplist(call(Post, Xs), Rows), label(Xs).

shifted(Xs, Ws-S) :- sum_list(Ws, All), scalar_product(Ws, Xs, #=, S + All).
signs(Xs, Ws-S) :- sum_list(Ws, All), scalar_product(Ws, Xs, #=, 2 * S - All).
hundreds(Xs, Ws-S) :- scalar_product(Ws, Xs, #=, 100 * S).
negated(Xs, Ws-S) :- foldl(less, Ws, Xs, S, Rest), #\ (Rest #\= 0).
inequalities(Xs, Ws-S) :- scalar_product(Ws, Xs, #=<, S), scalar_product(Ws, Xs, #>=, S).
products(Xs, Ws-S) :- maplist(product, Ws, Xs, Products), sum(Products, #=, S).
partial_sums(Xs, Ws-S) :- foldl(add, Ws, Xs, 0, Total), Total #= S.

less(W, X, Rest, Rest - X * W).
product(W, X, Product) :- Product #= W * X.
add(W, X, Sum, Next) :- Next #= Sum + W * X.

row([42,20,51,84,7,10,69,13,47,75,8,65,28,5,12,56,54,9,31,12,71,55,8,73,16,29,81], 639).
row([74,75,51,7,29,6,72,18,38,54,19,70,16,74,40,72,88,24,14,75,74,82,25,48,13,71,92], 863).
row([80,27,64,88,69,55,41,60,75,59,47,39,32,24,90,32,11,74,39,68,64,44,94,58,37,78,10], 908).
row([22,97,44,20,63,54,6,86,10,98,72,74,41,44,89,45,77,64,75,59,9,12,35,61,90,86,9], 873).
