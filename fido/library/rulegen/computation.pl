% Running rules on a small state until none applies, for the confluence test.
%
% A state is a list of entries Number-Constraint. Equations are unifications. Beside it goes
%   run(Disequations, History, NextNumber, StepsLeft).

% rule(Id, Kept, Removed, Goals): its heads are entries.
% occurrence(Id, Entries, Heads): those heads as Entries, in some image and with some head first.
% shape(Constraint, Partners): some occurrence has constraints of these names and arities.
% applicable(Key, Occurrences): which occurrences match the constraints that Key is a ground copy of.
:- dynamic rule/4, occurrence/3, shape/2, applicable/2, symmetries/1.

:- meta_predicate with_program(+, +, 0).
with_program(Rules, Symmetries, Goal) :-
    setup_call_cleanup(true, ( install(Rules, Symmetries), once(Goal) ), uninstall).

install(Rules, Symmetries) :-
    assertz(symmetries(Symmetries)),
    forall(nth1(Id, Rules, Rule), ( set_rule(Id, Rule), add_occurrences(Id, Symmetries) )).

uninstall :-
    maplist(retractall,
            [rule(_, _, _, _), occurrence(_, _, _), shape(_, _), applicable(_, _), symmetries(_)]).

% The heads must be those that the rule had before, if any.
set_rule(Id, rule(_, Kept, Removed, Goals)) :-
    pairs_values(KeptEntries, Kept),
    pairs_values(RemovedEntries, Removed),
    retractall(rule(Id, _, _, _)),
    assertz(rule(Id, KeptEntries, RemovedEntries, Goals)).

rule_heads(Id, Heads) :- rule(Id, Kept, Removed, _), append(Kept, Removed, Heads).

add_occurrences(Id, Symmetries) :-
    findall(occurrence(Id, [Active|Partners], Heads),
            ( rule_heads(Id, Heads),
              maplist(entry_image(Symmetries), Heads, Images),
              select(Active, Images, Partners) ),
            All),
    distinct_variants(All, Occurrences),
    forall(member(Occurrence, Occurrences), ( assertz(Occurrence), add_shape(Occurrence) )).

entry_image(Symmetries, Number-Constraint, Number-Image) :- image(Symmetries, Constraint, Image).

add_shape(occurrence(_, Entries, _)) :-
    maplist(most_general, Entries, [Active|Partners]),
    (   shape(Active, Partners) -> true
    ;   Partners == [] -> asserta(shape(Active, Partners))
    ;   assertz(shape(Active, Partners))
    ).

most_general(_-Constraint, General) :-
    functor(Constraint, Name, Arity),
    functor(General, Name, Arity).

% Final is what a state comes to if the rule is the first to fire, on these heads: `false`,
% `undecided`, or state(Values, Goals), where Values are what has become of the Variables.
final_state(Id, Heads, State, Variables, Steps, Final) :-
    length(State, Count),
    findall(Found, ( fire(Id, Heads, State, [], run([], [], Count, Steps), Reached),
                     outcome(Reached, Variables, Found) ),
            Finals),
    (   Finals = [Final] -> true ; Final = false ).

outcome(undecided, _, undecided).
outcome(Store-Disequations, Variables, state(Variables, Goals)) :-
    pairs_values(Store, Constraints),
    open_disequations(Disequations, Goals, Constraints).

open_disequations([], Goals, Goals).
open_disequations([dif(A, B)|Disequations], Goals, Rest) :-
    (   unifiable(A, B, Bindings)
    ->  (   Bindings = [X = Y] -> Goals = [dif(X, Y)|More] ; Goals = [dif(A, B)|More] )
    ;   Goals = More
    ),
    open_disequations(Disequations, More, Rest).

% No rule applies to the Store alone. The entries of the Queue have yet to be tried.
compute([], Store, run(Disequations, _, _, _), Store-Disequations).
compute([Active|Queue], Store, Run, Reached) :-
    Run = run(_, History, _, _),
    (   applies(Active, Store, Id, Heads),
        \+ has_identical(History, Id-Heads)
    ->  fire(Id, Heads, [Active|Queue], Store, Run, Reached)
    ;   compute(Queue, [Active|Store], Run, Reached)
    ).

applies(Number-Constraint, Store, Id, Heads) :-
    shape(Constraint, Partners),
    pick(Partners, Store, Entries),
    copy_term([Constraint|Partners], Key),
    numbervars(Key, 0, _),
    (   applicable(Key, Occurrences) -> true ; find_applicable(Key, Occurrences) ),
    member(occurrence(Id, [Number-Constraint|Entries], Heads), Occurrences).

pick([], _, []).
pick([Partner|Partners], Store, [Number-Partner|Entries]) :-
    select(Number-Partner, Store, Others),
    pick(Partners, Others, Entries).

find_applicable(Key, Occurrences) :-
    pairs_values(Ground, Key),
    findall(Id, occurrence(Id, Ground, _), Ids0),
    sort(Ids0, Ids),
    findall(occurrence(Id, Entries, Heads),
            ( member(Id, Ids), occurrence(Id, Entries, Heads), \+ Entries \= Ground ),
            Occurrences),
    assertz(applicable(Key, Occurrences)).

has_identical([Element|Elements], Term) :- ( Element == Term -> true ; has_identical(Elements, Term) ).

fire(_, _, _, _, run(_, _, _, 0), undecided) :- !.
fire(Id, Heads, Queue0, Store0, run(Disequations0, History0, Last0, Steps0), Reached) :-
    rule(Id, Kept, Removed, Goals),
    append(Kept, Removed, Heads),
    (   Removed == []
    ->  History = [Id-Heads|History0], Queue1 = Queue0, Store1 = Store0
    ;   History = History0,
        without(Queue0, Removed, Queue1),
        without(Store0, Removed, Store1)
    ),
    tell(Goals, Bound, Disequations0, Disequations, Last0, Last, Queue2, Queue1),
    (   var(Bound)
    ->  Queue = Queue2, Store = Store1
    ;   \+ ( member(dif(A, B), Disequations), A == B ),
        append(Queue2, Store1, Queue), Store = []
    ),
    Steps is Steps0 - 1,
    compute(Queue, Store, run(Disequations, History, Last, Steps), Reached).

without([], _, []).
without([Number-Constraint|Entries], Removed, Left) :-
    (   memberchk(Number-_, Removed) -> Left = Rest ; Left = [Number-Constraint|Rest] ),
    without(Entries, Removed, Rest).

% Runs a body. It sets Bound if it binds a variable, and puts new entries in front of the queue.
tell([], _, Disequations, Disequations, Last, Last, Queue, Queue).
tell([Goal|Goals], Bound, Disequations0, Disequations, Last0, Last, Queue, Older) :-
    (   Goal = (A = B)
    ->  (   A == B -> true ; unify_with_occurs_check(A, B), Bound = true ),
        tell(Goals, Bound, Disequations0, Disequations, Last0, Last, Queue, Older)
    ;   Goal = dif(A, B)
    ->  A \== B,
        tell(Goals, Bound, [Goal|Disequations0], Disequations, Last0, Last, Queue, Older)
    ;   Goal == true
    ->  tell(Goals, Bound, Disequations0, Disequations, Last0, Last, Queue, Older)
    ;   Goal \== false, Goal \== fail,
        Number is Last0 + 1,
        Queue = [Number-Goal|Rest],
        tell(Goals, Bound, Disequations0, Disequations, Number, Last, Rest, Older)
    ).
