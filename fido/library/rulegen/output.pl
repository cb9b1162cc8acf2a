% Rule sets as CHR programs.

%!  write_rules(+File, +Rules)
%   Writes the rules as a CHR program, which SWI-Prolog runs too.
write_rules(File, Terms) :-
    program_text(Terms, Text),
    setup_call_cleanup(open(File, write, Stream, [encoding(utf8)]), write(Stream, Text), close(Stream)).

%!  load_rules(:Rules)
%   Loads the rules as a CHR program, in place of any that were loaded so into this module. Name another
%   module, as in load_rules(solver:Rules), to keep the facts that they came from.
load_rules(Qualified) :-
    strip_module(Qualified, Module, Terms),
    program_text(Terms, Text),
    atom_concat('rules of ', Module, Source),
    '$remember_text'(Source, Text),
    setup_call_cleanup(open_string(Text, Stream),
                       '$load_stream'(Stream, Source, Module, false),
                       close(Stream)).

program_text(Terms, Text) :-
    parse_rules(Terms, Rules, Symmetries),
    findall(Name/Arity, ( rule_constraint(Rules, Constraint), functor(Constraint, Name, Arity) ), All),
    sort(All, Indicators),
    with_output_to(string(Text),
                   (   format(":- encoding(utf8).~n:- use_module(library(chr)).~n"),
                       forall(member(Name/Arity, Indicators),
                              format(":- chr_constraint((~q)/~d).~n", [Name, Arity])),
                       nl,
                       forall(member(Rule, Rules), write_images(Symmetries, Rule))
                   )).

rule_constraint(Rules, Constraint) :-
    member(rule(_, Kept, Removed, Goals), Rules),
    member(Part, [Kept, Removed, Goals]),
    member(Constraint, Part),
    \+ is_built_in(Constraint).

write_images(Symmetries, rule(Name, Kept0, Removed0, Goals)) :-
    findall(rule(Name, Kept, Removed, Goals),
            ( maplist(image(Symmetries), Kept0, Kept), maplist(image(Symmetries), Removed0, Removed) ),
            Images),
    distinct_variants(Images, Distinct),
    forall(member(Rule, Distinct), write_rule(Rule)).

write_rule(Rule) :-
    rule_term(Rule, Term),
    term_singletons(Term, Singletons),
    maplist(=('$VAR'('_')), Singletons),
    numbervars(Term, 0, _),
    write_term(Term, [ quoted(true), numbervars(true), spacing(next_argument), module(rulegen),
                       fullstop(true), nl(true) ]).
