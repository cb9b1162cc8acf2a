% Writing clauses so that people can read them, and the reader can read them back.
:- module(listing, [listing/0, listing/1, portray_clause/1, portray_clause/2, portray_clause/3]).

:- meta_predicate listing(:).

%!  listing
%   Lists all procedures of module user.
listing :-
    forall(( procedure(user, _, _, Procedure), \+ is_empty_hook(Procedure) ),
           list_procedure(Procedure, user, _)).

is_empty_hook(Module:Name/Arity) :-
    '$procedure'(Module:Name/Arity, clauses, 0),
    ( '$declared'(Name, Arity, Module, (multifile)) ; Name/Arity == portray/1 ).

%!  listing(:What)
%   Lists the clauses that a name, an indicator or a head picks out, or a list of these.
listing(Qualified) :- '$each_item'(Qualified, user, listing:list_item).

list_item(Module, Item) :-
    (   atom(Item) -> Name = Item
    ;   Item = Name/Arity -> true
    ;   Item = Name//Own -> ( var(Own) -> true ; Arity is Own + 2 )
    ;   must_be(callable, Item), Head = Item, functor(Head, Name, Arity)
    ),
    findall(Procedure, procedure(Module, Name, Arity, Procedure), Procedures),
    (   Procedures == []
    ->  existence_error(procedure, Item)
    ;   forall(member(Procedure, Procedures), list_procedure(Procedure, Module, Head))
    ).

% The module's own procedures, or else those of that name in the program, or else in the library.
procedure(Module, Name, Arity, Home:Name/Arity) :-
    (   named(Module, Name, Arity, Home = Module, Found) -> true
    ;   nonvar(Name), named(Home, Name, Arity, \+ '$is_library'(Home), Found) -> true
    ;   nonvar(Name), named(Home, Name, Arity, '$resolve'(Module:Name/Arity, Home), Found)
    ),
    member(Home:Name/Arity, Found).

named(Home, Name, Arity, Test, [First|Found]) :-
    findall(Home:Name/Arity,
            ( '$current_procedure'(Home, Name, Arity), \+ sub_atom(Name, 0, _, _, $), Test ),
            All),
    sort(All, [First|Found]).

list_procedure(Home:Name/Arity, Module, Head) :-
    (   Home == Module -> Indicator = Name/Arity ; Indicator = Home:Name/Arity ),
    '$procedure'(Home:Name/Arity, kind, Kind),
    (   memberchk(Kind, [foreign, assembled])
    ->  format("%   ~q has no clauses: it is ~w code.~n", [Indicator, Kind])
    ;   findall(Line, declaration(Home:Name/Arity, Indicator, Line), Lines),
        forall(member(Word-Term, Lines), format(":- ~w ~q.~n", [Word, Term])),
        (   Lines == [] -> true ; nl ),
        functor(Head, Name, Arity),
        list_clauses(Home, Module, Head)
    ),
    nl.

declaration(Procedure, Indicator, (dynamic)-Indicator) :- '$procedure'(Procedure, kind, (dynamic)).
declaration(Home:Name/Arity, Indicator, (multifile)-Indicator) :-
    '$declared'(Name, Arity, Home, (multifile)).
declaration(Home:Name/Arity, _, (meta_predicate)-Head) :-
    '$declared'(Name, Arity, Home, meta_predicate(Head)).
declaration(Procedure, _, Regime-Head) :-
    '$procedure'(Procedure, declaration, Declaration),
    Declaration =.. [Regime, Head].

list_clauses(Home, Module, Head) :-
    findall(File, '$clause'(Home:Head, _, place(File, _, _)), Files),
    sort(Files, Distinct),
    foldl(add_source_terms(Home, Head), Distinct, t, Sources),
    (   Home == Module -> Shown = Head ; Shown = Home:Head ),
    forall('$clause'(Home:Head, Stored, Place),
           (   ( acyclic_term(Stored) -> fido:as_written(Home, Stored, Body) ; Body = Stored ),
               source_names(Sources, Place, Head, Body, Names),
               current_output(Stream),
               portray_clause(Stream, (Shown :- Body), [variable_names(Names), module(Module)])
           )).

% Clauses keep no names of variables, so these are read again from the source, if it still fits.
add_source_terms(Module, Head, File, Sources0, Sources) :-
    functor(Head, Name, Arity),
    findall(Entry, catch(source_term(File, Module, Name/Arity, Entry), error(_, _), fail), Entries),
    foldl(add_entry, Entries, Sources0, Sources).

add_entry(Place-Source, Sources0, Sources) :- put_assoc(Place, Sources0, Source, Sources).

source_term(File, Module, Indicator, place(File, Line, Column)-(Term-Names)) :-
    '$was_loaded'(File),
    setup_call_cleanup('$open_source'(File, Stream),
                       each_term(Stream, Module, Term, Names, Position),
                       close(Stream)),
    Names \== [],
    '$clause_procedure'(Term, Module, _:Indicator),
    Position = '$stream_position'(_, Line, Offset, _),
    Column is Offset + 1.

each_term(Stream, Module, Term, Names, Position) :-
    repeat,
    read_term(Stream, Term, [ module(Module), variable_names(Names), term_position(Position),
                              syntax_errors(quiet) ]),
    (   Term == end_of_file -> !, fail ; true ).

source_names(Sources, Place, Head, Body, Names) :-
    (   get_assoc(Place, Sources, Term-Known),
        ( Clause = (Head :- Body) ; Body == true, Clause = Head ),
        Term =@= Clause
    ->  Term = Clause, Names = Known
    ;   Names = []
    ).

%!  portray_clause(+Term)
%   Writes Term as a clause, with one goal a line and a full stop.
portray_clause(Term) :- current_output(Stream), portray_clause(Stream, Term, []).

%!  portray_clause(+Stream, +Term)
%   As portray_clause/1, to Stream.
portray_clause(Stream, Term) :- portray_clause(Stream, Term, []).

%!  portray_clause(+Stream, +Term, +Options)
%   As portray_clause/2, with the options variable_names(Names) and module(Module).
portray_clause(Stream, Term, Options) :-
    option(variable_names(Names), Options, []),
    '$source_module'(Default),
    option(module(Module), Options, Default),
    \+ \+ ( copy_term_nat(Term-Names, Copy-Known),
            name_variables(Copy, Known),
            with_output_to(string(Text), write_clause(Copy, Module)),
            write(Stream, Text) ).

% A variable that occurs once is _. The others keep their names, or get the first free ones.
name_variables(Term, Names) :-
    term_variables(Term, Variables),
    (   acyclic_term(Term) -> term_singletons(Term, Singletons) ; Singletons = [] ),
    maplist(=('$VAR'('_')), Singletons),
    convlist(apply_name, Names, Taken),
    foldl(fresh_name(Taken), Variables, 0, _).

apply_name(Name = Variable, Name) :- var(Variable), Variable = '$VAR'(Name).

fresh_name(Taken, Variable, Number, Next) :-
    (   nonvar(Variable)
    ->  Next = Number
    ;   format(atom(Name), "~W", ['$VAR'(Number), [numbervars(true)]]),
        After is Number + 1,
        (   memberchk(Name, Taken) -> fresh_name(Taken, Variable, After, Next)
        ;   Variable = '$VAR'(Name), Next = After
        )
    ).

:- include(listing/layout).
