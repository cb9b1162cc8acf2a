% Two modules with rules, whose constraints have the same name and stores of their own.
:- use_module(bank/accounts).
:- use_module(bank/audit, []).

:- open_account(directive, 1), balance(directive, B), writeln(B).

main :-
    open_account(ann, 100), open_account(bob, 20),
    transfer(bob, ann, 50),
    transfer(ann, bob, Amount),
    balance(bob, Before), writeln(Before),
    Amount = 40,
    maplist(balance, [ann, bob], After), writeln(After),
    audit:report,
    ( transfer(ann, bob, 5), fail ; audit:report ).
