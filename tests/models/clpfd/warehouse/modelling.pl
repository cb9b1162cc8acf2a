% library(clpfd), with an operator and a counting constraint more.
:- module(modelling, [op(760, xfx, iff), (iff)/2, count/3]).
:- reexport(library(clpfd)).

:- meta_predicate count(2, +, ?).

P iff Q :- P #<==> Q.

count(Test, Xs, Count) :- maplist(Test, Xs, Truths), sum(Truths, #=, Count).
