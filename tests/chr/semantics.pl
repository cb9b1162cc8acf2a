% The refined semantics in detail: order of rules, heads and partners; waking; guards; the store.
:- use_module(library(chr)).
:- use_module(library(clpfd)).

:- chr_type colour ---> red ; green.
:- chr_option(debug, off).
:- chr_constraint a/1, b/1, c/1, go/0, pair/1, triple/1, key(?int, +colour), ask/2, shape/1, lazy/1,
                  eager/1, bounded/1, apart/2, count/1, tick/0, seen/1, once_only/1, clear/0, junk/1,
                  early/2, late/2, stack/1, push/1, index/1, holds/1, limit/1, wants/1, asks/1,
                  answer/2, fixed(+).

first  @ a(X) ==> write(first(X)).
second @ a(X), b(Y) ==> write(both(X, Y)).
third  @ a(X) <=> X == stop | write(gone).
fourth @ a(X) ==> write(last(X)).

go, c(X) ==> write(X).
pair(X), pair(Y) <=> write(X-Y).
triple(X), triple(Y), triple(Z) ==> X < Y, Y < Z | write(t(X,Y,Z)).
key(K, V) \ ask(K, W) <=> W = V.
shape(f(X, g(X))) <=> write(matched(X)).
lazy(X) # Id, eager(X) <=> write(met) pragma passive(Id).
bounded(X) ==> X #> 0, X #< 3.
apart(X, Y) <=> X \= Y | true.
tick, count(N) <=> M is N + 1, count(M).
once_only(X) ==> seen(X).
clear \ junk(_) <=> true.
clear <=> true.
late(X, N) <=> nonvar(X) | write(late(N)).
early(X, N) <=> nonvar(X) | write(early(N)).
stack(Xs), push(X) <=> stack([X|Xs]).
index(Assoc) \ holds(Key) <=> get_assoc(Key, Assoc, _) | true.
limit(X) \ wants(Y) <=> X = Y | write(equal).
asks(X) <=> answer(X, Reply), Reply = yes | write(asked).
answer(_, Reply) <=> Reply == yes | write(woken).
fixed(X) <=> X == 1 | write(one).

stored(Pattern, Count) :- aggregate_all(count, find_chr_constraint(Pattern), Count).
times(0, _) :- !.
times(N, Goal) :- call(Goal, N), M is N - 1, times(M, Goal).

case(rules_in_order) :- prints(( b(1), b(2), a(x) ), "first(x)both(x,2)both(x,1)last(x)").
case(removed_constraint_stops) :- prints(a(stop), "first(stop)gone").
case(binding_wakes_without_refiring) :- with_output_to(string(_), a(X)), prints(X = stop, "gone").
case(newest_partner_first) :- prints(( c(1), c(2), c(3), go ), "321").
case(active_is_the_first_head) :- prints(( pair(1), pair(2) ), "2-1").
case(three_heads) :-
    with_output_to(string(S), ( triple(2), triple(4), triple(1), triple(3) )),
    aggregate_all(count, sub_string(S, _, _, _, "t("), 4).
case(lookup_by_key) :- key(1, red), key(2, green), ask(2, C), C == green, stored(ask(_, _), 0).
case(key_comes_later) :- key(1, red), ask(K, C), var(C), K = 1, C == red.
case(key_is_bound_after_storing) :- key(K, red), K = 7, ask(7, C), C == red.
case(keys_are_aliased) :- key(K, red), K = L, freeze(M, true), L = M, ask(M, C), C == red.
case(matching_does_not_bind) :-
    prints(( shape(S), S = f(A, G), G = g(B) ), ""), prints(( A = 1, B = 1 ), "matched(1)").
case(passive_head) :- prints(( eager(1), lazy(1) ), ""), prints(( lazy(2), eager(2) ), "met").
case(body_posts_domains) :- bounded(X), answers(X, label([X]), [1,2]).
case(domain_binding_wakes) :- key(2, green), ask(K, C), K in 1..2, K #\= 1, C == green.
case(guard_asks) :- apart(X, 1), stored(apart(_, _), 1), X = 2, stored(apart(_, _), 0).
case(history_survives_waking) :- once_only(f(X, Y)), X = Y, Y = 1, stored(seen(_), 1).
case(history_is_undone) :- ( once_only(1), fail ; once_only(1) ), stored(seen(_), 1).
case(many_updates) :- count(0), times(20000, [_]>>tick), find_chr_constraint(count(20000)).
case(many_keys) :- times(20000, [N]>>key(N, red)), times(20000, [N]>>ask(N, red)), stored(ask(_, _), 0).
case(many_removals) :- times(20000, junk), clear, stored(junk(_), 0).
case(qualified) :- c(1), current_chr_constraint(user:c(X)), X == 1.
case(woken_by_declaration_then_age) :-
    late(X, 1), early(X, 2), late(X, 3), prints(X = 0, "early(2)late(1)late(3)").
case(guard_does_not_bind_a_partner) :-
    limit(X), prints(wants(1), ""), var(X), prints(X = 1, "equal").
case(guard_does_not_alias_a_partner) :- limit(X), prints(wants(Y), ""), X \== Y.
case(guard_wakes_its_own_constraints) :- prints(asks(_), "wokenasked").
case(argument_that_no_rule_looks_at) :- stack([X]), \+ attvar(X).
case(ground_mode_is_trusted) :- fixed(f(X)), \+ attvar(X).
case(growing_argument) :-
    stack([]), times(20000, push), find_chr_constraint(stack(Xs)), length(Xs, 20000).
case(large_term_in_a_guard) :-
    findall(N-N, between(1, 20000, N), Pairs), list_to_assoc(Pairs, Assoc),
    index(Assoc), times(20000, holds), stored(holds(_), 0).
