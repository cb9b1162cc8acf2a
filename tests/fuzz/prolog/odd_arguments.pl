% Calls the built-ins on terms, text and clauses with random odd arguments: cyclic, deep, huge or
% constrained. Any answer or error will do; a crash or a call that ignores a time limit is a fault.
%
%     build/fido tests/fuzz/prolog/odd_arguments.pl -g 'sweep(1, 200)'

names([ =, ==, @<, compare, =@=, ?=, subsumes_term, unifiable, unify_with_occurs_check, same_term,
        functor, arg, =.., compound_name_arity, compound_name_arguments, copy_term, copy_term_nat,
        duplicate_term, setarg, nb_setarg, ground, nonground, acyclic_term, term_variables,
        term_attvars, term_singletons, numbervars, term_hash, variant_hash, is_list, length,
        memberchk, sort, msort, keysort, findall, bagof, setof, is, <, =:=, succ, plus, divmod,
        between, nth_integer_root_and_remainder, atom_codes, atom_chars, char_code, atom_length,
        number_codes, number_chars, name, atom_number, number_string, atom_string, string_chars,
        string_codes, string_code, string_length, text_to_string, atom_concat, string_concat,
        text_concat, atomic_list_concat, split_string, sub_atom, sub_string, char_type, code_type,
        upcase_atom, string_lower, term_to_atom, term_string, atom_to_term, assertz, retract,
        clause, retractall, current_predicate, current_op, current_prolog_flag, nb_setval,
        b_setval, put_attr, get_attr, put_attrs, call, \+, catch, throw, statistics, set_random ]).

odd(_).
odd(X) :- member(X, [a, '', [], 'é€', "s", 0, 1, 2, -1, 1.5, f(_), [a, b], [0'1], [_|_],
                     a-1, a/1]).
odd(X) :- member(E, [inf, nan, 2 ^ 60 - 1, -(2 ^ 60), 2 ^ 64, 0x10FFFF, 0xD800]), X is E.
odd(X) :- member(X, [f(X), f(X, _), [a|X], [X], [X|X], X + 1, X - X, (X, X), (X ; X), a:X, _^X,
                     \+ X, (X :- X), X/X]).
odd(X) :- dif(X, a).
odd(X) :- member(Name, [+, ',', '.']), length(L, 3000), foldl(wrap(Name), L, 1, X).

wrap(Name, _, Inner, Outer) :- Outer =.. [Name, Inner, 1].

sweep(Seed, Rounds) :-
    set_random(seed(Seed)),
    set_prolog_flag(stack_limit, 50000000),
    findall(X, odd(X), Pool),
    names(Names),
    forall(( member(Name, Names), between(1, 5, Arity), functor(Goal, Name, Arity),
             predicate_property(system:Goal, defined) ),
           ( format("~q~n", [Name/Arity]),
             flush_output,
             forall(between(1, Rounds, _), try(Goal, Pool)) )).

try(Goal, Pool) :-
    term_variables(Goal, Arguments),
    maplist(choose(Pool), Arguments),
    catch(call_with_time_limit(0.05, forall(limit(3, Goal), true)), _, true).

choose(Pool, X) :- ( maybe(0.25) -> true ; random_member(X, Pool) ).
