% Which limits of a projection the others imply.

% Supposes that a limit has this truth. Where several forms must not all be 0, it leaves choices.
assume(Field, Truth, limit(Form, Relation)) :-
    (   Truth == true -> Supposed = Relation ; negation(Relation, Supposed) ),
    assume_form(Field, Supposed, Form).
assume(Field, true, apart(Forms)) :- member(Form, Forms), assume_form(Field, =\=, Form).
assume(Field, false, apart(Forms)) :- maplist(assume_form(Field, =), Forms).

assume_form(Field, Relation, Form) :-
    form_sum(Form, Sum),
    Constraint =.. [Relation, Sum, 0],
    '$linear_suppose'(Field, Constraint).

% A first pass drops what follows from the limits before it, and so keeps the tableau small.
irredundant(Limits, Field, Needed) :-
    findall(Marks, once(maplist(assume_if_new(Field), Limits, Marks)), [New]),
    marked(New, Limits, Fewer),
    needs(Fewer, Field, Needs),
    marked(Needs, Fewer, Needed).

assume_if_new(Field, Limit, Mark) :-
    (   \+ assume(Field, false, Limit)
    ->  Mark = false
    ;   Mark = true,
        (   leaves_choices(Limit) -> true ; once(assume(Field, true, Limit)) )
    ).

marked([], [], []).
marked([Mark|Marks], [Item|Items], Kept) :-
    (   Mark == true -> Kept = [Item|More] ; Kept = More ),
    marked(Marks, Items, More).

% Marks each limit that the tableau and the other marked ones do not imply. Each half is judged with
% the other half assumed, so a limit is assumed as often as the list can be halved.
needs(Limits, Field, Marks) :- needs(Limits, [], Field, Marks).

needs([], _, _, []) :- !.
needs([Limit], Choices, Field, [Mark]) :- !,
    (   \+ \+ ( assume(Field, false, Limit),
                forall(member(Other, Choices), assume(Field, true, Other)) )
    ->  Mark = true
    ;   Mark = false
    ).
needs(Limits, Choices, Field, Marks) :-
    length(Limits, Count),
    Half is Count // 2,
    length(Front, Half),
    append(Front, Back, Limits),
    needs_beside(Front, Back, Choices, Field, FrontMarks),
    marked(FrontMarks, Front, Needed),
    needs_beside(Back, Needed, Choices, Field, BackMarks),
    append(FrontMarks, BackMarks, Marks).

% Finitely many flats cannot cover a convex set unless one does, so each choice is tried alone.
needs_beside(Limits, Others, Choices0, Field, Marks) :-
    partition(leaves_choices, Others, More, Plain),
    append(More, Choices0, Choices),
    findall(Found,
            once(( maplist(assume(Field, true), Plain), needs(Limits, Choices, Field, Found) )),
            [Marks]).

leaves_choices(apart([_, _|_])).

% Says each disjunction of disequations in as few forms as will do, and as a strict inequality if
% the inequalities keep each of the forms to one side of 0.
sharpened(Limits, Field, Sharp) :-
    partition(is_apart, Limits, Aparts, Inequalities),
    (   Aparts == []
    ->  All = Limits
    ;   findall(Plans, once(( maplist(assume(Field, true), Inequalities),
                              maplist(apart_plan(Field), Aparts, Plans) )),
                [Plans]),
        foldl(planned(Field), Aparts, Plans, All, Inequalities)
    ),
    tightest(All, Sharp).

is_apart(apart(_)).

apart_plan(Field, apart(Forms), Plan) :-
    (   \+ assume(Field, false, apart(Forms))
    ->  Plan = redundant
    ;   form_marks(Forms, [], Field, Marks),
        marked(Marks, Forms, Needed),
        (   maplist(form_sign(Field), Needed, Signs) -> true ; Signs = none ),
        Plan = Marks-Signs
    ).

% A form is needed unless it is 0 wherever the others are.
form_marks([], _, _, []).
form_marks([Form|Forms], Kept, Field, [Mark|Marks]) :-
    append(Kept, Forms, Others),
    (   \+ ( assume(Field, false, apart(Others)), assume_form(Field, =\=, Form) )
    ->  Mark = false, form_marks(Forms, Kept, Field, Marks)
    ;   Mark = true, form_marks(Forms, [Form|Kept], Field, Marks)
    ).

form_sign(Field, Form, Sign) :-
    (   \+ assume_form(Field, <, Form) -> Sign = 1 ; \+ assume_form(Field, >, Form), Sign = -1 ).

planned(_, _, redundant) --> !.
planned(Field, apart(Forms), Marks-Signs) -->
    { marked(Marks, Forms, Needed) },
    (   { Signs == none }
    ->  [apart(Needed)]
    ;   { foldl(add_signed, Needed, Signs, 0, Sum), limit_of(Field, Sum > 0, Limit) },
        [Limit]
    ).

add_signed(Form, Sign, Sum, Sum + Part * Sign) :- form_sum(Form, Part).
