% Rules of CHR.
:- use_module(library(chr)).
:- chr_constraint least/1, below/2.

smaller @ least(X) \ least(Y) <=> X =< Y | true.
negative @ least(X) <=> X < 0 | fail.
below(X, X) <=> fail.
