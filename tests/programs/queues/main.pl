% A library with unit tests, found through a search path.
:- multifile user:file_search_path/2.
:- prolog_load_context(directory, Here), atom_concat(Here, '/lib', Lib),
   asserta(user:file_search_path(containers, Lib)).
:- use_module(containers(all)).
:- use_module(library(plunit)).
:- use_module(library(record)).
:- use_module(library(debug)).
:- initialization(main, main).

:- record job(name:atom, cost:integer=1).

:- begin_tests(queue).

filled(Q) :- list_queue([1, 2], Q).

test(first_in_first_out, X == 1) :- filled(Q), pop(Q, X, _).
test(empty, fail) :- list_queue([], Q), pop(Q, _, _).
test(drains, all(X == [1, 2])) :- filled(Q), queue_list(Q, L), member(X, L).
test(checks, error(type_error(list, a))) :- list_queue(a, _).
test(each, [forall(between(1, 3, N)), true(M =:= N)]) :- list_queue([N], Q), pop(Q, M, _).

:- end_tests(queue).

serve(Queue, Clock) :-
    (   pop(Queue, Job, Rest)
    ->  job_name(Job, Name), job_cost(Job, Cost),
        assertion(Cost > 0),
        debug(jobs, "serving ~w", [Name]),
        Next is Clock + 1,
        (   Cost > 1
        ->  Left is Cost - 1, set_cost_of_job(Left, Job, Again), push(Rest, Again, Later)
        ;   format("~w done at ~d~n", [Name, Next]), Later = Rest
        ),
        serve(Later, Next)
    ;   true
    ).

main :-
    with_output_to(string(_), run_tests),
    maplist(make_job, [[name(a), cost(3)], [name(b)], [cost(2), name(c)]], Jobs),
    list_queue(Jobs, Queue),
    serve(Queue, 0),
    predicate_property(pop(_, _, _), imported_from(Module)), writeln(Module).
