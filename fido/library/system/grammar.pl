% Definite clause grammars: the translation of rules, and phrase/2,3.

:- meta_predicate((phrase(//, ?), phrase(//, ?, ?), call_dcg(//, ?, ?))).

%!  dcg_translate_rule(+Rule, -Clause)
%   Clause is what the grammar rule `Head --> Body` stands for.
dcg_translate_rule((Left --> Body), (Head :- Goal)) :-
    (   nonvar(Left), Left = (NonTerminal, PushBack)
    ->  '$non_terminal'(NonTerminal, S0, S, Head),
        '$grammar_body'(Body, S0, S1, Parse),
        '$terminals'(PushBack, S, S1, Push),
        Goal = (Parse, Push)
    ;   '$non_terminal'(Left, S0, S, Head),
        '$grammar_body'(Body, S0, S, Goal)
    ).

'$grammar_body'(Body, S0, S, phrase(Body, S0, S)) :- var(Body), !.
'$grammar_body'((A, B), S0, S, (GoalA, GoalB)) :- !,
    '$grammar_body'(A, S0, S1, GoalA),
    '$grammar_body'(B, S1, S, GoalB).
'$grammar_body'((A ; B), S0, S, (GoalA ; GoalB)) :- !,
    '$grammar_body'(A, S0, S, GoalA),
    '$grammar_body'(B, S0, S, GoalB).
'$grammar_body'('|'(A, B), S0, S, Goal) :- !,
    '$grammar_body'((A ; B), S0, S, Goal).
'$grammar_body'((A -> B), S0, S, (GoalA -> GoalB)) :- !,
    '$grammar_body'(A, S0, S1, GoalA),
    '$grammar_body'(B, S1, S, GoalB).
'$grammar_body'((A *-> B), S0, S, (GoalA *-> GoalB)) :- !,
    '$grammar_body'(A, S0, S1, GoalA),
    '$grammar_body'(B, S1, S, GoalB).
'$grammar_body'(\+ A, S0, S, (\+ Goal, S = S0)) :- !,
    '$grammar_body'(A, S0, _, Goal).
'$grammar_body'(Module:Body, S0, S, Goal) :- !,
    (   atom(Module)
    ->  Goal = Module:Inner,
        '$grammar_body'(Body, S0, S, Inner)
    ;   Goal = phrase(Module:Body, S0, S)
    ).
'$grammar_body'({}, S0, S, S0 = S) :- !.
'$grammar_body'({Goal}, S0, S, (Goal, S = S0)) :- !.
'$grammar_body'(!, S0, S, (!, S = S0)) :- !.
'$grammar_body'(Body, S0, S, Goal) :-
    (   '$is_terminals'(Body)
    ->  '$terminals'(Body, S0, S, Goal)
    ;   '$non_terminal'(Body, S0, S, Goal)
    ).

'$is_terminals'([]).
'$is_terminals'([_|_]).
'$is_terminals'(String) :- string(String).

'$terminals'(Terminals, S0, S, S0 = List) :-
    (   string(Terminals)
    ->  string_codes(Terminals, Items)
    ;   '$must_be'(list, Terminals),
        Items = Terminals
    ),
    '$append'(Items, S, List).

'$non_terminal'(NonTerminal, S0, S, Goal) :-
    '$must_be'(callable, NonTerminal),
    (   NonTerminal = Module:Inner
    ->  Goal = Module:InnerGoal,
        '$non_terminal'(Inner, S0, S, InnerGoal)
    ;   '$grammar_control'(NonTerminal)
    ->  throw(error(permission_error(define, dcg_nonterminal, NonTerminal), _))
    ;   '$extend'(NonTerminal, [S0, S], Goal)
    ).

'$grammar_control'([]).
'$grammar_control'([_|_]).
'$grammar_control'((_, _)).
'$grammar_control'((_ ; _)).
'$grammar_control'('|'(_, _)).
'$grammar_control'((_ -> _)).
'$grammar_control'((_ *-> _)).
'$grammar_control'(\+ _).
'$grammar_control'({}).
'$grammar_control'({_}).
'$grammar_control'(!).

%!  phrase(:Body, ?List)
%   True if the grammar body describes the whole of List.
phrase(Body, List) :- phrase(Body, List, []).

%!  phrase(:Body, ?List, ?Rest)
%   True if the grammar body describes List up to Rest.
phrase(Body, List, Rest) :-
    '$phrase_input'(List),
    '$phrase_input'(Rest),
    call_dcg(Body, List, Rest).

'$phrase_input'(List) :- var(List), !.
'$phrase_input'([]) :- !.
'$phrase_input'([_|_]) :- !.
'$phrase_input'(Other) :- throw(error(type_error(list, Other), _)).

%!  call_dcg(:Body, ?State0, ?State)
%   As phrase/3, for states that need not be lists.
call_dcg(Qualified, S0, S) :-
    strip_module(Qualified, Module, Body),
    (   callable(Body), \+ '$grammar_control'(Body)
    ->  call(Module:Body, S0, S)
    ;   '$must_be'(nonvar, Body),
        '$grammar_body'(Body, Start, End, Goal),
        Start = S0,
        End = S,
        call(Module:Goal)
    ).
