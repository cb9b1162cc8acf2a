% Control predicates that stand on the machine's call/N, catch/3 and setup_call_cleanup/3.

:- meta_predicate((once(0), ignore(0), not(0), forall(0, 0), apply(:, +), ^(?, 0),
                   call_cleanup(0, 0), catch_with_backtrace(0, ?, 0), call_det(0, -),
                   with_mutex(+, 0), notrace(0), setup_call_catcher_cleanup(0, 0, ?, 0))).

%!  once(:Goal)
%   Finds the first solution of Goal and no other.
once(Goal) :- call(Goal), !.

%!  ignore(:Goal)
%   Runs Goal once, and succeeds even if it fails.
ignore(Goal) :- call(Goal), !.
ignore(_).

%!  not(:Goal)
%   True if Goal has no solution.
not(Goal) :- \+ call(Goal).

%!  forall(:Condition, :Action)
%   True if Action holds for every solution of Condition.
forall(Condition, Action) :- \+ (call(Condition), \+ call(Action)).

%!  apply(:Goal, +Arguments)
%   Calls Goal with a list of further arguments.
apply(Goal, Arguments) :-
    '$must_be'(list, Arguments),
    Call =.. [call, Goal|Arguments],
    call(Call).

%!  ^(?Variable, :Goal)
%   Calls Goal; inside bagof/3 and setof/3 it keeps Variable from grouping the solutions.
_ ^ Goal :- call(Goal).

%!  call_cleanup(:Goal, :Cleanup)
%   Runs Cleanup as soon as Goal has finished, in whatever way.
call_cleanup(Goal, Cleanup) :- setup_call_cleanup(true, Goal, Cleanup).

%!  setup_call_catcher_cleanup(:Setup, :Goal, ?Catcher, :Cleanup)
%   Runs Cleanup only if Catcher unifies with how Goal ended: exit, fail, ! or exception(Ball).
setup_call_catcher_cleanup(Setup, Goal, Catcher, Cleanup) :-
    Ending = ending(fail),
    setup_call_cleanup(Setup, '$note_ending'(Goal, Ending),
                       ( arg(1, Ending, Catcher) -> Cleanup ; true )).

'$note_ending'(Goal, Ending) :-
    catch(call_det(Goal, Last), Ball, ( nb_setarg(1, Ending, exception(Ball)), throw(Ball) )),
    (   Last == true -> setarg(1, Ending, exit) ; setarg(1, Ending, !) ).

%!  abort
%   Throws a ball that ends the query or the load.
abort :- throw('$aborted').

%!  call_det(:Goal, -Deterministic)
%   Calls Goal, and tells with true or false whether this solution left no choice point.
call_det(Goal, Deterministic) :-
    call_cleanup(Goal, Done = true),
    (   Done == true -> Deterministic = true ; Deterministic = false ).

%!  catch_with_backtrace(:Goal, ?Catcher, :Recovery)
%   The same as catch/3.
catch_with_backtrace(Goal, Catcher, Recovery) :- catch(Goal, Catcher, Recovery).

%!  with_mutex(+Mutex, :Goal)
%   Runs Goal once: a machine has one thread.
with_mutex(_, Goal) :- call(Goal), !.

%!  notrace(:Goal)
%   Runs Goal once.
notrace(Goal) :- call(Goal), !.

%!  \=(@Term1, @Term2)
%   True if the terms do not unify.
X \= Y :- \+ X = Y.

% What a woken demon runs (wam/constraints/coroutines/demons.c).
'$run_demon'(demon(Life, Goal)) :- ( var(Life) -> call(Goal) ; true ).
