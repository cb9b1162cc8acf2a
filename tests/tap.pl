% Runs each clause `case(Name) :- Goal` of a test program once, and reports in TAP.
:- module(tap, [throws/2, prints/2, answers/3, deterministic/1]).

:- meta_predicate throws(0, ?), prints(0, +), answers(?, 0, +), deterministic(0).

% Tests are short, so their procedures would otherwise never reach the compiler.
run_cases :-
    set_prolog_flag(compile, eager),
    findall(Name, clause(user:case(Name), _), Names),
    check_names(Names),
    length(Names, Count),
    format("1..~d~n", [Count]),
    forall(nth1(Number, Names, Name), run_case(Number, Name)).

% A second case of the same name would hide the failure of the first.
check_names([]) :- !, format("Bail out! There is no case.~n"), halt(2).
check_names(Names) :-
    msort(Names, Sorted),
    (   append(_, [Name, Name|_], Sorted)
    ->  format("Bail out! Two cases are called ~q.~n", [Name]), halt(2)
    ;   true
    ).

run_case(Number, Name) :-
    (   catch(user:case(Name), Ball, (note("threw ~q", [Ball]), fail))
    ->  Verdict = ok
    ;   Verdict = 'not ok'
    ),
    format("~N~w ~d - ~q~n", [Verdict, Number, Name]),
    flush_output.

note(Format, Arguments) :-
    format(user_output, "~N# ~@~n", [format(Format, Arguments)]).

expect(Holds, Found, Wanted) :-
    (   call(Holds)
    ->  true
    ;   note("found ~q, wanted ~q", [Found, Wanted]), fail
    ).

%!  throws(:Goal, ?Formal)
%   Goal throws error(Found, _), where Found is an instance of Formal.
throws(Goal, Formal) :-
    catch(( Goal -> Found = success ; Found = failure ), error(Found0, _), Found = thrown(Found0)),
    expect(subsumes_term(thrown(Formal), Found), Found, Formal),
    Found = thrown(Formal).

%!  prints(:Goal, +Text)
%   Goal succeeds, and writes exactly Text.
prints(Goal, Text) :-
    with_output_to(string(Found), Goal),
    text_to_string(Text, Wanted),
    expect(Found == Wanted, Found, Wanted).

%!  answers(?Template, :Goal, +List)
%   List is a variant of all the answers to Goal, in order.
answers(Template, Goal, Wanted) :-
    findall(Template, Goal, Found),
    expect(Found =@= Wanted, Found, Wanted).

%!  deterministic(:Goal)
%   Goal succeeds, and leaves no choice point.
deterministic(Goal) :-
    setup_call_cleanup(true, Goal, Ended = true),
    ( Ended == true -> Left = none ; Left = choices ),
    !,
    expect(Left == none, Left, none).
