% Modules, and loading files again.

folder(Folder) :- nb_current(folder, Folder), !.
folder(Folder) :-
    tmp_file(loader, Folder),
    make_directory(Folder),
    at_halt(delete_directory_and_contents(Folder)),
    nb_setval(folder, Folder).

save(Name, Text, Path) :-
    folder(Folder),
    directory_file_path(Folder, Name, Path),
    file_directory_name(Path, Directory),
    make_directory_path(Directory),
    setup_call_cleanup(open(Path, write, Out), write(Out, Text), close(Out)).

load(Name, Text) :- save(Name, Text, Path), consult(Path).

case(only_exports_are_seen) :-
    load('a.pl', ":- module(a, [a_public/1]). a_public(X) :- a_private(X). a_private(1)."),
    answers(X, a_public(X), [1]),
    throws(a_private(_), existence_error(procedure, _)),
    answers(X, a:a_private(X), [1]).

case(files_are_found_beside_the_program) :-
    save('sub/deep/b2.pl', ":- module(b2, [b2/1]). b2(deep).", _),
    save('sub/b1.pl', ":- module(b1, [b1/1]). :- use_module(deep/b2). b1(X) :- b2(X).", _),
    load('b.pl', ":- use_module('sub/b1')."),
    answers(X, b1(X), [deep]).

case(imports_are_chosen_and_renamed) :-
    save('c1.pl', ":- module(c1, [p/1, q/1, op(200, xfy, ^^)]). p(c1_p). q(c1_q).", _),
    load('c.pl', ":- module(c, []). :- use_module(c1, [p/1 as r, op(_, _, ^^)]). q(x ^^ y)."),
    answers(X, ( c:r(X) ; c:q(X) ), [c1_p, ^^(x, y)]),
    throws(c:p(_), existence_error(procedure, _)),
    \+ current_op(_, _, ^^).

case(modules_may_import_each_other) :-
    save('odd.pl', ":- module(odd, [odd/1]). :- use_module(even). odd(s(X)) :- even(X).", _),
    load('even.pl', ":- module(even, [even/1]). :- use_module(odd).
                     even(0). even(s(X)) :- odd(X)."),
    even(s(s(0))).

case(meta_arguments_belong_to_the_caller) :-
    save('d1.pl', ":- module(d1, [run/2, whose/2]). :- meta_predicate run(1, ?), whose(:, -).
                   run(G, X) :- call(G, X). whose(M:_, M). it(d1).", _),
    load('d.pl', ":- module(d, []). :- use_module(d1). it(d).
                  go(X, Y, Z) :- run(it, X), whose(x, Y), context_module(Y),
                                 maplist([A]>>it(A), [Z])."),
    answers(X-Y-Z, d:go(X, Y, Z), [d-d-d]).

case(a_module_asserts_into_itself) :-
    load('e.pl', ":- module(e, [note/1, shared/1]). :- dynamic shared/1.
                  note(X) :- assertz(own(X)), assertz(shared(X))."),
    note(1),
    assertz(shared(2)),
    answers(X, ( e:own(X) ; e:shared(X) ), [1, 1, 2]),
    \+ current_predicate(own/1).

case(a_programs_own_definition_wins) :-
    load('f.pl', ":- module(f, []). append(_, _, mine). last(_, mine).
                  go(X, Y, Z) :- append([], [], X), last([1], Y), append([[a], [b]], Z)."),
    answers(X-Y-Z, f:go(X, Y, Z), [mine-mine-[a, b]]).

case(loading_again_replaces) :-
    load('g.pl', "g_kept(1). g_kept(2). g_gone. g_user(X) :- g_kept(X)."),
    answers(X, g_user(X), [1, 2]),
    load('g.pl', "g_kept(3). g_user(X) :- g_kept(X)."),
    answers(X, g_user(X), [3]),
    \+ catch(g_gone, error(existence_error(_, _), _), fail).

case(loading_again_leaves_other_files_clauses) :-
    load('h1.pl', ":- multifile h/1. h(1)."),
    load('h2.pl', ":- multifile h/1. h(2)."),
    load('h1.pl', ":- multifile h/1. h(3)."),
    answers(L, setof(X, h(X), L), [[2, 3]]).

case(loading_again_does_not_double_dynamic_clauses) :-
    load('i.pl', ":- dynamic i/1. i(1)."),
    load('i.pl', ":- dynamic i/1. i(1). i(2)."),
    answers(X, i(X), [1, 2]).

case(a_reloaded_module_serves_its_importers) :-
    load('j.pl', ":- module(j, [j/1]). j(old)."),
    answers(X, j(X), [old]),
    load('j.pl', ":- module(j, [j/1]). j(X) :- maplist([Y]>>(Y = new), [X])."),
    answers(X, j(X), [new]).

case(ensure_loaded_loads_once) :-
    save('k.pl', ":- flag(k, N, N + 1).", Path),
    ensure_loaded(Path),
    ensure_loaded(Path),
    [Path],
    flag(k, 2, 2).

case(make_loads_what_has_changed) :-
    load('l.pl', "l(old)."),
    sleep(0.05),
    save('l.pl', "l(new).", Path),
    make,
    answers(X, l(X), [new]),
    answers(File, source_file(l(_), File), [Path]),
    unload_file(Path),
    \+ catch(l(_), error(existence_error(_, _), _), fail).

case(only_modules_keep_their_quotes_to_themselves) :-
    load('m1.pl', ":- set_prolog_flag(double_quotes, codes)."),
    load('m2.pl', ":- module(m2, [m/1]). m(\"a\"). :- set_prolog_flag(double_quotes, atom)."),
    load('m3.pl', "n(\"a\"). :- set_prolog_flag(double_quotes, string)."),
    answers(X, ( m(X) ; n(X) ), ["a", [97]]).

case(expansions_stay_in_their_module) :-
    load('o.pl', ":- module(o, []). term_expansion(two, [n(1), n(2)]).
                  goal_expansion(zero(X), X = 0).
                  two. z(L) :- findall(X, \\+ \\+ zero(X), L)."),
    answers(X, o:n(X), [1, 2]),
    o:z([_]),
    expand_term(two, two).

case(conditions_nest) :-
    load('p.pl', ":- if(fail). :- if(true). pp(1). :- else. pp(2). :- endif.
                  :- elif(true). pp(3). :- else. pp(4). :- endif."),
    answers(X, pp(X), [3]).

case(files_are_found_read_and_copied) :-
    save('q/data.pl', "a(1).\nb(\"x\").\n", Path),
    folder(Folder),
    absolute_file_name('q/data', Found, [relative_to(Folder), file_type(prolog), access(read)]),
    Found == Path,
    \+ absolute_file_name(none, _, [relative_to(Folder), access(read), file_errors(fail)]),
    copy_file(Path, Folder),
    directory_file_path(Folder, 'data.pl', Copy),
    answers(Terms, read_file_to_terms(Copy, Terms, []), [[a(1), b("x")]]).
