% On random small relations: each generated rule is valid, and all forms of the solver agree.
:- use_module(library(rulegen)).
:- dynamic r/2, s/3.

values([0, 1, a]).

random_relation(Goal) :-
    retractall(Goal),
    values(Values),
    term_variables(Goal, Arguments),
    forall(( maplist(member_of(Values), Arguments), random(P), P < 0.3 ), assertz(Goal)).

member_of(List, Element) :- member(Element, List).

is_valid(symmetric(Constraint, Image)) :- forall(Constraint, Image).
is_valid(Head ==> Body) :- forall(Head, Body).

random_goal(Variables, Goal) :-
    values(Values),
    append([Variables, Variables, Values], Terms),
    random_member(Goal, [r(_, _), r(_, _), s(_, _, _), s(_, _, _), _ = _]),
    term_variables(Goal, Arguments),
    maplist(random_of(Terms), Arguments).

random_of(List, Element) :- random_member(Element, List).

% The bindings that the goals end with, and then all their solutions.
ending(Module, Variables, Goals, Ending) :-
    values(Values),
    findall(Bindings-Solutions,
            ( maplist(call_in(Module), Goals),
              copy_term_nat(Variables, Bindings),
              findall(Variables, maplist(member_of(Values), Variables), Solutions) ),
            Ending).

call_in(Module, Goal) :- Module:Goal.

solvers_agree :-
    length(Variables, 4),
    length(Goals, 3),
    maplist(random_goal(Variables), Goals),
    ending(original, Variables, Goals, Original),
    ending(simplified, Variables, Goals, Simplified),
    Original =@= Simplified,
    values(Values),
    findall(Variables, ( maplist(member_of(Values), Variables), maplist(call, Goals) ), Solutions),
    (   Original = [_-Found] -> Found == Solutions ; Solutions == [] ).

% A relation with every value keeps them all in the solver's universe.
value(Value) :- values(Values), member(Value, Values).

holds_for(Seed, Options) :-
    set_random(seed(Seed)),
    maplist(random_relation, [r(_, _), s(_, _, _)]),
    propagation_rules([r/2, s/3, value/1], Options, Rules),
    forall(member(Rule, Rules), is_valid(Rule)),
    simplification_rules(Rules, Simplified),
    confluent(Simplified),
    load_rules(original:Rules),
    load_rules(simplified:Simplified),
    forall(between(1, 30, _), solvers_agree).

% Compiling solvers that run so briefly would take most of the time.
holds(Seeds, Options) :-
    set_prolog_flag(compile, lazy),
    forall(between(1, Seeds, Seed), holds_for(Seed, Options)).

case(one_head) :- holds(6, []).
case(disequalities) :- holds(6, [disequalities(true), symmetry(true)]).
case(two_heads) :- holds(3, [pairs([r/2-r/2, r/2-s/3])]).
case(everything) :- holds(2, [heads(2), disequalities(true), symmetry(true)]).
