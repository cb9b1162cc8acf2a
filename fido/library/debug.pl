% Assertions, and messages that are turned on by topic.
:- module(debug, [assertion/1, debug/1, nodebug/1, debug/3, debugging/1, debugging/2]).

:- meta_predicate assertion(0), debug(+, +, :).
:- dynamic topic/1.

%!  assertion(:Goal)
%   Throws an assertion_error unless Goal has a solution. It binds nothing.
assertion(Goal) :-
    (   catch(\+ \+ Goal, error(Formal, Context), broken(error(Formal, Context), Goal))
    ->  true
    ;   broken(fail, Goal)
    ).

broken(Reason, Goal) :- throw(error(assertion_error(Reason, Goal), _)).

:- multifile system:'$message'/3.
system:'$message'(assertion_error(fail, Goal), "assertion failed: ~@", ['$name'(Goal)]).
system:'$message'(assertion_error(Error, Goal), "assertion failed: ~@ (~w)",
                  ['$name'(Goal), Text]) :-
    message_to_string(Error, Text).

%!  debug(+Topic)
%   Turns on the messages whose topic unifies with Topic.
debug(Topic) :- nodebug(Topic), assertz(topic(Topic)).

%!  nodebug(+Topic)
%   Turns off the messages whose topic unifies with Topic.
nodebug(Topic) :- retractall(topic(Topic)).

%!  debugging(?Topic)
%   Topic is turned on.
debugging(Topic) :- topic(Topic).

%!  debugging(+Topic, ?Truth)
%   Truth tells with true or false whether Topic is turned on.
debugging(Topic, Truth) :- ( topic(Topic) -> Truth = true ; Truth = false ).

%!  debug(+Topic, +Format, :Arguments)
%   Prints a line on user_error, as format/2 would, if Topic is turned on.
debug(Topic, Format, Arguments) :-
    (   \+ topic(Topic)
    ->  true
    ;   format(string(Text), Format, Arguments),
        print_message(debug(Topic), format("~w", [Text]))
    ).
