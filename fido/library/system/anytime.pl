% Searches that have something to give if they are stopped: by a time limit, by a timer of their own
% or by an interrupt (wam/prolog/system/time_limits.c).
%
% Best is best(Found, Moment, Gentle). Found is `none` or some(Term), and survives backtracking. The
% rest is the state of the limits as the search began.

'$new_best'(best(none, Moment, Gentle)) :- '$limits_now'(Moment, Gentle).

'$keep_best'(Best, Term) :-
    nb_setarg(1, Best, some(Term)),
    '$stop_gently'(true),
    '$heed_limits'(Best).

% A search within this one may have taken the ball.
'$heed_limits'(best(_, Moment, _)) :-
    (   '$overtime'(Moment, _) -> throw(time_limit_exceeded) ; true ).

% Gives the answers of Goal with the Outcome `done`, and lets each take so many Milliseconds, which
% may be `none`. If Goal is stopped, the last Outcome is stopped(Cause, Found). Extra time is given
% once, so a search that began in it is not stopped, but ends with the ball.
'$anytime'(Goal, Milliseconds, Best, Outcome) :-
    Timer = timer(0),
    Spells = setup_call_cleanup(true, '$in_spells'(Goal, Milliseconds, Timer, Best),
                                '$end_spell'(Timer, Best)),
    catch('$timed'(Spells, Timer, Best, Outcome), time_limit_exceeded, '$stopped'(Best, Outcome)).

'$timed'(Goal, Timer, Best, Outcome) :-
    catch(( Goal, Outcome = done ), '$time_out'(Number),
          (   arg(1, Timer, Number)
          ->  arg(1, Best, Found), Outcome = stopped(time_out, Found)
          ;   throw('$time_out'(Number))
          )).

'$stopped'(best(Found, Moment, _), stopped(Cause, Found)) :-
    (   Found \== none, '$overtime'(Moment, Cause) -> true ; throw(time_limit_exceeded) ).

% A spell lasts from a call or a redo to the next answer.
'$in_spells'(Goal, Milliseconds, Timer, Best) :-
    '$begin_spell'(Milliseconds, Timer),
    call_det(Goal, Last),
    (   arg(1, Best, none) -> true ; '$heed_limits'(Best) ),
    '$end_spell'(Timer, Best),
    (   Last == true
    ->  true
    ;   ( true ; nb_setarg(1, Best, none), '$begin_spell'(Milliseconds, Timer), fail )
    ).

'$begin_spell'(Milliseconds, Timer) :-
    (   Milliseconds == none -> true ; '$start_timer'(Milliseconds, Timer) ).

'$end_spell'(timer(Number), best(_, _, Gentle)) :-
    '$end_time_limit'(Number),
    '$stop_gently'(Gentle).

'$stop_text'(time_limit, 'the time limit is reached').
'$stop_text'(interrupt, interrupted).
