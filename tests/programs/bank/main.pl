% Accounts with transactions that are undone on an error, kept in a file.
:- use_module(ledger).
:- initialization(main, main).

attempt(Goal) :-
    catch(( atomically(Goal) -> Result = done ; Result = refused ), Error, describe(Error, Result)),
    format("~q: ~w~n", [Goal, Result]).

describe(error(Formal, _), Formal) :- !.
describe(Message, Text) :-
    phrase(prolog:message(Message), Lines),
    with_output_to(string(Text), print_message_lines(current_output, '', Lines)).

main :-
    at_halt(writeln(closed)),
    maplist(open_account, ['Ann Lee', bob], [100, 20]),
    maplist(attempt, [ transfer('Ann Lee', bob, 30), transfer(bob, 'Ann Lee', 500),
                       transfer(bob, cid, 1), transfer(bob, bob, -1), fail ]),
    tmp_file(ledger, File),
    save(File),
    read_file_to_terms(File, Terms, []),
    delete_file(File),
    print(Terms), nl,
    flag(transfers, N, N), writeln(N).
