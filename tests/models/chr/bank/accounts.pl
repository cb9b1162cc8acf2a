% Accounts. A transfer waits until its amount is known and covered.
:- module(accounts, [open_account/2, transfer/3, balance/2]).
:- use_module(library(chr)).
:- use_module(audit).
:- chr_constraint entry/2, transfer/3, balance/2.

open_account(Name, Amount) :- entry(Name, Amount).

transfer(From, To, N), entry(From, A), entry(To, B) <=> covered(N, A) |
    note(From, N), C is A - N, D is B + N, entry(From, C), entry(To, D).
entry(Name, A) \ balance(Name, B) <=> B = A.

covered(N, Balance) :- number(N), N =< Balance.
