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
                       forall(member(Indicator, Indicators),
                              format(":- chr_constraint ~q.~n", [Indicator])),
                       nl,
                       forall(member(Rule, Rules), write_images(Symmetries, Rule))
                   )).

rule_constraint(Rules, Constraint) :-
    member(rule(_, Kept, Removed, Goals), Rules),
    member(Part, [Kept, Removed, Goals]),
    member(Constraint, Part),
    \+ is_built_in(Constraint).

% Images that differ only in the order of their heads and goals are written once.
write_images(Symmetries, rule(Name, Kept0, Removed0, Goals)) :-
    findall(Key-rule(Name, Kept, Removed, Goals),
            ( maplist(image(Symmetries), Kept0, Kept),
              maplist(image(Symmetries), Removed0, Removed),
              findall(Spelling, ( maplist(image(Symmetries), Goals, Body),
                                  spelling(Kept, Removed, Body, Spelling) ), Spellings),
              min_member(Key, Spellings) ),
            Images),
    sort(1, @<, Images, Distinct),
    forall(member(_-Rule, Distinct), write_rule(Rule)).

spelling(Kept, Removed, Goals, Heads-Sorted) :-
    Heads = Stay-Go,
    maplist(few_orders, [Kept, Removed], [Stay, Go]),
    numbervars(Heads-Goals, 0, _),
    msort(Goals, Sorted).

few_orders(List, List).
few_orders([A, B], [B, A]).

write_rule(Rule) :-
    term_singletons(Rule, Singletons),
    maplist(=('$VAR'('_')), Singletons),
    numbervars(Rule, 0, _),
    Rule = rule(Name, Kept, Removed, Goals),
    (   Name == [] -> true ; write_goals([Name]), write(' @ ') ),
    write_goals(Kept),
    (   Kept \== [], Removed \== [] -> write(' \\ ') ; true ),
    write_goals(Removed),
    (   Removed == [] -> write(' ==> ') ; write(' <=> ') ),
    conjunction(Goals, Body),
    write_part(Body, [fullstop(true), nl(true)]).

write_part(Term, More) :-
    write_term(Term, [ quoted(true), numbervars(true), spacing(next_argument), priority(1000),
                       module(rulegen) | More ]).

write_goals(Goals) :- ( Goals == [] -> true ; conjunction(Goals, Term), write_part(Term, []) ).
