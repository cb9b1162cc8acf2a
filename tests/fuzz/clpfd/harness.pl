% Runs each case(Number, Vars, Goal, Options), and prints what it finds as lines of JSON:
% [Number, Aspect, Value]. Both FIDO and SWI-Prolog load this file.
:- use_module(library(clpfd)).

run_cases :- forall(case(Number, Vars, Goal, Options), run_case(Number, Vars, Goal, Options)).

run_case(Number, Vars, Goal, Options) :-
    report(Number, domains, Ranges, ( Goal, maplist(ranges, Vars, Ranges) )),
    report(Number, answers, Answers, answers(Goal, Options, Vars, Answers)),
    (   current_prolog_flag(dialect, fido)
    ->  report(Number, retyped, Again, ( Goal, retyped(Vars, Again) ))
    ;   true
    ).

% Where the answers differ, trying every value tells who is right.
try_cases :-
    forall(case(Number, Vars, Goal, _),
           report(Number, answers, Answers,
                  findall(Vars, ( maplist(between(-6, 9), Vars), catch(Goal, error(_, _), fail) ),
                          Answers))).

report(Number, Aspect, Value, Goal) :-
    \+ \+ ( catch(call_with_time_limit(1, ( Goal -> Shown = Value ; Shown = [] )),
                  Ball, ball_text(Ball, Shown)),
            format('[~d,"~w",~q]~n', [Number, Aspect, Shown]) ),
    flush_output.

ball_text(Ball, Text) :-
    ( Ball = error(Formal, _) -> true ; Formal = Ball ),
    copy_term_nat(Formal, Copy),
    term_variables(Copy, Vars),
    maplist(=('_'), Vars),
    format(string(Text), "~W", [Copy, [ignore_ops(true)]]).

ranges(Var, Ranges) :- fd_dom(Var, Domain), phrase(parts(Domain), Ranges).

parts(A \/ B) --> !, parts(A), parts(B).
parts(Low..High) --> !, { maplist(bound, [Low, High], Range) }, [Range].
parts(Value) --> [[Value, Value]].

bound(inf, "-inf") :- !.
bound(sup, "inf") :- !.
bound(Value, Value).

answers(Goal, Options, Vars, Answers) :-
    findall(Vars, ( Goal, maplist(confine, Vars), labeling(Options, Vars) ), Answers).

confine(Var) :- Var in -6..9.

% The answers of the residual goals, once these have been written and read.
retyped(Vars, Answers) :-
    copy_term(Vars, Copy, Goals),
    format(string(Text), "~q", [Copy-Goals]),
    term_string(Read-ReadGoals, Text),
    answers(maplist(call, ReadGoals), [], Read, Answers).
