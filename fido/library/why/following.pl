% Following a goal that is known to fail, to find which of its steps is to blame.
%
% This is an interpreter. Each goal has a slot that survives backtracking, for the blame of the
% failure within it that had got furthest. A goal that fails without any answer hands that on to its
% caller, or else takes the blame itself. So failures that the program recovers from are forgotten.
%
% A Site is site(Place, Path, Key, Calls, Slot): the place of a clause; the argument numbers that
% lead from its body to a goal, the last first; that goal's name and arity; and the calls that are
% under way, the innermost first. A Blame is blame(Steps, Cause, Origin), where Cause is goal(Goal)
% or constraints(Number), and Origin is what origin/2 keeps of a site.
%
% The global variable '$following' holds run(Phase, Steps, Site, Last, Shadows). Phase is
% `modelling` until a search begins; the last two are those of shadows.pl.

% Fails if the goal does not fail again.
blame_for(Goal, Place, Phase, Blame) :-
    Slot = slot(none),
    Site = site(Place, [], none, [], Slot),
    \+ ( b_setval('$following', run(Phase, 0, Site, 0, [])),
         with_output_to(string(_), follow_body(Goal, user, Site)) ),
    arg(1, Slot, Blame).

% A cut takes effect when backtracking reaches it.
follow_body(Body, Module, Site) :- catch(follow(Body, Module, Site), '$cut', fail).

follow(Goal, _, _) :- var(Goal), !, instantiation_error(Goal).
follow(true, _, _) :- !.
follow(!, _, _) :- !, ( true ; throw('$cut') ).
follow(Module:Goal, _, Site) :- !, follow(Goal, Module, Site).
follow((A, B), Module, Site) :- !, follow_part(1, A, Module, Site), follow_part(2, B, Module, Site).
follow(Goal, _, Site) :- as_relation(Goal, Relation), !, step(Relation, clpfd, Site).
follow((A ; B), Module, Site) :- !,
    inside(1, Site, Left),
    (   A = (If -> Then)
    ->  (   test(If, Module, Left) -> follow_part(2, Then, Module, Left)
        ;   follow_part(2, B, Module, Site)
        )
    ;   A = (If *-> Then)
    ->  (   test(If, Module, Left) *-> follow_part(2, Then, Module, Left)
        ;   follow_part(2, B, Module, Site)
        )
    ;   either(A, B, Module, Site)
    ).
follow((If -> Then), Module, Site) :- !,
    inside(1, Site, Left),
    ( follow_body(If, Module, Left) -> follow_part(2, Then, Module, Site) ).
follow((If *-> Then), Module, Site) :- !, follow((call(If), Then), Module, Site).
follow(Goal, Module, Site) :- step(Goal, Module, Site).

either(A, B, Module, site(Place, Path, Key, Calls, Outer)) :-
    Slot = slot(none),
    Site = site(Place, Path, Key, Calls, Slot),
    (   ( follow_part(1, A, Module, Site) ; follow_part(2, B, Module, Site) )
    *-> true
    ;   arg(1, Slot, Blame), Blame \== none, offer_blame(Blame, Outer), fail
    ).

follow_part(Number, Goal, Module, Site) :- inside(Number, Site, Inner), follow(Goal, Module, Inner).

inside(Number, site(Place, Path, Key, Calls, Slot), site(Place, [Number|Path], Key, Calls, Slot)).

test(Goal, Module, site(Place, Path, Key, Calls, _)) :-
    follow_body(Goal, Module, site(Place, [1|Path], Key, Calls, slot(none))).

