% The tracer prints a line for each event. It never stops: the stepper does that.

%!  chr_trace
%   Prints each call, waking, insertion and removal of a constraint, and each rule that applies.
chr_trace :- '$chr_tracing'(true).

%!  chr_notrace
%   Ends chr_trace/0.
chr_notrace :- '$chr_tracing'(false).

%!  chr_leash(+Ports)
%   Checks a list of ports, or none, off, all, full or default. The tracer stops at none.
chr_leash(Ports) :-
    (   atom(Ports), memberchk(Ports, [none, off, all, full, default]) -> true
    ;   is_list(Ports) -> maplist(must_be_port, Ports)
    ;   must_be_port(Ports)
    ).

must_be_port(Port) :-
    must_be(atom, Port),
    (   memberchk(Port, [call, exit, fail, redo, wake, try, apply, insert, remove]) -> true
    ;   domain_error(chr_port, Port)
    ).

show_event(Port, What) :-
    upcase_atom(Port, Label),
    format(user_error, "CHR: ~w~t~12|~@~n", [Label, show_subject(What)]).

show_subject(Suspension) :-
    Suspension = '$chr'(Id, _, _, _, _, Constraint, _, _),
    !,
    print(Constraint),
    (   var(Id) -> true ; format(" #~d", [Id]) ).
show_subject(Firing) :-
    Firing =.. [_, Rule, First|Others],
    format("rule ~w to ~@", [Rule, show_subject(First)]),
    forall(member(Suspension, Others), format(", ~@", [show_subject(Suspension)])).

% The goals that report an event: none where tracing is off for good.
event(Module, Port, What, Goals) :-
    (   unchecked(Module) -> Goals = [] ; Goals = ['$chr_event'(Port, What)] ).
