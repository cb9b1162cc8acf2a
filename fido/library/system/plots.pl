% What counting and plotting a query need of the library.

% Calls a query's goal. Counts and recordings take in this goal and no more (wam/trace/gate.h).
'$observed'(Goal, Names) :-
    (   '$gate_is_shut'
    ->  setup_call_cleanup(true, '$through_gate'(Goal, Names), '$shut_gate')
    ;   call(Goal)
    ).