% What library(clpfd) has made of a relation (clpfd/inlining.pl).
as_relation(Goal, Relation) :-
    nonvar(Goal), Goal = (First ; Else), nonvar(First), nonvar(Else), First = (_ -> Then),
    (   Else = '$post'(Relation)
    ->  true
    ;   Else = (_ ; Last), nonvar(Last), Last = '$post'(Relation),
        ( Relation = #=(X, Y) ; Relation = #=(Y, X) ), Then == (X is Y)
    ).

step(Goal, Module, site(Place, Path, Given, Calls, Outer)) :-
    b_getval('$following', Run),
    arg(2, Run, Before),
    Steps is Before + 1,
    setarg(2, Run, Steps),
    functor(Goal, Name, Arity),
    (   Given = closure(Key) -> true ; Key = Name/Arity ),
    Slot = slot(none),
    Site = site(Place, Path, Key, Calls, Slot),
    setarg(3, Run, Site),
    (   '$resolve'(Module:Name/Arity, Home) -> once(kind(Goal, Home, Kind)) ; Kind = plain ),
    (   perform(Kind, Goal, Module, Run, Site)
    *-> true
    ;   arg(1, Slot, Inner), Inner \== none, \+ absorbs_failures(Name)
    ->  offer_blame(Inner, Outer), fail
    ;   is_further(Steps, Outer),
        with_values(Goal, Valued), abridged(Valued, Short), origin(Site, Origin),
        offer_blame(blame(Steps, goal(Short), Origin), Outer), fail
    ).

absorbs_failures(Name) :-
    memberchk(Name, [\+, not, findall, aggregate_all, include, exclude, partition]).

is_further(Steps, slot(Blame)) :- \+ ( Blame = blame(Earlier, _, _), Earlier >= Steps ).

offer_blame(Blame, Slot) :-
    (   arg(1, Blame, Steps), is_further(Steps, Slot) -> nb_setarg(1, Slot, Blame) ; true ).

perform(clauses(Home), Goal, Module, _, site(_, _, _, Calls, Slot)) :- !,
    (   Home \== Module, '$meta_head'(Goal, Home, Head)
    ->  mapargs(qualified(Module), Head, Goal, Call)
    ;   Call = Goal
    ),
    (   Calls = [Last|Outer], same_functor(Last, Goal) -> true ; Outer = Calls ),
    catch(( '$clause'(Home:Call, Body, Place),
            follow(Body, Home, site(Place, [], none, [Goal|Outer], Slot)) ),
          '$cut', fail).
perform(meta(Home), Goal, Module, Run, Site) :- !,
    (   Goal = named(Name, _)
    ->  Site = site(Place, Path, Key, Calls, Slot),
        setarg(3, Run, site(Place, Path, Key, [named(Name)|Calls], Slot))
    ;   true
    ),
    meta_specifiers(Goal, Home, Specifiers),
    Goal =.. [Functor|Arguments],
    foldl(followed(Module), Specifiers, Arguments, Followed, 1, _),
    Call =.. [Functor|Followed],
    call(Module:Call).
perform(Kind, Goal, Module, Run, Site) :-
    (   arg(1, Run, modelling) -> perform_on_shadows(Kind, Goal, Module, Run, Site)
    ;   call(Module:Goal)
    ).

qualified(Module, Specifier, Argument, Qualified) :-
    (   '$meta_bit'(Specifier, 1) -> Qualified = Module:Argument ; Qualified = Argument ).

% ---- Goals that the library calls come back here, and find their site in the run.

meta_specifiers(Goal, Home, Specifiers) :-
    Goal =.. [Name, _|Others],
    length(Others, Count),
    findall(?, member(_, Others), Plain),
    (   memberchk(Name, [call, \+]) -> Specifiers = [Count|Plain]
    ;   Name == (>>) -> Plain = [_|Rest], Specifiers = [?, 0|Rest]
    ;   '$meta_head'(Goal, Home, Head), Head =.. [_|Specifiers]
    ).

followed(Module, Specifier, Argument, Followed, Number, Next) :-
    Next is Number + 1,
    (   Specifier == (^), nonvar(Argument), Argument = Hidden^Goal
    ->  Followed = Hidden^Inner, followed(Module, ^, Goal, Inner, Number, _)
    ;   ( integer(Specifier) ; Specifier == (^) )
    ->  Followed = why:resume(Number, Module:Argument)
    ;   Specifier == (//)
    ->  Followed = why:resume_grammar(Module:Argument)
    ;   Followed = Argument
    ).

resume(Number, Goal) :- resumed(inside(Number), Goal).
resume(_, Closure, A) :- resume_closure(Closure, [A]).
resume(_, Closure, A, B) :- resume_closure(Closure, [A, B]).
resume(_, Closure, A, B, C) :- resume_closure(Closure, [A, B, C]).
resume(_, Closure, A, B, C, D) :- resume_closure(Closure, [A, B, C, D]).
resume(_, Closure, A, B, C, D, E) :- resume_closure(Closure, [A, B, C, D, E]).
resume(_, Closure, A, B, C, D, E, F) :- resume_closure(Closure, [A, B, C, D, E, F]).
resume(_, Closure, A, B, C, D, E, F, G) :- resume_closure(Closure, [A, B, C, D, E, F, G]).

resume_closure(Qualified, Arguments) :-
    strip_module(Qualified, Module, Closure),
    must_be(callable, Closure),
    '$extend'(Closure, Arguments, Goal),
    (   functor(Goal, >>, _) -> resumed(lambda_site(Arguments), Module:Goal)
    ;   resumed(closure_site, Module:Goal)
    ).

resume_grammar(Module:Body, List, Rest) :-
    dcg_translate_rule((rule --> Body), (rule(List, Rest) :- Goal)),
    resumed(closure_site, Module:Goal).

% The goal that is made of a closure stands in no clause, so it counts as the goal that called it.
closure_site(site(Place, Path, Key, Calls, Slot), site(Place, Path, closure(Key), Calls, Slot)).

lambda_site(Arguments, site(Place, Path, Key, Calls, Slot),
            site(Place, [1|Path], Key, [Call|Calls], Slot)) :-
    Call =.. [lambda|Arguments].

resumed(Enter, Goal) :-
    b_getval('$following', Run),
    arg(3, Run, Site),
    call(Enter, Site, Inner),
    follow_body(Goal, user, Inner),
    setarg(3, Run, Site).
