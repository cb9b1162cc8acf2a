% consult/1 and its relatives: from a file's name to its text.

% '$source_file'(Path, Name): messages and clause places know the file at that absolute path by the
% name under which it was first loaded. '$source_text'(Name, String) is a source that is no file.
:- dynamic(('$source_file'/2, '$source_text'/2, '$reading'/1)).
% '$read_at'(Name, Time) has the time of a file's last change before it was read.
:- dynamic(('$read_at'/2, '$loaded_into'/2)).
:- dynamic((user:file_search_path/2, user:library_directory/1)).
:- multifile((user:file_search_path/2, user:library_directory/1)).
:- meta_predicate((consult(:), ensure_loaded(:), load_files(:), load_files(:, +),
                   source_file(:, ?))).

%!  consult(:Files)
%   Loads a file or a list of files, replacing what an earlier load of them defined.
consult(Files) :- load_files(Files, []).

%!  '.'(:File, +Files)
%   A list as a goal consults its files.
[Module:File|Files] :- consult(Module:[File|Files]).

:- '$set_procedure'(system:'.'/2, meta, 1).

%!  ensure_loaded(:Files)
%   Loads files unless they have been loaded before.
ensure_loaded(Files) :- load_files(Files, [if(not_loaded)]).

%!  load_files(:Files)
%   The same as consult/1.
load_files(Files) :- load_files(Files, []).

%!  load_files(:Files, +Options)
%   Loads files, with the options if(true|changed|not_loaded), imports(List) and stream(Stream).
load_files(Files, Options) :-
    '$must_be'(list, Options),
    '$strip_module'(Files, user, Module, Plain),
    (   '$spells_file'(Plain)
    ->  '$load_item'(Options, Module, Plain)
    ;   '$each_item'(Files, user, '$load_item'(Options))
    ).

% A list of characters could also be the names of several files.
'$spells_file'(List) :-
    is_list(List),
    List = [First|_],
    (   integer(First) -> true ; is_of_type(chars, List), exists_source(List) ).

'$load_item'(Options, Into, Specification) :-
    '$load_specification'(Specification, Options, Into, Modules),
    (   memberchk(imports(Imports), Options) -> true ; Imports = all ),
    forall('$member'(Module, Modules), '$import_module'(Module, Imports, Into, Options)).

% Modules is a list of the module that the file defines, or empty.
'$load_specification'(library(Name), _, _, Modules) :- '$own_library'(Name, Modules), !.
'$load_specification'(user, _, Into, []) :- !,
    stream_property(Input, alias(user_input)),
    retractall('$owner'(_, _, _, user, _)),
    '$load_stream'(Input, user, Into, _).
'$load_specification'(Specification, Options, Into, Modules) :-
    (   memberchk(stream(Stream), Options)
    ->  Source = Specification,
        '$load_stream'(Stream, Source, Into, _)
    ;   '$find_source'(Specification, Source),
        (   '$was_loaded'(Source), memberchk(if(If), Options),
            ( If == not_loaded ; If == changed, \+ '$has_changed'(Source) )
        ->  true
        ;   '$load_file'(Source, Into)
        )
    ),
    findall(Module, '$module'(Module, Source), Modules).

'$load_file'(Source, _) :- '$reading'(Source), !.
'$load_file'(Source, Into) :-
    retractall('$loaded_into'(Source, _)),
    assertz('$loaded_into'(Source, Into)),
    (   '$has_extension'(Source, [lisp, wam])
    ->  '$load_lisp'(Source, Count),
        '$count_errors'(Count)
    ;   (   file_name_extension(_, pl, Source) -> FidoSyntax = false ; FidoSyntax = true ),
        '$with_source'(Source, Stream, '$load_stream'(Stream, Source, Into, FidoSyntax))
    ).

% In small letters or in capitals.
'$has_extension'(File, Extensions) :-
    file_name_extension(_, Extension, File),
    downcase_atom(Extension, Lower),
    memberchk(Lower, Extensions).

'$include'(Specification) :-
    '$find_source'(Specification, File),
    (   '$reading'(File) -> throw(error(permission_error(include, source_sink, File), _)) ; true ),
    nb_getval('$source', Source),
    assertz('$included'(Source, File)),
    '$with_source'(File, Stream, '$scoped'(['$conditions'-[]], '$load_terms'(Stream, File))).

'$with_source'(Name, Stream, Goal) :-
    '$full_name'(Name, Path),
    setup_call_cleanup(( open(Path, read, Stream), asserta('$reading'(Name)) ),
                       ( '$note_time'(Name, Path), '$check_is_text'(Stream, Name), once(Goal) ),
                       ( retractall('$reading'(Name)), close(Stream), '$close_excerpts' )).

