% Rules as users write them, and as rule(Name, Kept, Removed, Goals), where the last three are lists
% and Name is [] if there is none.

% Symmetries are Constraint-Image for each symmetry that follows from those declared.
parse_rules(Terms, Rules, Symmetries) :-
    must_be(list, Terms),
    copy_term_nat(Terms, Copies),
    partition(subsumes_term(symmetric(_, _)), Copies, Declarations, Others),
    maplist(parse_symmetry, Declarations, Generators),
    close_symmetries(Generators, Generators, [], Symmetries),
    maplist(parse_rule, Others, Rules).

parse_rule(Term, Rule) :-
    must_be(callable, Term),
    (   Term = (Name @ Unnamed) -> must_be(callable, Unnamed) ; Name = [], Unnamed = Term ),
    (   rule_parts(Unnamed, Kept, Removed, Body) -> true ; type_error(rule, Term) ),
    conjuncts(Body, Goals),
    (   subsumes_term('|'(_, _), Body) -> domain_error(rule_without_guard, Term) ; true ),
    append(Kept, Removed, Heads),
    maplist(must_be_constraint, Heads),
    forall(( member(Goal, Goals), \+ is_built_in(Goal) ), must_be_constraint(Goal)),
    copy_term(rule(Name, Kept, Removed, Goals), Rule).

rule_parts((Left ==> Body), Kept, [], Body) :- conjuncts(Left, Kept).
rule_parts((Left <=> Body), Kept, Removed, Body) :-
    (   nonvar(Left), Left = (Stay \ Go) -> conjuncts(Stay, Kept) ; Kept = [], Go = Left ),
    conjuncts(Go, Removed).

is_built_in(Goal) :- nonvar(Goal), memberchk(Goal, [true, false, fail, _ = _, dif(_, _)]).

must_be_constraint(Goal) :-
    must_be(callable, Goal),
    functor(Goal, Name, Arity),
    (   ( is_built_in(Goal) ; '$procedure'(system:Name/Arity, locked, true) )
    ->  domain_error(constraint_or_equation, Goal)
    ;   true
    ).

rule_term(rule(Name, Kept, Removed, Goals), Term) :-
    maplist(conjunction, [Kept, Removed, Goals], [Stay, Go, Body]),
    (   Removed == [] -> Unnamed = (Stay ==> Body)
    ;   Kept == [] -> Unnamed = (Go <=> Body)
    ;   Unnamed = (Stay \ Go <=> Body)
    ),
    (   Name == [] -> Term = Unnamed ; Term = (Name @ Unnamed) ).

conjuncts(Term, Goals) :- chr:conjuncts(Term, Goals).
conjunction(Goals, Term) :- '$conjunction'(Goals, Term).

parse_symmetry(symmetric(Constraint, Image), Symmetry) :-
    (   compound(Constraint), compound(Image),
        Constraint =.. [Name|Arguments], Image =.. [Name|Permuted],
        term_variables(Arguments, Variables), Variables == Arguments,
        msort(Arguments, Sorted), msort(Permuted, Same), Sorted == Same
    ->  copy_term(Constraint-Image, Symmetry)
    ;   domain_error(symmetry, symmetric(Constraint, Image))
    ).

close_symmetries([], _, Symmetries, Symmetries).
close_symmetries([From-To|Waiting], Generators, Known, Symmetries) :-
    (   ( From == To ; member(Symmetry, Known), Symmetry =@= From-To )
    ->  close_symmetries(Waiting, Generators, Known, Symmetries)
    ;   findall(From-Further, member(To-Further, Generators), All, Waiting),
        close_symmetries(All, Generators, [From-To|Known], Symmetries)
    ).

% A constraint is its own first image.
image(_, Constraint, Constraint).
image(Symmetries, Constraint, Image) :-
    member(Symmetry, Symmetries),
    copy_term(Symmetry, Constraint-Image).

% One term of each set of variants, in the order given.
distinct_variants(Terms, Distinct) :-
    findall(Key-N, ( nth1(N, Terms, Key), numbervars(Key, 0, _) ), Keyed),
    sort(1, @<, Keyed, Unique),
    sort(2, @<, Unique, InOrder),
    Table =.. [terms|Terms],
    findall(Term, ( member(_-N, InOrder), arg(N, Table, Term) ), Distinct).
