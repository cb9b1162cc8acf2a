% The CHR pass: rules to clauses. An active constraint tries its occurrences in the heads in order,
% each a procedure, and for each partner that a rule needs there is a loop. So, less the suspensions,
%
%   prime(P) \ prime(N) <=> N mod P =:= 0 | true.
%
% gives for its first occurrence, where prime(N) is active,
%
%   'prime/1 #1'(S) :- S holds prime(N), look up the primes Ps, 'prime/1 #1.1'(Ps, S, N).
%   'prime/1 #1.1'([], S, _) :- 'prime/1 #2'(S).
%   'prime/1 #1.1'([T|Ts], S, N) :- T holds prime(P),
%       ( T is alive, T is not S, N mod P =:= 0 -> remove S ; 'prime/1 #1.1'(Ts, S, N) ).
%
% A constraint is stored only when a rule's body could see it, or when it has tried them all.

load_program(Module, Constraints, Rules) :-
    foldl(numbered, Rules, Numbered, 1, _),
    foldl(numbered, Constraints, Ranked, 1, _),
    maplist(constraint_clauses(Module, Numbered, Indexes), Ranked, Definitions),
    once(length(Indexes, _)),
    maplist(load_constraint(Module, Rules, Indexes), Constraints, Definitions).

numbered(Item, Number-Item, Number, Next) :- Next is Number + 1.

% Indexes is an open list of the Kind-Mask pairs that some occurrence looks partners up by.
constraint_clauses(Module, Rules, Indexes, Rank-(Name/Arity-Place), [Place-(Call :- Start)|Clauses]) :-
    functor(Call, Name, Arity),
    kind(Module, Call, Kind),
    findall(Occurrence, occurrence(Rules, Name/Arity, Occurrence), Occurrences0),
    foldl(numbered, Occurrences0, Occurrences, 1, _),
    maplist(occurrence_name(Kind), Occurrences, Names),
    successors(Module, Kind, Indexes, Occurrences, Names, [First|Nexts]),
    foldl(occurrence_clauses(Module, Indexes), Occurrences, Names, Nexts, Clauses, [Place-Wake]),
    activation(Module, called, Call, New, First, Begin),
    Start = ( New = '$chr'(_, _, [], Kind, Module, Call, Rank, _), Begin ),
    functor(Stored, Name, Arity),
    activation(Module, woken, Stored, Old, First, Resume),
    Woken =.. [Kind, Old],
    Wake = (Woken :- Old = '$chr'(_, _, _, _, _, Stored, _, _), Resume).

% How a suspension comes to its first occurrence, and goes on after each: as Suspension-Goal.
successors(Module, Kind, Indexes, Occurrences, Names, Successors) :-
    (   is_indexed(Occurrences)
    ->  maplist(occurrence_path(Module, Indexes), Occurrences, Names, Paths),
        retractall(paths(Kind, _)),
        assertz(paths(Kind, Paths)),
        index(Module, Kind),
        findall(S-'$chr_next'(S, After), nth0(After, [_|Names], _), Successors)
    ;   store_name(Kind, Store),
        append(Names, [Store], All),
        findall(S-Goal, ( member(Next, All), Goal =.. [Next, S] ), Successors)
    ).

activation(Module, When, Constraint, Suspension, First, Goal) :-
    checks(Module, When, Constraint, Checks),
    memberchk(When-Port, [called-call, woken-wake]),
    event(Module, Port, Suspension, Event),
    copy_term(First, Suspension-Start),
    append([Checks, Event, [Start]], Goals),
    conjunction(Goals, Goal).

