% named/2 and why/2.
:- use_module(library(clpfd)).
:- use_module(library(fido)).

random_edge(Vars, Number, Number-(X #\= Y)) :- random_select(X, Vars, Rest), random_member(Y, Rest).
post_named(Name-Constraint) :- named(Name, Constraint).
colourable(Vars, Edges, Names) :-
    \+ \+ ( include({Names}/[Name-_]>>memberchk(Name, Names), Edges, Kept),
            maplist(post_named, Kept), label(Vars) ).

:- table greatest/1, above_one/1.
greatest(X) :- X in 1..3, once(labeling([max(X)], [X])).
above_one(X) :- X in 1..3, named(above, X #> 1), findall(X, indomain(X), Xs), member(X, Xs).
:- lookahead(is_greatest(d)).
is_greatest(X) :- Y in 1..3, once(labeling([max(Y)], [Y])), X == Y.

case(minimal_on_random_graphs) :-
    set_random(seed(3)),
    findall(x, ( between(1, 20, _), length(Vars, 8), Vars ins 1..3, numlist(1, 24, All),
                 maplist(random_edge(Vars), All, Edges),
                 (   why(( maplist(post_named, Edges), label(Vars) ), Names)
                 ->  assertion(\+ colourable(Vars, Edges, Names)),
                     forall(select(_, Names, Fewer), assertion(colourable(Vars, Edges, Fewer)))
                 ;   assertion(colourable(Vars, Edges, All)), fail
                 ) ),
            [_, _, _|_]).
case(named_is_call) :- answers(X, named(n, member(X, [1,2])), [1,2]).
case(nothing_named_is_needed) :- why(( X in 1..3, named(big, X #> 1), X #> 5 ), []).
case(one_name_for_many) :-
    why(( [X,Y] ins 0..5, named(low, X #< 2), named(sum, X + Y #> 4), named(low, Y #< 2) ), [low, sum]).
case(named_domain) :-
    why(( named(domain, X in 1..3), named(other, X #\= 2), named(big, X #> 5), label([X]) ),
        [big, domain]).
case(unifications) :- why(( named(a, X = 1), named(b, _ = 3), named(c, X #= 2) ), [a, c]).
case(lists_are_still_built) :-
    why(( X in 1..3, named(row, ( length(Ys, 2), Row = [X|Ys], Ys ins 1..3 )),
          last(Row, _), Row = [First|_], named(a, First #> 2), named(b, X #< 2), is_list(Row) ), [a, b]).
case(own_search) :-
    why(( [X,Y] ins 1..3, named(less, X #< Y), named(odd, Y #\= 2), named(far, X #> 1),
          member(X, [1,2,3]), member(Y, [1,2]) ), Names),
    memberchk(Names, [[less, odd], [far, less]]).
case(order_of_solutions_may_matter) :-
    \+ why(( X in 1..3, named(a, X #> 1), once(labeling([max(X)], [X])), X == 3 ), _).
case(options_are_taken) :-
    why(( length(Xs, 4), Xs ins 1..3, named(all, all_different(Xs)), Xs = [X|_], named(x, X #> 1),
          labeling([min(X), time_out(1000, _)], Xs) ), [all]).
case(a_trial_leaves_no_trace_in_a_table) :-
    \+ why(( greatest(X), X > 2 ), _), answers(X, greatest(X), [3]),
    why(( above_one(Y), named(low, Y #< 2) ), [low]), answers(Y, above_one(Y), [2, 3]).
case(nor_in_a_remembered_test) :-
    \+ why(( X in 1..9, is_greatest(X), X #> 2 ), _), Y in 1..9, is_greatest(Y), Y == 3.
case(woken_search_in_a_worker) :-
    set_prolog_flag('$restless_workers', true),
    \+ why(( [X,Y,Z] ins 0..3, named(two, freeze(Z, ( W in 1..2, findall(W, label([W]), [_, _]) ))),
             labeling([workers(2)], [X,Y,Z]) ), _).
case(linear) :-
    why(( named(a, clpq:{X + Y =< 2}), named(b, clpq:{X >= 2}), named(c, clpq:{X - Y =< 7}),
          named(d, clpq:{Y >= 1}) ), [a, b, d]).
case(silent_and_binds_nothing) :- prints(why(( X = 1, write(x), named(a, fail) ), [a]), ""), var(X).
case(errors) :-
    throws(named(_, true), instantiation_error), throws(why(label([_]), _), instantiation_error).
case(smallest_so_far) :-
    asserta(user:message_hook('$not_minimal'(time_limit), warning, _)),
    call_with_time_limit(0.5, why(( named(a, true), named(b, fail), repeat, fail ), Names)),
    last(Names, b).
