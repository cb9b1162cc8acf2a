% The tables in this folder have a goal on each line, a tab, and its outcome in SWI-Prolog 9.0.4.
% This prints a table again, with the outcomes of the system that runs it:
%
%   swipl -g "print_table('format.tsv')" -t halt outcome.pl

% The outcome is what the goal writes, or `failed`, or the formal part of its error.
outcome(Text, Outcome) :-
    catch(( term_string(Goal, Text),
            ( with_output_to(string(Output), Goal) -> Result = Output ; Result = failed ) ),
          error(Formal, _),
          comparable(Formal, Result)),
    format(string(Outcome), "~q", [Result]).

comparable(syntax_error(_), syntax_error) :- !.
comparable(Formal, Formal) :- term_variables(Formal, Variables), maplist(=('_'), Variables).

reads(Text) :- term_string(Term, Text), write_canonical(Term).
rewrites(Text) :- term_string(Term, Text), numbervars(Term, 0, _), writeq(Term).

row(File, Goal, Outcome) :-
    read_file_to_string(File, Table, [encoding(utf8)]),
    split_string(Table, "\n", "", Lines),
    member(Line, Lines),
    split_string(Line, "\t", "", [Goal, Outcome]).

print_table(File) :-
    forall(row(File, Goal, _), ( outcome(Goal, Outcome), format("~w\t~w~n", [Goal, Outcome]) )).
