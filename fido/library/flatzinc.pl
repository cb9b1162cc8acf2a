% Solving a FlatZinc file, as MiniZinc expects of a solver. wam/constraints/flatzinc reads and posts it.
:- module(flatzinc, []).

:- include(flatzinc/flags).
:- include(flatzinc/annotations).
:- include(flatzinc/names).
:- include(flatzinc/why).

% Words is the command line: the file and MiniZinc's standard flags.
system:'$flatzinc_command'(Words, Status) :- flatzinc:command(Words, Status).

command(Words, Status) :-
    '$status'(flatzinc:run(Words), none, Status).

system:'$minizinc_command'(Words) :-
    member(File, Words),
    '$has_extension'(File, [mzn, dzn]),
    misreading(File, Cause),
    !,
    format(string(Text), "~w: ~w", [File, Cause]),
    print_message(error, error(flatzinc(Text), _)).
system:'$minizinc_command'(Words) :-
    catch('$become'([minizinc|Words]), error(existence_error(_, _), _),
          print_message(error, error(flatzinc("a MiniZinc model needs the program minizinc, \c
                                               which is not installed"), _))).

misreading(File, "MiniZinc takes only the endings .mzn and .dzn, in small letters") :-
    \+ ( member(Extension, [mzn, dzn]), file_name_extension(_, Extension, File) ).
misreading(File, "its lines end in CR alone, so MiniZinc would take all after a % for a comment") :-
    exists_file(File),
    setup_call_cleanup(open(File, read, In, [type(binary)]),
                       ( skip_to(In, `%`, _), skip_to(In, `\r\n`, 0'\r), get_byte(In, Next) ),
                       close(In)),
    \+ memberchk(Next, [0'\n, 0'\r, 0, -1]).

skip_to(In, Bytes, Found) :-
    get_byte(In, Byte),
    (   memberchk(Byte, Bytes) -> Found = Byte ; Byte >= 0, skip_to(In, Bytes, Found) ).

% Run holds what must outlive backtracking: the number of solutions, the last cost, the time at
% which search began, the sizes of the model, and whether the search has been complete.
run(Words) :-
    read_flags(Words, Flags),
    get_time(Start),
    Run = run(0, none, none, none, false),
    (   memberchk(seed(Seed), Flags) -> set_random(seed(Seed)) ; true ),
    (   memberchk(workers(Workers), Flags), Workers > 0, \+ current_prolog_flag(workers, mpi)
    ->  set_prolog_flag(workers, Workers)
    ;   true
    ),
    (   is_watched -> true ; Names = [] ),
    call_cleanup(in_time(Flags, '$observed'(flatzinc:solve(Flags, Run, Names), Names)),
                 '$flatzinc_print'),
    Run = run(Count, _, _, _, Complete),
    (   verdict(Complete, Count, Line) -> writeln(Line) ; true ),
    (   Complete-Count == true-0, current_prolog_flag(explain_failure, true)
    ->  flush_output,
        memberchk(file(File), Flags),
        tell_why(File)
    ;   true
    ),
    (   memberchk(statistics, Flags) -> print_statistics(Run, Start) ; true ).

is_watched :- ( '$gate_is_shut' ; nb_current('$stepper', waiting) ), !.

% A signal is how MiniZinc asks a solver to stop, so it counts as the end of the time.
in_time(Flags, Goal) :-
    (   memberchk(time(Milliseconds), Flags), Milliseconds > 0
    ->  Seconds is Milliseconds / 1000.0,
        Limited = call_with_time_limit(Seconds, Goal)
    ;   Limited = once(Goal)
    ),
    catch(( '$flatzinc_stop_gently', Limited ), time_limit_exceeded, true).

solve(Flags, Run, Names) :-
    (   solution(Flags, Run, Names, Aim),
        arg(1, Run, Count),
        is_enough(Flags, Aim, Count)
    ->  true
    ;   nb_setarg(5, Run, true)
    ).

is_enough(Flags, Aim, Count) :-
    (   memberchk(solutions(Limit), Flags), Limit > 0
    ->  Count >= Limit
    ;   Aim == satisfy, \+ memberchk(all, Flags), \+ memberchk(solutions(0), Flags)
    ).

solution(Flags, Run, Names, Aim) :-
    memberchk(file(File), Flags),
    setup_call_cleanup(open(File, read, Stream),
                       '$flatzinc_load'(Stream, File, Model),
                       close(Stream)),
    Model = model(solve(Aim, _), Outputs, _, _, Sizes),
    (   Names == [] -> true ; output_names(Outputs, Names) ),
    search_plan(Model, Flags, Phases, Options),
    get_time(Now),
    nb_setarg(3, Run, Now),
    nb_setarg(4, Run, Sizes),
    Sizes = sizes(Variables, Constraints),
    log(Flags, "read ~d variables and ~d constraints", [Variables, Constraints]),
    '$search'(Phases, Options),
    note_solution(Flags, Run, Aim, Outputs).

note_solution(Flags, Run, Aim, Outputs) :-
    '$flatzinc_keep'(Outputs),
    arg(1, Run, Before),
    Count is Before + 1,
    nb_setarg(1, Run, Count),
    (   Aim == satisfy
    ->  '$flatzinc_print'
    ;   arg(1, Aim, Cost),
        nb_setarg(2, Run, Cost),
        log(Flags, "solution ~d has the objective ~d", [Count, Cost]),
        (   shows_each(Flags) -> '$flatzinc_print' ; true )
    ).

shows_each(Flags) :-
    ( memberchk(all, Flags) ; memberchk(intermediate, Flags) ; memberchk(solutions(_), Flags) ),
    !.

log(Flags, Format, Arguments) :-
    (   memberchk(verbose, Flags)
    ->  statistics(cputime, Seconds),
        format(user_error, "% ~3f s: ~@~n", [Seconds, format(Format, Arguments)])
    ;   true
    ).

verdict(true, 0, '=====UNSATISFIABLE=====') :- !.
verdict(true, _, '==========').
verdict(false, 0, '=====UNKNOWN=====').

print_statistics(Run, Start) :-
    forall(statistic(Run, Start, Name, Value),
           (   float(Value)
           ->  format("%%%mzn-stat: ~w=~6f~n", [Name, Value])
           ;   format("%%%mzn-stat: ~w=~w~n", [Name, Value])
           )),
    writeln('%%%mzn-stat-end').

statistic(run(_, _, Loaded, _, _), Start, Name, Seconds) :-
    get_time(Now),
    (   Loaded == none -> Began = Now ; Began = Loaded ),
    (   Name = initTime, Seconds is Began - Start
    ;   Name = solveTime, Seconds is Now - Began
    ).
statistic(run(Count, _, _, _, _), _, solutions, Count).
statistic(run(_, Cost, _, _, _), _, objective, Cost) :- Cost \== none.
statistic(run(_, _, _, sizes(Count, _), _), _, variables, Count).
statistic(run(_, _, _, sizes(_, Count), _), _, constraints, Count).
statistic(_, _, Name, Count) :-
    member(Name-Key, [propagations-wakes, nodes-nodes, failures-fails, restarts-restarts,
                      nogoods-learnt_clauses, backjumps-jumps, pivots-pivots, cores-cores]),
    statistics(Key, Count).

:- multifile((prolog:message//1, prolog:error_message//1)).

prolog:error_message(flatzinc(Text)) --> ['~w'-[Text]].
prolog:message('$flatzinc_ignored'(What)) --> ['the search annotation ~w is ignored'-[What]].
