% Finding, copying and making files.
:- module(filesex,
          [ absolute_file_name/3, copy_stream_data/2, copy_file/2, make_directory_path/1,
            delete_directory_and_contents/1, directory_member/3
          ]).

%!  absolute_file_name(+Specification, -Path, +Options)
%   Options are extensions, file_type, access, relative_to, file_errors and solutions.
absolute_file_name(Specification, Path, Options) :-
    is_list(Path), \+ is_list(Options),
    !,
    absolute_file_name(Specification, Options, Path).
absolute_file_name(Specification, Path, Options) :-
    findall(Found, matching_path(Specification, Options, Found), Paths),
    (   Paths == []
    ->  \+ option(file_errors(fail), Options),
        existence_error(source_sink, Specification)
    ;   option(solutions(all), Options)
    ->  list_to_set(Paths, Distinct), member(Path, Distinct)
    ;   Paths = [Path|_]
    ).

matching_path(Specification, Options, Path) :-
    base_path(Specification, Options, Base),
    option(file_type(Type), Options, txt),
    (   option(extensions(Extensions), Options) -> true
    ;   memberchk(Type, [prolog, source]) -> Extensions = [pl, prolog, fido, '']
    ;   Extensions = ['']
    ),
    member(Extension, Extensions),
    file_name_extension(Base, Extension, File),
    option(access(Access), Options, none),
    access_file(File, Access),
    (   Type == directory -> exists_directory(File)
    ;   Access == none -> true
    ;   \+ exists_directory(File)
    ),
    absolute_file_name(File, Path).

base_path(Specification, Options, Base) :-
    (   option(relative_to(Other), Options), is_of_type(text, Specification)
    ->  (   exists_directory(Other) -> Directory = Other ; file_directory_name(Other, Directory) ),
        directory_file_path(Directory, Specification, Base)
    ;   '$candidate_path'(Specification, Base)
    ).

%!  copy_stream_data(+From, +To)
%   Writes to To all that From still holds.
copy_stream_data(From, To) :-
    repeat,
    (   at_end_of_stream(From) -> !
    ;   stream_property(From, type(binary)) -> get_byte(From, Byte), put_byte(To, Byte), fail
    ;   read_string(From, 4096, Text), write(To, Text), fail
    ).

%!  copy_file(+From, +To)
%   Copies a file to a new name, or into a directory.
copy_file(From, To) :-
    (   exists_directory(To)
    ->  file_base_name(From, Name), directory_file_path(To, Name, Target)
    ;   Target = To
    ),
    (   same_file(From, Target) -> permission_error(open, source_sink, Target) ; true ),
    with_bytes(From, read, In, with_bytes(Target, write, Out, copy_stream_data(In, Out))).

with_bytes(File, Mode, Stream, Goal) :-
    setup_call_cleanup(open(File, Mode, Stream, [type(binary)]), Goal, close(Stream)).

%!  make_directory_path(+Directory)
%   Makes Directory, and those above it that are missing.
make_directory_path(Directory) :-
    (   exists_directory(Directory)
    ->  true
    ;   file_directory_name(Directory, Parent),
        make_directory_path(Parent),
        (   exists_directory(Directory) -> true ; make_directory(Directory) )
    ).

%!  delete_directory_and_contents(+Directory)
%   Deletes Directory and all that is in it. It follows no symbolic link.
delete_directory_and_contents(Path) :-
    (   catch(delete_file(Path), error(_, _), fail)
    ->  true
    ;   directory_files(Path, Names),
        forall(( member(Name, Names), Name \== '.', Name \== '..' ),
               ( directory_file_path(Path, Name, Inner), delete_directory_and_contents(Inner) )),
        delete_directory(Path)
    ).

%!  directory_member(+Directory, -Path, +Options)
%   Path is an entry of Directory. Options are recursive(true), extensions(List) and hidden(false).
directory_member(Directory, Path, Options) :-
    directory_files(Directory, Entries),
    member(Entry, Entries),
    \+ memberchk(Entry, ['.', '..']),
    \+ ( option(hidden(false), Options), sub_atom(Entry, 0, _, _, '.') ),
    directory_file_path(Directory, Entry, Inner),
    (   file_name_extension(_, Extension, Entry),
        ( option(extensions(Wanted), Options) -> memberchk(Extension, Wanted) ; true ),
        Path = Inner
    ;   option(recursive(true), Options), exists_directory(Inner), directory_member(Inner, Path, Options)
    ).