'$note_time'(Name, Path) :-
    time_file(Path, Time),
    retractall('$read_at'(Name, _)),
    assertz('$read_at'(Name, Time)).

'$check_is_text'(Stream, Name) :-
    peek_string(Stream, 512, Start),
    string_codes(Start, Codes),
    (   '$member'(Code, Codes), ( Code < 7 ; Code > 13, Code < 26 )
    ->  throw(error(binary_source(Name), _))
    ;   true
    ).

'$full_name'(Name, Path) :- ( '$source_file'(Full, Name) -> Path = Full ; Path = Name ).

'$find_source'(Specification, Source) :-
    (   '$candidate_path'(Specification, Base),
        '$member'(Extension, ['', '.pl', '.prolog', '.fido']),
        atom_concat(Base, Extension, File),
        access_file(File, exist),
        \+ exists_directory(File)
    ->  '$source_name'(File, Source)
    ;   Specification = library(Name)
    ->  throw(error(existence_error(library, Name), _))
    ;   '$candidate_path'(Specification, Directory), exists_directory(Directory)
    ->  throw(error(directory_source(Directory), _))
    ;   throw(error(existence_error(source_sink, Specification), _))
    ).

% A relative name is looked for beside the file being loaded, and then in the working directory.
'$candidate_path'(Specification, Path) :-
    compound(Specification),
    Specification =.. [Alias, Inner],
    !,
    '$path_text'(Inner, Relative),
    (   user:file_search_path(Alias, Parent)
    ;   Alias == library, user:library_directory(Parent)
    ),
    '$candidate_path'(Parent, Directory),
    atomic_list_concat([Directory, /, Relative], Path).
'$candidate_path'(Specification, Path) :-
    '$path_text'(Specification, Text),
    (   \+ sub_atom(Text, 0, _, _, /),
        '$current_place'(place(File, _, _)),
        ( exists_file(File) -> Beside = File ; '$full_name'(File, Beside) ),
        file_directory_name(Beside, Directory),
        Directory \== '.',
        atomic_list_concat([Directory, /, Text], Path)
    ;   Path = Text
    ).

'$path_text'(Specification, Text) :-
    '$must_be'(nonvar, Specification),
    (   Specification = Directory/Name
    ->  '$path_text'(Directory, Left),
        '$path_text'(Name, Right),
        atomic_list_concat([Left, /, Right], Text)
    ;   atomic(Specification)
    ->  atom_string(Text, Specification)
    ;   is_of_type(text, Specification)
    ->  text_to_string(Specification, String), atom_string(Text, String)
    ;   throw(error(domain_error(source_sink, Specification), _))
    ).

% No absolute path may enter the library image.
'$source_name'(File, File) :- '$making_library'(_), !.
'$source_name'(File, Name) :-
    absolute_file_name(File, Path),
    (   '$source_file'(Path, Known)
    ->  Name = Known
    ;   (   '$source_file'(_, File) -> Name = Path ; Name = File ),
        assertz('$source_file'(Path, Name))
    ).

%!  source_file(?File)
%   File is the absolute path of a file that has been loaded.
source_file(File) :- '$source_file'(File, Name), '$was_loaded'(Name).

%!  source_file(:Head, ?File)
%   File, an absolute path, has given clauses to the procedure of Head.
source_file(Qualified, File) :-
    '$head_procedure'(Qualified, Module, _, Name/Arity),
    '$resolve'(Module:Name/Arity, Home),
    '$owner'(Name, Arity, Home, Source, clauses),
    '$full_name'(Source, File).

%!  unload_file(+File)
%   Takes away all that File has defined.
unload_file(File) :-
    '$find_source'(File, Source),
    '$forget_source'(Source),
    retractall('$was_loaded'(Source)).

%!  make
%   Loads again each file that has changed since it was loaded, or that includes one that has.
make :-
    findall(Source, '$has_changed'(Source), Found),
    '$first_occurrences'(Found, Sources),
    forall(( '$member'(Source, Sources), '$loaded_into'(Source, Into) ),
           '$load_file'(Source, Into)).

'$has_changed'(Source) :-
    '$was_loaded'(Source),
    ( File = Source ; '$included'(Source, File) ),
    '$read_at'(File, Then),
    '$full_name'(File, Path),
    exists_file(Path),
    \+ time_file(Path, Then).

%!  exists_source(+Specification)
%   True if consult/1 would find that file or library.
exists_source(library(Name)) :- '$own_library'(Name, _), !.
exists_source(Specification) :- catch('$find_source'(Specification, _), error(_, _), fail).
