% Random models, searched by workers that begin at once and trade jobs at every node.
:- ensure_loaded('../../learning/lib/models').

alone(Goal) :- '$with_workers'(1, user:Goal).
together(Goal) :- '$with_workers'(3, user:Goal).

same_answers(Goals, Template, Search) :-
    answers_of(Goals, Template, alone(Search), Wanted),
    answers_of(Goals, Template, together(Search), Found),
    ( has_choices(Goals), Search \= labeling([], _) -> Sort = sort ; Sort = msort ),
    maplist(Sort, [Found, Wanted], [FoundSorted, WantedSorted]),
    agree(Search, FoundSorted, WantedSorted).

same_optimum(Goals, Cost, C, Search) :-
    answers_of(Goals, C, once(( C #= Cost, alone(Search) )), Wanted),
    answers_of(Goals, C, once(( C #= Cost, together(Search) )), Found),
    agree(Search, Found, Wanted).

check_workers(model(Vars, Goals, Cost)) :-
    random_between(0, 2, Left),
    length(Unlabelled, Left),
    append(Part, Unlabelled, Vars),
    forall(member(Search, [labeling([], Part), labeling([ff, bisect], Vars), labeling([learn], Vars),
                           labeling([auto], Part), restless(Part, [free]),
                           restless(Part, [rest(Vars)])]),
           same_answers(Goals, Part, Search)),
    forall(member(Search, [labeling([min(C)], Vars), labeling([auto, max(C)], Vars)]),
           same_optimum(Goals, Cost, C, Search)).

check_workers(Kind, First, Last) :-
    set_prolog_flag('$restless_workers', true),
    kinds(Kind, Kinds),
    forall(between(First, Last, Seed),
           (   set_random(seed(Seed)),
               model(Kinds, Model),
               catch(check_workers(Model), Ball, throw(failed(Seed, Ball, Model)))
           )).