load_constraint(Module, Rules, Indexes, Name/Arity-Place, Definition) :-
    functor(Call, Name, Arity),
    kind(Module, Call, Kind),
    findall(Mask, member(Kind-Mask, Indexes), Masks),
    store_goal(Kind, Suspension, Store),
    watched_arguments(Module, Rules, Call, Arguments),
    Watched =.. [watched|Arguments],
    Storing = (Store :- Suspension = '$chr'(Id, _, _, _, _, Call, _, _),
                        ( var(Id) -> '$chr_insert'(Suspension, Masks, Watched) ; true )),
    append(Definition, [Place-Storing], Clauses),
    forall(member(Where-Clause, Clauses), '$guarded'('$load_term'(Clause, Module, Where), Where)),
    findall(N/A, ( member(_-(Head :- _), Clauses), functor(Head, N, A) ), Defined),
    list_to_set(Defined, Procedures),
    retractall(compiled(Module, Name/Arity, _, _)),
    assertz(compiled(Module, Name/Arity, Kind, Procedures)).

kind(Module, Constraint, Kind) :-
    functor(Constraint, Name, Arity),
    (   Module == user
    ->  format(atom(Kind), "~w/~d", [Name, Arity])
    ;   format(atom(Kind), "~w:~w/~d", [Module, Name, Arity])
    ).

store_name(Kind, Name) :- atom_concat(Kind, ' store', Name).
store_goal(Kind, Suspension, Goal) :- store_name(Kind, Name), Goal =.. [Name, Suspension].

% The name says which rule it is, so that the stepper and error messages do.
occurrence_name(Kind, Number-occurrence(Order-rule(Rule, _, _, _, _), _), Name) :-
    (   Rule == []
    ->  format(atom(Name), "~w #~d, rule ~d", [Kind, Number, Order])
    ;   format(atom(Name), "~w #~d, rule ~w", [Kind, Number, Rule])
    ).

% Within a rule, the heads that it removes are tried before those that it keeps.
occurrence(Rules, Name/Arity, occurrence(Order-Rule, Position)) :-
    member(Order-Rule, Rules),
    Rule = rule(_, Heads, _, _, _),
    member(Fate, [removed, kept]),
    nth1(Position, Heads, head(Constraint, Fate, active)),
    functor(Constraint, Name, Arity).

% A head that has been matched is Head-s(Suspension, Id, Removed). The context of an occurrence is
%   at(Module, Indexes, Name, Order-Rule, Matched), with Matched for all heads in the rule's order.
occurrence_clauses(Module, Indexes, _-occurrence(Order-Rule, Position), Name, Suspension-Next,
                   [Place-(Entry :- Unpack, Goal)|Clauses], Rest) :-
    Rule = rule(_, Heads, _, _, Place),
    maplist(with_suspension, Heads, Matched),
    nth1(Position, Matched, Active, Partners),
    Active = _-s(Suspension, _, _),
    Entry =.. [Name, Suspension],
    Context = at(Module, Indexes, Name, Order-Rule, Matched),
    unpack(Active, [], Known, Unpack, Tests),
    search(Partners, [loop(Active, Next)], Tests, Known, Context, Goal, Clauses, Rest).

with_suspension(Head, Head-s(_, _, _)).

unpack(head(Constraint, _, _)-s(Suspension, Id, Removed), Known0, [Suspension, Id, Removed|Known],
       Suspension = '$chr'(Id, Removed, _, _, _, Shape, _, _), Tests) :-
    match_head(Constraint, Known0, Known, Shape, Tests).

% Goal goes on from a head whose Tests are still to be made. Loops holds loop(Head, Onward) for the
% heads so far, innermost first, where Onward is the goal that gives that head up.
search([], Loops, Tests, Known, Context, Goal, Clauses, Clauses) :-
    Loops = [loop(_, Onward)|_],
    last(Loops, loop(Active, _)),
    Context = at(Module, _, _, _-rule(_, Heads, Guard, _, _), _),
    ground_variables(Module, Heads, Ground),
    split_guard(Guard, Known, Ground, Active, Quick, Slow),
    firing(Loops, Context, History, Fire),
    append(Slow, History, Conditions),
    append(Tests, Quick, First),
    if_all(Conditions, Fire, Onward, Then),
    if_all(First, Then, Onward, Goal).
