% A search of the user's own, which reads domains and works on them as sets.
:- use_module(library(clpfd)).

middle_out([]).
middle_out([V|Vs]) :-
    map_list_to_pairs(fd_size, [V|Vs], Pairs),
    keysort(Pairs, [_-X|Rest]),
    fd_inf(X, Low), fd_sup(X, High), fd_set(X, Set),
    fdset_to_list(Set, Values),
    map_list_to_pairs({Low, High}/[N, D]>>(D #= abs(2 * N - Low - High)), Values, Keyed),
    keysort(Keyed, Sorted),
    member(_-X, Sorted),
    pairs_values(Rest, Others),
    include(fd_var, Others, Open),
    middle_out(Open).

show(Set) :- fdset_to_range(Set, Range), fdset_size(Set, Size), print(Size-Range), nl.

main :-
    Vs = [A, B, C],
    A in 1..3 \/ 7..9, B in 2..4, C in inf..sup,
    maplist(fd_dom, Vs, Domains), print(Domains), nl,
    C #>= 0, fd_size(C, Size), fd_sup(C, Sup), writeln(Size-Sup),
    C #< 3, all_different(Vs),
    findall(Vs, limit(12, middle_out(Vs)), Answers), writeln(Answers),
    fd_set(A, S), list_to_fdset([3, 4, 5, 9], T), range_to_fdset(8..sup, U),
    forall(( member(Op, [fdset_union, fdset_intersection, fdset_subtract]), call(Op, S, T, R)
           ; fdset_complement(U, R) ; fdset_union([S, T, U], R) ; fdset_add_element(S, 4, R)
           ; fdset_del_element(S, 8, R) ; fdset_interval(R, 2, 5) ; fdset_parts(S, _, _, R) ),
           show(R)),
    forall(member(Test, [fdset_subset, fdset_disjoint, fdset_intersect, fdset_eq]),
           ( call(Test, S, T) -> writeln(Test) ; writeln(not(Test)) )),
    fdset_min(T, Min), fdset_max(U, Max), writeln(Min-Max),
    A in_set T, fd_dom(A, Left), print(Left), nl.
