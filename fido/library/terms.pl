% Looking into terms, and mapping over their parts.
:- module(terms,
          [ sub_term/2, sub_var/2, contains_term/2, contains_var/2, free_of_term/2, free_of_var/2,
            occurrences_of_term/3, occurrences_of_var/3, variant/2, subsumes_chk/2, subsumes/2,
            term_subsumer/3, same_functor/2, same_functor/3, same_functor/4, mapargs/3,
            mapsubterms/3, foldsubterms/4, varnumbers/2, var_number/2, copy_term/4,
            term_size/2, term_factorized/3, max_var_number/3, is_most_general_term/1
          ]).

:- meta_predicate mapargs(2, ?, ?), mapsubterms(2, ?, ?), foldsubterms(3, +, +, -).

%!  sub_term(?Part, +Term)
%   Part unifies with Term or with a term inside it, from the outside in and from left to right.
sub_term(Term, Term).
sub_term(Part, Term) :- compound(Term), arg(_, Term, Argument), sub_term(Part, Argument).

%!  contains_term(@Part, @Term)
%   Part unifies with some part of Term.
contains_term(Part, Term) :- sub_term(Part, Term), !.

%!  contains_var(@Part, @Term)
%   Part is identical to some part of Term.
contains_var(Part, Term) :- sub_term(Other, Term), Other == Part, !.

%!  sub_var(@Part, @Term)
%   The same as contains_var/2.
sub_var(Part, Term) :- contains_var(Part, Term).

%!  free_of_term(@Part, @Term)
%   Part unifies with no part of Term.
free_of_term(Part, Term) :- \+ sub_term(Part, Term).

%!  free_of_var(@Part, @Term)
%   Part is identical to no part of Term.
free_of_var(Part, Term) :- \+ contains_var(Part, Term).

%!  occurrences_of_term(@Part, @Term, -Count)
%   Count parts of Term unify with Part.
occurrences_of_term(Part, Term, Count) :- aggregate_all(count, sub_term(Part, Term), Count).

%!  occurrences_of_var(@Part, @Term, -Count)
%   Count parts of Term are identical to Part.
occurrences_of_var(Part, Term, Count) :-
    aggregate_all(count, ( sub_term(Other, Term), Other == Part ), Count).

%!  variant(@X, @Y)
%   The same as X =@= Y.
variant(X, Y) :- X =@= Y.

%!  subsumes_chk(@General, @Specific)
%   The old name of subsumes_term/2.
subsumes_chk(General, Specific) :- subsumes_term(General, Specific).

%!  subsumes(?General, @Specific)
%   Unifies the terms if that leaves Specific as it is.
subsumes(General, Specific) :- subsumes_term(General, Specific), General = Specific.

%!  term_subsumer(+X, +Y, -General)
%   General is the most specific term that subsumes both X and Y.
term_subsumer(X, Y, General) :- generalize(X, Y, General, t, _).

generalize(X, Y, General, Seen0, Seen) :-
    (   X == Y
    ->  General = X, Seen = Seen0
    ;   compound(X), compound(Y), same_functor(X, Y)
    ->  same_functor(X, General),
        maplist(arguments, [X, Y, General], [Xs, Ys, Generals]),
        foldl(generalize, Xs, Ys, Generals, Seen0, Seen)
    ;   get_assoc(X-Y, Seen0, Known)
    ->  General = Known, Seen = Seen0
    ;   put_assoc(X-Y, Seen0, General, Seen)
    ).

arguments(Term, Arguments) :- compound_name_arguments(Term, _, Arguments).

%!  same_functor(?X, ?Y)
%   The terms have the same name and arity.
same_functor(X, Y) :- same_functor(X, Y, _, _).

%!  same_functor(?X, ?Y, ?Arity)
%   The terms have the same name, and this arity.
same_functor(X, Y, Arity) :- same_functor(X, Y, _, Arity).

%!  same_functor(?X, ?Y, ?Name, ?Arity)
%   The terms have this name and arity.
same_functor(X, Y, Name, Arity) :-
    (   nonvar(Y)
    ->  functor(Y, Name, Arity), functor(X, Name, Arity)
    ;   functor(X, Name, Arity), functor(Y, Name, Arity)
    ).

