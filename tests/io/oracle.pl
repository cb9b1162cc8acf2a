% The reader, the writer, format/2 and the streams give the stored answers of SWI-Prolog.
:- ensure_loaded(answers/outcome).

agrees(Table) :-
    format(atom(File), "tests/io/answers/~w.tsv", [Table]),
    findall(Goal-Wanted, row(File, Goal, Wanted), Rows),
    Rows = [_|_],
    exclude(has_outcome, Rows, Wrong),
    Wrong == [].

has_outcome(Goal-Wanted) :-
    outcome(Goal, Found),
    (   Found == Wanted
    ->  true
    ;   format("# ~w gives ~w, not ~w~n", [Goal, Found, Wanted]), fail
    ).

case(syntax) :- agrees(syntax).
case(random_terms) :- agrees(random_terms).
case(format) :- agrees(format).
case(built_ins) :- agrees(built_ins).
