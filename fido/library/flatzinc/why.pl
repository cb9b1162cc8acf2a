% --why for a model without solutions. The FlatZinc constraints that come from one constraint of the
% MiniZinc model, at one turn of its loops, stand or fall together.

tell_why(File) :-
    (   setup_call_cleanup(open(File, read, Stream), '$flatzinc_read'(Stream, File, Items),
                           close(Stream))
    ->  partition(is_definition, Items, Definitions, Demands),
        maplist(keyed_by_source(File), Demands, Keyed),
        keysort(Keyed, Sorted),
        group_pairs_by_key(Sorted, Groups),
        Table =.. [groups|Groups],
        length(Groups, Count),
        maplist(arg(1), Definitions, Terms),
        '$flatzinc_post'(File, Terms),
        why:minimal(flatzinc:has_solution(File, Table), Count, Core, Outcome),
        why:tell_heading(user_error, Core, Outcome),
        findall(Span-Parts, ( member(Number, Core), arg(Number, Table, Source-_),
                              source_parts(Source, Span, Parts) ), Pairs),
        group_pairs_by_key(Pairs, Sites),
        maplist(tell_site, Sites)
    ;   format(user_error, "The declarations leave a variable no value.~n", [])
    ).

% It only gives a truth its name, and several constraints may share that.
is_definition(item(Term, _, _, _)) :-
    functor(Term, Name, Arity),
    ( sub_atom(Name, _, _, 0, '_reif') ; sub_atom(Name, _, _, 0, '_imp') ; Name == bool2int ),
    arg(Arity, Term, Last),
    var(Last),
    !.

has_solution(File, Table, Numbers) :-
    foldl(group_terms(Table), Numbers, Terms, []),
    '$flatzinc_post'(File, Terms),
    term_variables(Terms, Variables),
    why:solve_finite(Variables, first_fail, indomain_min).

group_terms(Table, Number, Terms, Rest) :- arg(Number, Table, _-Own), append(Own, Rest, Terms).

% A Source is source(Span, Context, Name), and a Span is span(File, Line, Column, Line, Column).
keyed_by_source(File, item(Term, Line, Name, Path), source(Span, Context, Name)-Term) :-
    split_string(Path, ";", "", Texts),
    convlist(path_step, Texts, Steps),
    (   Steps = [_|_]
    ->  constraint_step(Steps, Span, Context)
    ;   Span = span(File, Line, 1, Line, 200), Context = []
    ).

path_step(Text, step(span(File, Line, Column, LastLine, LastColumn), What)) :-
    split_string(Text, "|", "", [Name, A, B, C, D|What]),
    Name \== "",
    atom_string(File, Name),
    maplist(number_string, [Line, Column, LastLine, LastColumn], [A, B, C, D]).

% Goes down through loops, conjunctions and the model's own predicates.
constraint_step([step(Here, What)|Steps], Span, Context) :-
    (   Steps = [step(Next, _)|_],
        arg(1, Next, File),
        \+ is_library_file(File),
        passes_through(What, Here, Next, Context, Rest)
    ->  constraint_step(Steps, Span, Rest)
    ;   Span = Here, Context = []
    ).

is_library_file(File) :-
    member(Folder, ['/std/', '/minizinc/library/', '/minizinc/fido/']),
    sub_atom(File, _, _, _, Folder).

passes_through([Text], _, _, [with(Name, Value)|Rest], Rest) :-
    split_string(Text, "=", "", [Name, Spelt]),
    (   number_string(Number, Spelt) -> Value = Number ; Value = Spelt ).
passes_through(What, _, _, Rest, Rest) :-
    memberchk(What, [["ac"], ["al"], ["il", _], ["ite"], ["let"], ["ca", "forall"],
                     ["bin", "'/\\'"], ["bin", "'/\\\\'"]]).
passes_through(["ca", _], Call, span(File, Line, Column, _, _), [in(Call)|Rest], Rest) :-
    \+ ( Call = span(File, A, B, C, D), A-B @=< Line-Column, Line-Column @=< C-D ).

tell_site(Span-Instances) :-
    format(user_error, "~@~n", [write_span(Span)]),
    forall(member(Parts, Instances), why:tell_parts(user_error, Parts-1)).

source_parts(source(Span, Context, Name), Span, Parts) :-
    reverse(Context, Outwards),
    findall(Part, source_part(Context, Name, Outwards, Part), Parts).

source_part(Context, _, _, Part) :-
    findall(Text,
            ( member(with(Index, Value), Context), atomic_list_concat([Index, Value], ' = ', Text) ),
            [First|Others]),
    atomic_list_concat([First|Others], ', ', All),
    atom_concat('with ', All, Part).
source_part(_, Name, _, Part) :- Name \== [], atom_concat('named ', Name, Part).
source_part(_, _, Outwards, Part) :-
    member(in(Call), Outwards),
    format(atom(Part), "in ~@", [write_span(Call)]).

write_span(span(File, Line, Column, LastLine, LastColumn)) :-
    file_base_name(File, Base),
    format("~w:~d:", [Base, Line]),
    forall(( between(Line, LastLine, Number),
             catch('$source_line'(File, Number, Whole), error(_, _), fail) ),
           (   string_length(Whole, Length),
               (   Number == Line -> Start is min(Column - 1, Length) ; Start = 0 ),
               (   Number == LastLine -> End is min(LastColumn, Length) ; End = Length ),
               Size is max(0, End - Start),
               sub_string(Whole, Start, Size, _, Part),
               normalize_space(string(Text), Part),
               format(" ~w", [Text])
           )).
