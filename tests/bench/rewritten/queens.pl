% fd/queens.pl in other words.
:- use_module(library(clpfd)).

spelling(three_passes) :- board(Qs, Ps), maplist(row, Ps), maplist(up, Ps), maplist(down, Ps), label(Qs).
spelling(abs) :- board(Qs, Ps), maplist(distance, Ps), maplist(row, Ps), label(Qs).
spelling(negated) :- board(Qs, Ps), maplist(negated, Ps), label(Qs).
spelling(late_domains) :- length(Qs, 13), pairs(Qs, 1, Ps), maplist(apart, Ps), Qs ins 1..13, label(Qs).
spelling(shifted) :- length(Qs, 13), Qs ins -6..6, pairs(Qs, 1, Ps), maplist(apart, Ps), label(Qs).
spelling(times_10) :-
    findall(V, ( between(1, 13, I), V is 10 * I ), Vs), list_to_fdset(Vs, Set),
    length(Qs, 13), maplist(within(Set), Qs), pairs(Qs, 10, Ps), maplist(apart, Ps), label(Qs).
spelling(either_side) :- board(Qs, Ps), maplist(either_side, Ps), label(Qs).
spelling(named_differences) :- board(Qs, Ps), maplist(difference, Ps), label(Qs).

board(Qs, Pairs) :- length(Qs, 13), Qs ins 1..13, pairs(Qs, 1, Pairs).
within(Set, X) :- X in_set Set.

pairs([], _, []).
pairs([Q|Qs], Step, Pairs) :- with(Qs, Q, Step, Step, Pairs, Rest), pairs(Qs, Step, Rest).
with([], _, _, _, Pairs, Pairs).
with([R|Rs], Q, Step, D, [p(Q,R,D)|Pairs], Rest) :- E is D + Step, with(Rs, Q, Step, E, Pairs, Rest).

row(p(Q,R,_)) :- Q #\= R.
up(p(Q,R,D)) :- Q #\= R + D.
down(p(Q,R,D)) :- Q + D #\= R.
apart(P) :- row(P), up(P), down(P).
distance(p(Q,R,D)) :- abs(Q - R) - D #\= 0.
negated(p(Q,R,D)) :- #\ (Q #= R #\/ abs(R - Q) #= D).
either_side(p(Q,R,D)) :- Q #< R #\/ Q #> R, Q #\= R + D, R #\= Q + D.
difference(p(Q,R,D)) :- Gap #= Q - R, Gap #\= 0, Gap #\= D, Gap #\= -D.
