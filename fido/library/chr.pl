% Constraint Handling Rules, under the refined operational semantics.
%
% chr/reading.pl gathers a file's declarations and rules. When the file ends, chr/occurrences.pl turns
% them into clauses, which then go through the compiler as any others. Those clauses keep the store
% by the built-ins of wam/constraints/chr/, and this file wakes them when a variable is bound.
:- module(chr, [ find_chr_constraint/1, current_chr_constraint/1, chr_show_store/1, chr_listing/1,
                 chr_trace/0, chr_notrace/0, chr_leash/1,
                 op(1200, xfx, @), op(1190, xfx, pragma), op(1180, xfx, ==>), op(1180, xfx, <=>),
                 op(1150, fx, chr_constraint), op(1150, fx, chr_type), op(1150, fx, ?),
                 op(1150, fx, constraints), op(1150, fx, handler), op(1150, fx, chr_declaration),
                 op(1130, xfx, --->), op(1100, xfx, \), op(500, yfx, #) ]).

:- include(chr/reading).
:- include(chr/matching).
:- include(chr/occurrences).
:- include(chr/indexing).
:- include(chr/types).
:- include(chr/tracing).

:- meta_predicate current_chr_constraint(:), chr_listing(:).

% compiled(Module, Name/Arity, Kind, Procedures): the procedures that a constraint was turned into.
:- dynamic compiled/4.

%!  find_chr_constraint(?Constraint)
%   Constraint is in the store of any module.
find_chr_constraint(Constraint) :- stored_constraint(_, Constraint).

%!  current_chr_constraint(:Constraint)
%   Constraint is in the store of its module.
current_chr_constraint(Qualified) :-
    strip_module(Qualified, Named, Term),
    (   nonvar(Term), Term = Module:Constraint -> true ; Module = Named, Constraint = Term ),
    stored_constraint(Module, Constraint).

stored_constraint(Module, Constraint) :-
    (   callable(Constraint) -> functor(Constraint, Name, Arity) ; true ),
    compiled(Module, Name/Arity, Kind, _),
    '$chr_partners'(Kind, 0, [], Suspensions),
    member('$chr'(_, Removed, _, _, _, Stored, _, _), Suspensions),
    var(Removed),
    Constraint = Stored.

%!  chr_show_store(+Module)
%   Prints the constraints in the module's store, one a line.
chr_show_store(Module) :- forall(stored_constraint(Module, Constraint), ( print(Constraint), nl )).

%!  chr_listing(:Indicator)
%   Lists the clauses that the rules for the constraint Name/Arity were turned into.
chr_listing(Qualified) :-
    strip_module(Qualified, Module, Indicator),
    (   compiled(Module, Indicator, _, Procedures)
    ->  forall(member(Procedure, Procedures), listing(Module:Procedure))
    ;   existence_error(chr_constraint, Indicator)
    ).

% The first pass that --passes shows of a constraint.
:- multifile system:'$show_source_pass'/1.
system:'$show_source_pass'(Module:Name/Arity) :-
    compiled(Module, Name/Arity, _, _),
    functor(Constraint, Name, Arity),
    format(";;; Rules~n"),
    forall(( written(_, Module, Heads, Rule), \+ \+ memberchk(head(Constraint, _, _), Heads) ),
           ( numbervars(Rule, 0, _, [singletons(true)]),
             write_term(Rule, [ quoted(true), numbervars(true), spacing(next_argument), module(chr),
                                fullstop(true), nl(true) ]) )),
    format("~n;;; Rules to clauses~n"),
    chr_listing(Module:Name/Arity).

% An answer shows the whole store, in the order in which it was made.
:- multifile system:'$store_goals'/1.
system:'$store_goals'(Goals) :-
    \+ \+ compiled(_, _, _, _),
    findall(Kind, compiled(_, _, Kind, _), Kinds),
    foldl(add_suspensions, Kinds, [], Suspensions),
    sort(1, @<, Suspensions, InOrder),
    convlist(suspended_goal, InOrder, Goals).

add_suspensions(Kind, Others, All) :-
    '$chr_partners'(Kind, 0, [], Suspensions),
    append(Suspensions, Others, All).

suspended_goal('$chr'(_, Removed, _, _, Module, Constraint, _, _), Module:Constraint) :- var(Removed).

attribute_goals(_, Goals, Goals).

% Binding a variable makes its constraints active again: in the order of their declarations, and
% then oldest first. Aliasing wakes those of both.
attr_unify_hook(v(Id, Suspensions, _), Value) :-
    (   nb_current('$chr_guard', guard(Last, Bound)), Id =< Last
    ->  Bound = true
    ;   '$chr_rebound'(Suspensions, Value, Alive),
        (   get_attr(Value, chr, v(_, Merged, _)) -> true ; Merged = Alive ),
        sort(1, @<, Merged, ByAge),
        sort(7, @=<, ByAge, InOrder),
        activate(InOrder)
    ).

activate([]).
activate([Suspension|Suspensions]) :-
    Suspension = '$chr'(_, Removed, _, Kind, Module, _, _, _),
    (   var(Removed) -> call(Module:Kind, Suspension) ; true ),
    activate(Suspensions).

% A guard only asks. While one runs, binding a variable that was in the store before it wakes no
% rule, but is noted; and the guard holds only if it has left the variables of the heads as they were.
% So only an active constraint that is not stored yet has to be searched for variables.
enter_guard(Id, Terms, watch(Variables, Last, Bound, Outer)) :-
    '$chr_last_id'(Last),
    (   var(Id) -> term_variables(Terms, All), not_in_store(All, Last, Variables) ; Variables = [] ),
    (   nb_current('$chr_guard', Outer) -> true ; Outer = none ),
    b_setval('$chr_guard', guard(Last, Bound)).

leave_guard(watch(Variables, Last, Bound, Outer)) :-
    var(Bound),
    term_variables(Variables, All),
    not_in_store(All, Last, Now),
    Now == Variables,
    b_setval('$chr_guard', Outer).

not_in_store([], _, []).
not_in_store([Variable|Variables], Last, Others) :-
    (   get_attr(Variable, chr, v(Id, _, _)), Id =< Last -> Others = Rest ; Others = [Variable|Rest] ),
    not_in_store(Variables, Last, Rest).
