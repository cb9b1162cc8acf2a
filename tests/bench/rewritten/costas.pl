% fd/costas.pl in other words.
:- use_module(library(clpfd)).

spelling(inferred) :- length(Xs, 10), Xs ins 1..10, costas(all_different, Xs), label(Xs).
spelling(shifted) :- length(Xs, 10), Xs ins 60..69, costas(all_different, Xs), label(Xs).
spelling(late_domains) :- length(Xs, 10), costas(all_different, Xs), Xs ins 1..10, label(Xs).
spelling(pairwise) :- length(Xs, 10), Xs ins 1..10, costas(pairwise, Xs), label(Xs).
spelling(times_10) :-
    length(Xs, 10), Xs ins 10\/20\/30\/40\/50\/60\/70\/80\/90\/100, costas(all_different, Xs), label(Xs).

costas(Differ, Xs) :- call(Differ, Xs), Xs = [_|Later], rows(Later, Xs, Differ).

rows([], _, _).
rows([Y|Ys], Xs, Differ) :- differences([Y|Ys], Xs, Ds), call(Differ, Ds), rows(Ys, Xs, Differ).

differences([], _, []).
differences([Y|Ys], [X|Xs], [D|Ds]) :- D #= Y - X, differences(Ys, Xs, Ds).

pairwise([]).
pairwise([X|Xs]) :- maplist(#\=(X), Xs), pairwise(Xs).
