% What each customer has paid in all.
:- module(audit, [note/2]).
:- use_module(library(chr)).
:- chr_constraint entry/2, report/0.

note(Name, Amount) :- entry(Name, Amount).

entry(Name, A), entry(Name, B) <=> C is A + B, entry(Name, C).
report, entry(Name, A) ==> format("~w paid ~d~n", [Name, A]).
report <=> true.