search(Partners, Loops, Tests, Known0, Context, Goal, [Place-Ended, Place-Step|Clauses], Rest) :-
    Partners = [_|_],
    Context = at(Module, Indexes, Name, _-rule(_, _, Guard, Body, Place), Matched),
    Loops = [loop(_, Onward)|_],
    best_partner(Partners, Known0, Partner, Others),
    Partner = head(Constraint, _, _)-s(Suspension, _, Removed),
    kind(Module, Constraint, Kind),
    head_key(Constraint, Known0, Mask, Key),
    (   Mask =:= 0 -> true ; memberchk(Kind-Mask, Indexes) ),

    pairs_values(Matched, Suspensions),
    maplist(arg(2), Loops, Onwards),
    known_in(Partners-Guard-Body-Onwards-Suspensions, Known0, Carried),
    length(Loops, Depth),
    format(atom(Loop), "~w, partner ~d", [Name, Depth]),
    maplist(loop_goal(Loop, Carried), [Found, [], [Suspension|More], More], [Start, End, Each, Again]),
    if_all(Tests, ( '$chr_partners'(Kind, Mask, Key, Found), Start ), Onward, Goal),

    unpack(Partner, [More|Known0], Known, Unpack, Matches),
    convlist(differs_from(Partner), Loops, Differences),
    append([var(Removed)|Matches], Differences, PartnerTests),
    Ended = (End :- Onward),
    Step = (Each :- Unpack, Inner),
    search(Others, [loop(Partner, Again)|Loops], PartnerTests, Known, Context, Inner, Clauses, Rest).

loop_goal(Name, Carried, List, Goal) :- Goal =.. [Name, List|Carried].

differs_from(head(This, _, _)-s(_, Id, _), loop(head(That, _, _)-s(_, OtherId, _), _), Id \== OtherId) :-
    functor(This, Name, Arity),
    functor(That, Name, Arity).

if_all([], Then, _, Then).
if_all([Test|Tests], Then, Else, (Condition -> Then ; Else)) :- conjunction([Test|Tests], Condition).

conjunction([Goal|Goals], Conjunction) :-
    (   Goals == [] -> Conjunction = Goal ; Conjunction = (Goal, Rest), conjunction(Goals, Rest) ).

% History is what a propagation rule must still check, and Fire is what the rule then does.
firing(Loops, at(Module, _, _, Order-rule(Rule, _, _, Body, _), Matched), History, Fire) :-
    reverse(Loops, [loop(Active, Next)|PartnerLoops]),
    Active = head(Constraint, Fate, _)-s(Suspension, Id, Removed),
    kind(Module, Constraint, Kind),
    store_goal(Kind, Suspension, Store),
    maplist(suspension_of, Matched, Suspensions),
    convlist(removal, PartnerLoops, Removals),
    resumption(PartnerLoops, Next, Resume),
    Afterwards = ( var(Removed) -> Resume ; true ),
    (   Fate == removed
    ->  History = [],
        Steps = [( var(Id) -> true ; '$chr_remove'(Suspension) ), Body]
    ;   Removals == []
    ->  Firing =.. [fired, Order|Suspensions],
        History = [Store, '$chr_first_firing'(Firing)],
        Steps = [Body, Afterwards]
    ;   History = [],
        Steps = [Store, Body, Afterwards]
    ),
    (   Rule == [] -> Name = Order ; Name = Rule ),
    Applied =.. [applied, Name|Suspensions],
    event(Module, apply, Applied, Event),
    append([['$fire_rule'(Name)], Event, Removals, Steps], Goals),
    conjunction(Goals, Fire).

suspension_of(_-s(Suspension, _, _), Suspension).

removal(loop(head(_, removed, _)-s(Suspension, _, _), _), '$chr_remove'(Suspension)).

% After the body, the search goes on in the outermost loop whose partner has gone.
resumption([], Next, Next).
resumption([loop(head(_, Fate, _)-s(_, _, Removed), Onward)|Inner], _, Goal) :-
    (   ( Inner == [] ; Fate == removed )
    ->  Goal = Onward
    ;   Goal = ( var(Removed) -> Deeper ; Onward ),
        resumption(Inner, Onward, Deeper)
    ).
