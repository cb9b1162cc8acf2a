% Negation that is sound under constraints: it waits for what it cannot yet decide.
:- module(negation, [neg/1]).
:- use_module(library(clpfd)).

:- meta_predicate neg(^).

%!  neg(:Goal)
%   Goal does not hold. If that depends on its variables, this waits as a constraint on them.
%   neg(Y^Goal) means for no Y.
neg(Qualified) :-
    quantified(Qualified, user, Module:Body, Hidden),
    must_be(callable, Body),
    must_be(acyclic, Body),
    term_variables(Hidden, Locals),
    (   Locals == [], is_formula(Body, Module)
    ->  ccfd:'$tell'(#(0, [Body], 0))
    ;   free_variables(Locals, Body, Free),
        with_domains(Free-Locals-Body, Free-Own-Goal, Locals),
        negate(Own, Module:Goal)
    ).

quantified(Term, Outer, Goal, Hidden) :-
    strip_module(Outer:Term, Module, Plain),
    (   nonvar(Plain), Plain = Variables^Inner
    ->  Hidden = [Variables|More], quantified(Inner, Module, Goal, More)
    ;   Hidden = [], Goal = Module:Plain
    ).

free_variables(Locals, Goal, Free) :- term_variables(Locals-Goal, All), append(Locals, Free, All).

% Copies a term. The copies of Variables get their domains, and no other constraints.
with_domains(Term, Copy, Variables) :-
    copy_term_nat(Term-Variables, Plain-Copies),
    maplist(take_domain, Variables, Copies),
    Copy = Plain.

take_domain(Variable, Copy) :- '$same_domain'(Variable, Copy).

% A constraint of library(clpfd) or library(ccfd) that can be reified, or a conjunction of them.
is_formula(Goal, Module) :-
    callable(Goal),
    (   Goal = (A, B)
    ->  is_formula(A, Module), is_formula(B, Module)
    ;   functor(Goal, Name, Arity),
        '$resolve'(Module:Name/Arity, Library),
        reifiable(Library, Names), memberchk(Name, Names),
        \+ '$is_indexical'(Goal)
    ).

reifiable(clpfd, [#=, #\=, #<, #>, #=<, #>=, in, ins, in_set, #\, #/\, #\/, #==>, #<==, #<==>,
                  sum, scalar_product, tuples_in]).
reifiable(ccfd, ['~=', '~\\=', '~<', '~=<', '~>', '~>=', '=~', '\\=~', '<~', '=<~', '>~', '>=~',
                 notin, #, domain_or, interval_or]).

negate(Locals, Goal) :-
    free_variables(Locals, Goal, Free),
    (   Free == []
    ->  \+ holds(Locals, Goal)
    ;   Free = [Last], has_few_values(Last)
    ->  forward_check(Last, Locals, Goal)
    ;   trial(Free, Locals, Goal, Verdict),
        (   Verdict == never -> true ; Verdict == open, wait(Free, Locals, Goal) )
    ).

has_few_values(Variable) :- domvar(Variable), fd_size(Variable, Size), Size \== sup, Size =< 10000.

forward_check(Variable, Locals, Goal) :-
    domain_list(Variable, Values),
    with_domains(Variable-Locals-Goal, Value-Own-Test, Locals),
    findall(Value, ( member(Value, Values), \+ holds(Own, Test) ), Kept),
    '$domain'(Variable, Kept).

wait(Free, Locals, Module:Body) :-
    (   Module == user -> Plain = Body ; Plain = Module:Body ),
    (   Locals == [] -> Shown = Plain ; Locals = [One] -> Shown = One^Plain ; Shown = Locals^Plain ),
    '$new_demon'(neg(Shown), Life, retry(Life, Locals, Module:Body)),
    (   Free = [_] -> Change = domain ; Change = value ),
    '$watch_demon'(Life, Free, Change).

retry(dead, Locals, Goal) :- term_variables(Locals, Open), negate(Open, Goal).

% Whether a goal holds for some values of its variables. An answer that has conditions is labelled.
holds(Locals, Goal) :-
    call_residue_vars(Goal, New),
    term_variables(Locals-New, Variables),
    (   has_conditions(Variables)
    ->  term_attvars(Variables, Reached),
        include(is_finite, Reached, Finite),
        labeling(Finite),
        (   has_conditions(Variables) -> throw(error(undecided_negation(Goal), _)) ; true )
    ;   true
    ).

is_finite(Variable) :- domvar(Variable), fd_size(Variable, Size), Size \== sup.

has_conditions(Variables) :-
    Variables \== [],
    copy_term(Variables, _, Goals),
    member(Goal, Goals),
    \+ ( Goal = clpfd:(_ in Domain), \+ '$is_indexical'(Domain) ),
    !.

% Tries the goal, for a while, on copies that have the domains alone, so that nothing else wakes.
% The verdict is that it `never` holds, or `always`, or that this is `open`.
trial(Free, Locals, Goal, Verdict) :-
    append(Free, Locals, Variables),
    findall(Kind,
            (   with_domains(Free-Locals-Goal, Copies-Own-Test, Variables),
                catch(limit(100, answer_kind(Copies, Own, Test, Kind)), error(Error, Context),
                      ( lacks_values(Error) -> Kind = open ; throw(error(Error, Context)) )),
                (   Kind == always -> ! ; true )
            ),
            Kinds),
    (   Kinds == [] -> Verdict = never ; last(Kinds, Verdict) ).

lacks_values(instantiation_error).
lacks_values(undecided_negation(_)).

answer_kind(Free, Locals, Goal, Kind) :-
    maplist(domain_of, Free, Before),
    call_residue_vars(call_with_inference_limit(Goal, 2000, Result), New),
    (   Result \== inference_limit_exceeded,
        term_variables(Free, Distinct), Distinct == Free,
        maplist(domain_of, Free, Before),
        term_variables(Locals, Own), \+ has_conditions([Free, Own, New])
    ->  Kind = always
    ;   Kind = open
    ).

domain_of(Variable, Domain) :-
    (   domvar(Variable) -> take_domain(Variable, Copy), copy_term(Copy, x, Domain) ; Domain = [] ).

system:'$message'(undecided_negation(_:Goal),
                  "neg/1 cannot tell whether ~@ holds: it leaves constraints on variables that have \c
                   no finite domain", ['$brief'(Goal)]).
