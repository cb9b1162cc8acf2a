% Gathering the declarations and the rules of a file. A rule becomes
%
%   rule(Name, Heads, Guard, Body, Place)
%
% where each head is head(Constraint, kept or removed, active or passive), in the order written.

:- dynamic declared/4.   % (Source, Module, Name/Arity, Place), until the file ends
:- dynamic pending/3.    % (Source, Module, Rule), likewise
:- dynamic argument_mode/4. % (Module, Name/Arity, Position, Mode), such as + or ?(Type)
:- dynamic written/4.    % (Source, Module, Heads, Term), for --passes

:- multifile system:term_expansion/2, system:'$message'/3.

system:term_expansion((:- chr_constraint(Specifications)), []) :- take(declaration(Specifications)).
system:term_expansion((:- constraints(Specifications)), []) :- take(declaration(Specifications)).
system:term_expansion(handler(_), []) :- loading(_, _, _).
system:term_expansion((:- chr_declaration(_)), []) :- loading(_, _, _).
system:term_expansion((:- chr_type(Type)), []) :- loading(_, Module, _), declare_type(Module, Type).
system:term_expansion((:- chr_option(Name, Value)), []) :-
    loading(_, Module, _),
    take_option(Module, Name, Value).
system:term_expansion((Name @ Rule), []) :- take(rule(Name @ Rule)).
system:term_expansion((Rule pragma Pragmas), []) :- take(rule(Rule pragma Pragmas)).
system:term_expansion((Heads <=> Rest), []) :- take(rule(Heads <=> Rest)).
system:term_expansion((Heads ==> Rest), []) :- take(rule(Heads ==> Rest)).
system:term_expansion(begin_of_file, _) :-
    nb_getval('$source', Source),
    forget(Source),
    retractall(written(Source, _, _, _)),
    fail.
system:term_expansion(end_of_file, _) :- nb_getval('$source', Source), finish(Source), fail.

system:'$message'(chr_error(undeclared(Indicator)),
                  "the head of this rule has ~q, which no chr_constraint declares", [Indicator]).
system:'$message'(chr_error(bad_rule(Why)), "this is no CHR rule: ~w", [Why]).
system:'$message'(chr_error(bad_declaration(Term)),
                  "chr_constraint wants Name/Arity or Name(Modes), not ~p", [Term]).
system:'$message'(chr_error(bad_type(Term)),
                  "chr_type wants Type ---> Constructors or Type == Other, not ~p", [Term]).
system:'$message'(chr_error(unknown_type(Type)),
                  "no chr_type declares ~p, so it is taken as any", [Type]).

% Rules count only in a module that imports this library.
loading(Source, Module, Place) :-
    '$source_module'(Module),
    '$procedure'(Module:find_chr_constraint/1, import, Import),
    Import \== none,
    nb_getval('$source', Source),
    b_getval('$term', term(_, Place, _, _)).

take(What) :- loading(Source, Module, Place), take(What, Source, Module, Place).

take(declaration(Specifications), Source, Module, Place) :-
    forall(( conjuncts(Specifications, List), member(Specification, List) ),
           ( declared_indicator(Specification, Indicator, Modes),
             retractall(declared(Source, Module, Indicator, _)),
             assertz(declared(Source, Module, Indicator, Place)),
             retractall(argument_mode(Module, Indicator, _, _)),
             forall(nth1(Position, Modes, Mode),
                    assertz(argument_mode(Module, Indicator, Position, Mode))) )).
take(rule(Term), Source, Module, Place) :-
    parse_rule(Term, Place, Rule),
    assertz(pending(Source, Module, Rule)),
    arg(2, Rule, Heads),
    assertz(written(Source, Module, Heads, Term)).

declared_indicator(Specification, Name/Arity, Modes) :-
    (   nonvar(Specification), Specification = Inner # _
    ->  declared_indicator(Inner, Name/Arity, Modes)
    ;   nonvar(Specification), Specification = Name/Arity, atom(Name), integer(Arity), Arity >= 0
    ->  Modes = []
    ;   callable(Specification), Specification =.. [Name|Modes], maplist(is_mode, Modes)
    ->  length(Modes, Arity)
    ;   throw(error(chr_error(bad_declaration(Specification)), _))
    ).

ground_argument(Module, Indicator, Position) :-
    argument_mode(Module, Indicator, Position, Mode),
    functor(Mode, +, _).

is_mode(Mode) :- callable(Mode), functor(Mode, Sign, Arity), Arity =< 1, memberchk(Sign, [+, -, ?]).

parse_rule(Term, Place, rule(Name, Heads, Guard, Body, Place)) :-
    (   Term = (Name @ Unnamed) -> true ; Name = [], Unnamed = Term ),
    (   nonvar(Unnamed), Unnamed = (Plain pragma Conjunction)
    ->  conjuncts(Conjunction, Pragmas)
    ;   Plain = Unnamed, Pragmas = []
    ),
    split_rule(Plain, Kept, Removed, Right),
    maplist(parse_head(kept, Pragmas), Kept, KeptHeads),
    maplist(parse_head(removed, Pragmas), Removed, RemovedHeads),
    append(KeptHeads, RemovedHeads, Heads),
    (   nonvar(Right), Right = '|'(Guard, Body) -> true ; Guard = true, Body = Right ).

split_rule(Rule, Kept, Removed, Right) :-
    (   nonvar(Rule), Rule = (Left ==> Right)
    ->  conjuncts(Left, Kept), Removed = []
    ;   nonvar(Rule), Rule = (Left <=> Right)
    ->  (   nonvar(Left), Left = (Stay \ Go) -> conjuncts(Stay, Kept) ; Kept = [], Go = Left ),
        conjuncts(Go, Removed)
    ;   throw(error(chr_error(bad_rule('it has neither <=> nor ==>')), _))
    ).

parse_head(Fate, Pragmas, Term, head(Constraint, Fate, Activity)) :-
    (   nonvar(Term), Term = Constraint # Tag -> true ; Constraint = Term ),
    (   \+ callable(Constraint)
    ->  throw(error(chr_error(bad_rule('a head must be a constraint')), _))
    ;   ( Tag == passive ; member(Pragma, Pragmas), Pragma == passive(Tag) )
    ->  Activity = passive
    ;   Activity = active
    ).

conjuncts(Term, List) :- conjuncts(Term, List, []).

conjuncts(Term, List, Rest) :-
    (   nonvar(Term), Term = (First, Second)
    ->  conjuncts(First, List, Middle),
        conjuncts(Second, Middle, Rest)
    ;   List = [Term|Rest]
    ).

forget(Source) :- retractall(declared(Source, _, _, _)), retractall(pending(Source, _, _)).

finish(Source) :-
    once(( declared(Source, Module, _, _) ; pending(Source, Module, _) )),
    findall(Indicator-Place, declared(Source, Module, Indicator, Place), Constraints),
    findall(Rule, pending(Source, Module, Rule), Rules0),
    forget(Source),
    include(heads_are_declared(Constraints), Rules0, Rules),
    maplist(warn_of_unknown_types(Module), Constraints),
    load_program(Module, Constraints, Rules),
    retractall(unchecked(Module)).

heads_are_declared(Constraints, rule(_, Heads, _, _, Place)) :-
    (   member(head(Constraint, _, _), Heads),
        functor(Constraint, Name, Arity),
        \+ memberchk(Name/Arity-_, Constraints)
    ->  '$report'(error(chr_error(undeclared(Name/Arity)), _), Place),
        fail
    ;   true
    ).
