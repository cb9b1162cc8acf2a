% named/2 and why/2. The goal is run again and again, each time with some of the names left out.
%
% Meanwhile the global variable '$named' holds the trial: listing(Names), a set that takes in all
% names, or only(Names). And '$deciding' tells labeling/2 that any solution will do.

:- meta_predicate named(+, 0), why(0, -).

%!  named(+Name, :Goal)
%   Calls Goal, and gives the constraints that it posts a name for why/2. Name is any ground term.
named(Name, Goal) :-
    must_be(ground, Name),
    (   current_trial(Trial), is_left_out(Trial, Name) -> outline(Goal) ; call(Goal) ).

% A table or a constraint's test would remember what a trial made of it, so none reaches into those.
current_trial(Trial) :- nb_current('$named', Depth-Trial), '$remembering'(Depth).

is_left_out(listing(Names), Name) :- add_nb_set(Name, Names), fail.
is_left_out(only(Names), Name) :- \+ get_assoc(Name, Names, _).

% A goal that is left out still builds its lists and terms, since the rest of the program may walk
% them. It does that on a copy, whose constraints and values stay behind.
outline(Goal) :-
    term_variables(Goal, Variables),
    (   \+ maplist(attvar, Variables),
        copy_term_nat(Variables-Goal, Copies-Copy),
        catch(findall(Plain, ( once(Copy), copy_term_nat(Copies, Plain) ), [Shapes]),
              error(_, _), fail)
    ->  pairs_keys_values(Pairs, Variables, Shapes),
        foldl(claim_variable, Pairs, Claims, []),
        maplist(settle_claim, Claims),
        maplist(take_shape, Pairs)
    ;   true
    ).

% A variable of the copy stands for the first original that has become it.
claim_variable(Variable-Shape, Claims, Rest) :-
    (   var(Shape), \+ attvar(Shape)
    ->  put_attr(Shape, why, claimed), Claims = [Variable-Shape|Rest]
    ;   Claims = Rest
    ).

settle_claim(Variable-Shape) :- del_attr(Shape, why), Shape = Variable.

take_shape(Variable-Shape) :-
    (   ( compound(Shape) ; Shape == [] ), \+ attvar(Variable) -> Variable = Shape ; true ).

%!  why(:Goal, -Names)
%   Goal has no answer, and Names is a sorted, minimal set of the names given by named/2 that cannot
%   hold together with the rest of Goal.
why(Goal, Names) :-
    empty_nb_set(Seen),
    \+ has_answer(Goal, listing(Seen)),
    nb_set_to_list(Seen, List),
    Table =.. [names|List],
    length(List, Count),
    minimal(has_answer_with(Goal, Table), Count, Core, Outcome),
    (   Outcome == done -> true ; print_message(warning, '$not_minimal'(Outcome)) ),
    findall(Name, ( member(Number, Core), arg(Number, Table, Name) ), Found),
    sort(Found, Names).

has_answer_with(Goal, Table, Numbers) :-
    findall(Name-kept, ( member(Number, Numbers), arg(Number, Table, Name) ), Pairs),
    list_to_assoc(Pairs, Names),
    has_answer(Goal, only(Names)).

% If the goal has turned down what a labeling gave, the order of the solutions may matter to it.
% Then only its own search can tell.
has_answer(Goal, Trial) :-
    '$remembering'(Depth),
    b_setval('$named', Depth-Trial),
    State = deciding(false),
    with_output_to(string(_),
                   (   b_setval('$deciding', State), catch(Goal, '$turned_down', fail)
                   ;   arg(1, State, true), b_setval('$deciding', []), call(Goal)
                   )).

is_deciding :- nb_current('$deciding', deciding(_)), current_trial(_).

% A goal that the search wakes may have a search of its own, which is run as it stands.
decide(Vars, Selection, Choice) :-
    b_getval('$deciding', State),
    (   current_trial(listing(_)) -> '$must_be_finite'(Vars) ; true ),
    b_setval('$deciding', []),
    solve_finite(Vars, Selection, Choice),
    b_setval('$deciding', State),
    nb_setarg(1, State, true),
    (   true ; throw('$turned_down') ).
