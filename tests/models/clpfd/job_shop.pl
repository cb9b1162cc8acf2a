% Jobs that visit machines in their own order, finished as early as can be.
:- use_module(library(clpfd)).

job([saw-3, drill-2, paint-2]).
job([saw-2, paint-1, drill-4]).
job([drill-4, paint-3]).

steps([], End, End) --> [].
steps([Machine-Length|Steps], Ready, End) -->
    { Start in 0..20, Start #>= Ready, Done #= Start + Length },
    [Machine-(Start-Length)],
    steps(Steps, Done, End).

jobs([], _) --> [].
jobs([Job|Jobs], Span) --> steps(Job, 0, End), { End #=< Span }, jobs(Jobs, Span).

one_at_a_time(_-Tasks) :- pairs_keys_values(Tasks, Starts, Lengths), serialized(Starts, Lengths).

main :-
    findall(Job, job(Job), Jobs),
    Span in 0..14,
    phrase(jobs(Jobs, Span), Tasks),
    keysort(Tasks, Sorted),
    group_pairs_by_key(Sorted, Machines),
    maplist(one_at_a_time, Machines),
    term_variables(Tasks, Starts),
    forall(limit(3, labeling([min(Span)], [Span|Starts])), writeln(Span-Machines)).