%!  mapargs(:Goal, ?X, ?Y)
%   The terms have the same name and arity, and Goal holds for their arguments in pairs.
mapargs(Goal, X, Y) :-
    same_functor(X, Y),
    X =.. [_|Xs],
    Y =.. [_|Ys],
    maplist(Goal, Xs, Ys).

%!  mapsubterms(:Goal, +Term, -Mapped)
%   Replaces each outermost part for which call(Goal, Old, New) succeeds.
mapsubterms(Goal, Term, Mapped) :-
    (   nonvar(Term), call(Goal, Term, New) -> Mapped = New
    ;   compound(Term) -> mapargs(mapsubterms(Goal), Term, Mapped)
    ;   Mapped = Term
    ).

%!  foldsubterms(:Goal, +Term, +Start, -End)
%   Threads a value through each outermost part for which call(Goal, Part, Before, After) succeeds.
foldsubterms(Goal, Term, V0, V) :-
    (   nonvar(Term), call(Goal, Term, V0, V1) -> V = V1
    ;   compound(Term) -> arguments(Term, Arguments), foldl(foldsubterms(Goal), Arguments, V0, V)
    ;   V = V0
    ).

%!  var_number(@Term, -Number)
%   Term is '$VAR'(Number).
var_number(Term, Number) :- nonvar(Term), Term = '$VAR'(Number).

%!  varnumbers(+Term, -Copy)
%   Undoes numbervars/3: Copy has a new variable for each '$VAR'(N).
varnumbers(Term, Copy) :- mapsubterms(numbered_variable(_), Term, Copy).

numbered_variable(Known, '$VAR'(Number), Variable) :-
    integer(Number),
    memberchk(Number-Variable, Known).

%!  copy_term(+Variables, +Term, -NewVariables, -Copy)
%   As copy_term/2, but renames only the variables in Variables.
copy_term(Variables, Term, NewVariables, Copy) :-
    term_variables(Variables, Renamed),
    term_variables(Renamed-Term, All),
    append(Renamed, Kept, All),
    copy_term_nat(Kept-Variables-Term, Kept-NewVariables-Copy).

%!  term_size(@Term, -Cells)
%   Term, with any shared parts written out, has this many functors and arguments.
term_size(Term, Cells) :-
    aggregate_all(sum(Arity + 1), ( sub_term(Part, Term), compound(Part), functor(Part, _, Arity) ), Cells).

%!  term_factorized(+Term, -Skeleton, -Substitutions)
%   Skeleton is Term with a variable for each compound part that occurs twice, as Variable = Part lists.
term_factorized(Term, Skeleton, Substitutions) :-
    must_be(acyclic, Term),
    empty_assoc(Empty),
    note_parts(Term, Empty, Parts),
    factor(Parts, Term, Skeleton),
    assoc_to_list(Parts, Pairs),
    convlist(substitution(Parts), Pairs, Substitutions).

note_parts(Term, Parts0, Parts) :-
    (   \+ compound(Term) -> Parts = Parts0
    ;   get_assoc(Term, Parts0, _) -> put_assoc(Term, Parts0, twice(_), Parts)
    ;   put_assoc(Term, Parts0, once, Parts1), Term =.. [_|Arguments], foldl(note_parts, Arguments, Parts1, Parts)
    ).

factor(Parts, Term, Factored) :-
    (   \+ compound(Term) -> Factored = Term
    ;   get_assoc(Term, Parts, twice(Variable)) -> Factored = Variable
    ;   mapargs(factor(Parts), Term, Factored)
    ).

substitution(Parts, Term-twice(Variable), Variable = Factored) :- mapargs(factor(Parts), Term, Factored).

%!  max_var_number(+Term, +Least, -Greatest)
%   Greatest is the highest N of a '$VAR'(N) in Term, or Least.
max_var_number(Term, Least, Greatest) :-
    aggregate_all(max(N), ( N = Least ; sub_term(Part, Term), nonvar(Part), Part = '$VAR'(N), integer(N) ),
                  Greatest).

%!  is_most_general_term(@Term)
%   Term is an atom, or a compound term or a list whose arguments or elements are distinct variables.
is_most_general_term(Term) :-
    (   is_list(Term) -> Parts = Term ; callable(Term), Term =.. [_|Parts] ),
    term_variables(Parts, Variables),
    Variables == Parts.
