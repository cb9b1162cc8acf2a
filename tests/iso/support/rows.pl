% Turns each row `Goal gives Outcome` into a test case. The goal runs twice: as the body of a
% compiled clause, and through call/1. An outcome is one of:
%
%   true, false            one answer, or none
%   Template = Value       one answer, where Template is a variant of Value
%   all(Template, Values)  these answers, in order
%   error(Formal)          error(Formal, _) is thrown
%   ball(Ball)             Ball is thrown

:- op(1150, xfx, gives).

term_expansion((Goal gives Outcome),
               [(Head :- Goal), (case(Name) :- agrees(Head, Goal, Outcome))]) :-
    copy_term(Goal, Name),
    numbervars(Name, 0, _),
    variant_hash(Goal, Hash),
    term_variables(Goal, Variables),
    Head =.. [Hash|Variables].

agrees(Compiled, Interpreted, Outcome) :-
    \+ \+ has_outcome(Outcome, Compiled),
    has_outcome(Outcome, Interpreted).

has_outcome(true, Goal) :- tap:answers(yes, user:Goal, [yes]).
has_outcome(false, Goal) :- tap:answers(yes, user:Goal, []).
has_outcome(Template = Value, Goal) :- tap:answers(Template, user:Goal, [Value]).
has_outcome(all(Template, Values), Goal) :- tap:answers(Template, user:Goal, Values).
has_outcome(error(Formal), Goal) :- tap:throws(user:(Goal, fail), Formal).
has_outcome(ball(Ball), Goal) :- tap:answers(Found, user:catch((Goal, fail), Found, true), [Ball]).

% Runs a goal with a flag changed, and finds its first answer.
with_flag(Flag, Value, Goal) :-
    current_prolog_flag(Flag, Before),
    setup_call_cleanup(set_prolog_flag(Flag, Value), once(Goal), set_prolog_flag(Flag, Before)).

iso(Goal) :- with_flag(iso, true, Goal).

:- discontiguous(case/1).
:- style_check(-singleton).
