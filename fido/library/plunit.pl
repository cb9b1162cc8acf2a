% Unit tests: clauses of test/1,2 between begin_tests/1 and end_tests/1, which run_tests/0 runs.
%
% The procedures between the two directives form a module of their own, which sees those of the
% module around it.
:- module(plunit, [begin_tests/1, begin_tests/2, end_tests/1, run_tests/0, run_tests/1,
                   set_test_options/1, load_test_files/1]).

% unit(Name, Module, Outer, Options)
:- dynamic unit/4.
% outer_quotes(Unit, Value): a unit starts with the flag double_quotes that any module does.
:- dynamic outer_quotes/2.

%!  begin_tests(+Unit)
%!  begin_tests(+Unit, +Options)
%   Opens a unit of tests. Options are blocked(Why), condition(Goal), setup(Goal) and cleanup(Goal).
begin_tests(Unit) :- begin_tests(Unit, []).
begin_tests(Unit, Options) :-
    must_be(atom, Unit),
    atom_concat(plunit_, Unit, Module),
    '$set_source_module'(Outer, Module),
    retractall(unit(Unit, _, _, _)),
    assertz(unit(Unit, Module, Outer, Options)),
    '$swap_setting'(flag(double_quotes), string, Quotes),
    asserta(outer_quotes(Unit, Quotes)),
    '$module_operators'(Outer, Operators),
    forall(member(op(Priority, Type, Name), Operators), op(Priority, Type, Module:Name)),
    forall('$uses_library'(Outer, Library), '$note_library_use'(Module, Library)),
    discontiguous(Module:'$test'/3).

%!  end_tests(+Unit)
%   Closes a unit of tests.
end_tests(Unit) :-
    '$source_module'(Module),
    (   unit(Unit, Module, Outer, _)
    ->  '$set_source_module'(_, Outer),
        once(retract(outer_quotes(Unit, Quotes))),
        set_prolog_flag(double_quotes, Quotes)
    ;   existence_error(open_test_unit, Unit)
    ).

%!  set_test_options(+Options)
%   Succeeds, and changes nothing.
set_test_options(Options) :- must_be(list, Options).

%!  load_test_files(+Options)
%   Loads the .plt file beside each file that has been loaded, if there is one.
load_test_files(_) :-
    findall(Tests, ( source_file(File), file_name_extension(Base, _, File),
                     file_name_extension(Base, plt, Tests), exists_file(Tests) ), All),
    ensure_loaded(All).

test_head(Head, Name, Options, Place) :-
    nonvar(Head),
    ( Head = test(Name), Given = [] ; Head = test(Name, Given) ),
    '$source_module'(Module),
    unit(_, Module, _, _),
    (   is_list(Given) -> Options = Given ; Options = [Given] ),
    '$current_place'(Place).

:- multifile system:term_expansion/2.
system:term_expansion((Head :- Body), ('$test'(Name, Options, Place) :- Body)) :-
    plunit:test_head(Head, Name, Options, Place).

%!  run_tests
%!  run_tests(+Units)
%   Runs all tests, or those of Unit or Unit:Test or a list of them. Fails if a test does.
run_tests :- findall(Unit, unit(Unit, _, _, _), Units), run_tests(Units).
run_tests(Units) :-
    (   is_list(Units) -> List = Units ; List = [Units] ),
    findall(Verdict, ( member(Unit, List), unit_verdict(Unit, Verdict) ), Verdicts),
    maplist(occurrences(Verdicts), [passed, failed, blocked], [Passed, Failed, Blocked]),
    print_message(informational,
                  format("tests: ~d passed, ~d failed, ~d blocked", [Passed, Failed, Blocked])),
    Failed =:= 0.

occurrences(List, X, Count) :- aggregate_all(count, member(X, List), Count).

unit_verdict(Wanted, Verdict) :-
    (   Wanted = Unit:Name -> true ; Unit = Wanted ),
    (   unit(Unit, Module, Outer, Options) -> true ; existence_error(test_unit, Unit) ),
    inherit(Module, Outer),
    prepared(Module, Options, findall(Found, test_verdict(Module, Name, Found), Verdicts), Ran),
    (   Ran == true -> member(Verdict, Verdicts) ; Verdict = Ran ).

inherit(Module, Outer) :-
    forall(( Outer \== user, '$visible_procedure'(Outer, Home, Name, Arity), Home \== system ),
           (   '$procedure'(Module:Name/Arity, import, none)
           ->  '$set_procedure'(Module:Name/Arity, import, Home:Name/Arity)
           ;   true
           )).

% Runs Goal between the setup and the cleanup. Ran is true, blocked or skipped.
prepared(Module, Options, Goal, Ran) :-
    (   memberchk(blocked(_), Options) -> Ran = blocked
    ;   memberchk(condition(Condition), Options), \+ Module:Condition -> Ran = skipped
    ;   option(setup(Setup), Options, true),
        option(cleanup(Cleanup), Options, true),
        setup_call_cleanup(Module:Setup, once(Goal), Module:Cleanup),
        Ran = true
    ).

test_verdict(Module, Name, Verdict) :-
    '$clause'(Module:'$test'(Name, Options, Place), Body, _),
    (   memberchk(forall(Generator), Options) -> call(Module:Generator) ; true ),
    (   catch(prepared(Module, Options, judge(Options, Module, Body, Fault), Ran), Ball,
              ( Ran = true, Fault = threw(Ball) ))
    ->  true
    ;   Ran = true, Fault = failed
    ),
    (   Ran \== true -> Verdict = Ran
    ;   var(Fault) -> Verdict = passed
    ;   Verdict = failed, report(Fault, Name, Place)
    ).

% Leaves Fault unbound if the test does what its options ask.
judge(Options, Module, Body, Fault) :-
    (   member(Option, Options), expected_ball(Option, Expected)
    ->  catch(( Module:Body, Fault = wrong(no_exception, Expected) ), Ball,
              ( subsumes_term(Expected, Ball) -> true ; throw(Ball) ))
    ;   ( memberchk(fail, Options) ; memberchk(false, Options) )
    ->  ( Module:Body -> Fault = wrong(success, failure) ; true )
    ;   member(Option, Options), Option =.. [How, Check], memberchk(How, [all, set])
    ->  Check =.. [Comparison, Template, Wanted],
        findall(Template, Module:Body, All),
        (   How == set -> sort(All, Found), sort(Wanted, Right) ; Found = All, Right = Wanted ),
        (   call(Comparison, Found, Right) -> true ; Fault = wrong(Found, Right) )
    ;   once(Module:Body),
        (   member(Option, Options), answer_check(Option, Check), \+ Module:Check
        ->  Fault = untrue(Check)
        ;   true
        )
    ).

expected_ball(throws(Ball), Ball).
expected_ball(error(Formal), error(Formal, _)).
expected_ball(error(Formal, Context), error(Formal, Context)).

answer_check(true(Check), Check).
answer_check(Check, Check) :- compound(Check), compound_name_arity(Check, _, 2).

report(Fault, Name, Place) :-
    fault_text(Fault, Format, Arguments),
    '$print_message'(error, format("test ~q ~@", [Name, format(Format, Arguments)]), Place).

fault_text(failed, "failed", []).
fault_text(untrue(Check), "gave a wrong answer: ~p is false", [Check]).
fault_text(wrong(Found, Wanted), "gave ~p instead of ~p", [Found, Wanted]).
fault_text(threw(Ball), "threw: ~w", [Text]) :- '$message_text'(Ball, Text).
