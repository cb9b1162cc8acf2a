% Random rules fire alike whether their occurrences are tried in turn or indexed. Rules that can
% never fire, added at the end, make the occurrences many.
:- use_module(library(chr)).

random_head(Variables, Head) :-
    random_member(Name, [p, q]),
    Choices = [0, a, f(_), 2.5|Variables],
    random_member(X, Choices), random_member(Y, Choices),
    Head =.. [Name, X, Y].

random_rule(Number, Rule) :-
    random_between(1, 3, Count), length(Heads, Count),
    maplist(random_head([A, A, A, B, B, B, _, _]), Heads),
    random_member(Guard, [true, true, nonvar(A)]),
    random_member(Body, [write(Number), ( write(Number), A = B ), ( write(Number), B = 0 ), A = 0, dif(A, a)]),
    comma_list(All, Heads),
    (   maybe(0.6) -> Rule = (All ==> Guard | Body)
    ;   Heads = [Kept, Next|Rest], maybe -> comma_list(Gone, [Next|Rest]), Rule = (Kept \ Gone <=> Guard | Body)
    ;   Rule = (All <=> Guard | Body)
    ).

load(Module, Rules) :-
    tmp_file(rules, File),
    setup_call_cleanup(open(File, write, Stream),
                       forall(member(Term, [ (:- use_module(library(chr))), (:- style_check(-singleton)),
                                             (:- chr_constraint p/2, q/2) | Rules ]),
                              format(Stream, "~k.~n", [Term])),
                       close(Stream)),
    consult(Module:File),
    delete_file(File).

% Partners come in the order of their indexes, so only small stores are compared.
outcome(Module, Goals, Text-Store) :-
    findall(T-S, ( with_output_to(string(T), ( maplist([G]>>(Module:G), Goals) -> Held = true ; Held = false )),
                   findall(C, current_chr_constraint(Module:C), All), copy_term_nat(Held-Goals-All, S) ),
            [Text-Store]).

agree(Seed) :-
    set_random(seed(Seed)),
    findall(Rule, ( between(1, 4, Number), random_rule(Number, Rule) ), Rules),
    findall((Head ==> fail), ( between(1, 13, N), member(Head, [p(never, N), q(never, N)]) ), Idle),
    append(Rules, Idle, Padded),
    maplist(atom_concat, [plain, indexed], [Seed, Seed], [Plain, Indexed]),
    load(Plain, Rules), load(Indexed, Padded),
    forall(between(1, 25, _),
           ( length(Posts, 4), maplist(random_head([X, X, Y, Y, Z, Z]), Posts),
             append(Posts, [X = Y, Z = 0], Goals),
             outcome(Plain, Goals, One), outcome(Indexed, Goals, Other),
             ( One =@= Other -> true ; throw(differ(Seed, Goals, One, Other)) ) )).

:- chr_constraint edge/2, ask/2, found/1.
term_expansion(many, Rules) :- findall((edge(X, N) \ ask(X, N) <=> found(N)), between(1, 50, N), Rules).
many.

case(random_rules) :- set_prolog_flag(compile, lazy), forall(between(1, 40, Seed), agree(Seed)).
case(many_partners) :-
    numlist(1, 50, Ns), maplist(edge(X), Ns), ask(X, 3), ask(X, 50), ask(X, 51), ask(_, 4),
    answers(N, find_chr_constraint(found(N)), [50, 3]).
