% What SWI-Prolog runs in several threads, in sequence: a machine has one thread.
:- module(thread, [ concurrent/3, concurrent_maplist/2, concurrent_maplist/3, concurrent_maplist/4,
                    concurrent_forall/2, concurrent_forall/3, concurrent_and/2, concurrent_and/3,
                    first_solution/3 ]).

:- meta_predicate concurrent(+, :, +), concurrent_maplist(1, +), concurrent_maplist(2, +, ?),
                  concurrent_maplist(3, +, ?, ?), concurrent_forall(0, 0), concurrent_forall(0, 0, +),
                  concurrent_and(0, 0), concurrent_and(0, 0, +), first_solution(-, :, +).

%!  concurrent(+Workers, :Goals, +Options)
%   Runs each of a list of goals once.
concurrent(_, Module:Goals, _) :- must_be(list, Goals), maplist(run_once(Module), Goals).

run_once(Module, Goal) :- once(Module:Goal).

%!  concurrent_maplist(:Goal, +List)
%!  concurrent_maplist(:Goal, +List, ?List2)
%!  concurrent_maplist(:Goal, +List, ?List2, ?List3)
%   The first answer of maplist.
concurrent_maplist(Goal, As) :- once(maplist(Goal, As)).
concurrent_maplist(Goal, As, Bs) :- once(maplist(Goal, As, Bs)).
concurrent_maplist(Goal, As, Bs, Cs) :- once(maplist(Goal, As, Bs, Cs)).

%!  concurrent_forall(:Condition, :Action)
%!  concurrent_forall(:Condition, :Action, +Options)
%   The same as forall/2.
concurrent_forall(Condition, Action) :- forall(Condition, Action).
concurrent_forall(Condition, Action, _) :- forall(Condition, Action).

%!  concurrent_and(:Generator, :Test)
%!  concurrent_and(:Generator, :Test, +Options)
%   The conjunction of the two.
concurrent_and(Generator, Test) :- call(Generator), call(Test).
concurrent_and(Generator, Test, _) :- call(Generator), call(Test).

%!  first_solution(-Result, :Goals, +Options)
%   Runs the first of some goals that all find Result. With on_fail(continue), the first that succeeds.
first_solution(_, Module:Goals, Options) :-
    (   option(on_fail(continue), Options) -> member(Goal, Goals) ; Goals = [Goal|_] ),
    call(Module:Goal),
    !.
