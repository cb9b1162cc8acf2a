% What library(Name) means. The libraries are loaded once, when the image is made.

:- dynamic(('$library'/1, '$making_library'/1)).

'$load_library'(Path, ErrorCount) :-
    file_directory_name(Path, Directory),
    file_base_name(Path, Base),
    file_name_extension(Name, _, Base),
    setup_call_cleanup(asserta('$making_library'(Directory)),
                       '$counting_errors'('$ensure_library'(Name), ErrorCount),
                       retractall('$making_library'(_))),
    retractall('$owner'(_, _, _, _, _)),
    retractall('$included'(_, _)),
    retractall('$read_at'(_, _)),
    retractall('$loaded_into'(_, _)),
    retractall('$was_loaded'(_)).

'$ensure_library'(Name) :- '$library'(Name), !.
'$ensure_library'(Name) :-
    '$making_library'(Directory),
    atomic_list_concat([Directory, /, Name, '.pl'], Path),
    exists_file(Path),
    assertz('$library'(Name)),
    '$load_file'(Path, user).

% Modules is what to import for library(Name): its module, or none if it is built in.
'$own_library'(Name, Modules) :-
    ground(Name),
    (   atom(Name), '$ensure_library'(Name)
    ->  findall(Name, '$module'(Name, _), Modules)
    ;   '$library_alias'(Name, Other)
    ->  '$own_library'(Other, Modules)
    ;   '$built_in_library'(Name)
    ->  Modules = []
    ).

'$library_alias'(dcg/basics, dcg_basics).
'$library_alias'(dcg/high_order, dcg_high_order).
'$library_alias'(clp/clpfd, clpfd).
'$library_alias'(http/json, json).
'$library_alias'(occurs, terms).
'$library_alias'(varnumbers, terms).
'$library_alias'(pio, pure_input).
'$library_alias'(ansi_term, backcomp).
'$library_alias'(pprint, backcomp).
'$library_alias'(charsio, codesio).
'$library_alias'(portray_text, backcomp).
'$library_alias'(writef, backcomp).

% Names under which SWI-Prolog keeps what needs no import here.
'$built_in_library'(Name) :-
    memberchk(Name, [ apply_macros, arithmetic, between, edinburgh,
                      format, operators, prolog_stack, sort, system, tables, tabling, time ]).

% What stays out of FIDO, by the name of a procedure or a library.
'$absent_feature'(Name, Feature) :-
    atomic_list_concat(Words, '_', Name),
    (   ( memberchk(dict, Words) ; Name == dicts ) -> Feature = dicts
    ;   ( memberchk(engine, Words) ; Name == engines ) -> Feature = engines
    ;   (   Words = [First, _|_], memberchk(First, [thread, mutex]) ; Words = [message, queue|_]
        ;   memberchk(Name, [threadutil, threads, call_in_thread, is_thread])
        )
    ->  Feature = threads
    ;   memberchk(Name, [reset, shift]) -> Feature = 'delimited continuations'
    ).
