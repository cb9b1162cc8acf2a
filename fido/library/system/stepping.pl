% What the stepper (lisp/stepper/) needs of the library.

:- dynamic('$stepped_names'/1).

% The query becomes a clause, so that its own code can be watched too.
'$step_query'(Goal, Bindings) :-
    nb_setval('$stepper', []),
    '$split_bindings'(Bindings, Names, Values),
    Head =.. ['$query'|Values],
    length(Values, Arity),
    assertz('$stepped_names'(Names)),
    '$add_clause'(user:(Head :- Goal), none),
    ignore('$code'(user:'$query'/Arity, _)),
    '$observed'('$step'('$query'/Arity, Bindings), Bindings).

'$end_stepping' :-
    nb_setval('$stepper', []),
    forall(retract('$stepped_names'(Names)),
           ( length(Names, Arity), '$wipe'(user:'$query'/Arity) )).

'$split_bindings'([], [], []).
'$split_bindings'([Name = Value|Bindings], [Name|Names], [Value|Values]) :-
    '$split_bindings'(Bindings, Names, Values).

% Gives Clause-Names for each clause of a procedure, where Names is a list of Name = Variable. The
% store keeps no names, so each clause's text is read again and laid over the stored one.
'$named_clauses'(user:'$query'/Arity, _, [(Head :- Body)-Bindings]) :- !,
    functor(Head, '$query', Arity),
    clause(user:Head, Body),
    Head =.. [_|Values],
    '$stepped_names'(Names),
    '$split_bindings'(Bindings, Names, Values).
'$named_clauses'(Procedure, Texts, Named) :-
    catch('$compile_request'(Procedure, procedure(Module, _, Clauses, _)), error(_, _), fail),
    '$name_clauses'(Clauses, Texts, Module, Named).

% The same names for --passes, which has no texts at hand.
'$source_names'(procedure(Module, Name/Arity, Clauses, _), Names) :-
    functor(Head, Name, Arity),
    findall(Text, ( '$clause'(Module:Head, _, Place), '$text_from'(Place, Text) ), Texts),
    '$name_clauses'(Clauses, Texts, Module, Named),
    pairs_values(Named, Lists),
    append(Lists, Names).

'$text_from'(Place, Text) :-
    (   Place = place(File, Line, Column), '$is_program_place'(Place), '$whole_source'(File, Whole)
    ->  split_string(Whole, "\n", "", Lines),
        findall(Later, ( nth1(Row, Lines, Later), Row >= Line, Row < Line + 200 ), Rest),
        atomic_list_concat(Rest, '\n', From),
        Before is Column - 1,
        (   sub_string(From, Before, _, 0, Text) -> true ; Text = "" )
    ;   Text = ""
    ).

'$name_clauses'([], _, _, []).
'$name_clauses'([Clause|Clauses], [Text|Texts], Module, [Clause-Names|Named]) :-
    (   catch(term_string(Read, Text, [variable_names(Written), module(Module)]),
              error(_, _), fail),
        '$written_clause'(Read, Head, Body),
        Clause = (StoredHead :- StoredBody),
        functor(StoredHead, Name, Arity), functor(Head, Name, Arity)
    ->  '$overlay'(Head, StoredHead, Pairs, More),
        '$leaf_goals'(Body, Goals, []),
        '$leaf_goals'(StoredBody, Stored, []),
        '$overlay_goals'(Goals, Stored, More),
        '$stored_names'(Written, Pairs, Names)
    ;   Names = []
    ),
    '$name_clauses'(Clauses, Texts, Module, Named).

'$written_clause'(Term, _, _) :- \+ callable(Term), !, fail.
'$written_clause'((Head --> Body), Plain, Goals) :- !,
    catch(dcg_translate_rule((Head --> Body), (Plain :- Goals)), error(_, _), fail).
'$written_clause'((Head :- Body), Head, Body) :- !.
'$written_clause'(Head, Head, true).

% Pairs each variable of a written term with what stands in its place in the stored one.
'$overlay'(Written, Stored, Pairs, Rest) :-
    (   var(Written) -> Pairs = [Written-Stored|Rest]
    ;   var(Stored), Written = Variable:_ -> Pairs = [Variable-Stored|Rest]
    ;   compound(Written), compound(Stored),
        Written =.. [_|Parts], Stored =.. [_|StoredParts],
        '$overlay_each'(Parts, StoredParts, Pairs, Rest)
    ->  true
    ;   Pairs = Rest
    ).

'$overlay_each'([], [], Pairs, Pairs).
'$overlay_each'([Written|Parts], [Stored|StoredParts], Pairs, Rest) :-
    '$overlay'(Written, Stored, Pairs, More),
    '$overlay_each'(Parts, StoredParts, More, Rest).

'$leaf_goals'(Body, Goals, Rest) :-
    (   var(Body) -> Goals = [call(Body)|Rest]
    ;   Body = Variable:{_}, var(Variable) -> Goals = ['$domain'(Variable, [])|Rest]
    ;   ( Body = (A, B) ; Body = (A ; B) ; Body = (A -> B) ; Body = (A *-> B) )
    ->  '$leaf_goals'(A, Goals, More), '$leaf_goals'(B, More, Rest)
    ;   ( Body = (\+ A) ; Body = _:A ) -> '$leaf_goals'(A, Goals, Rest)
    ;   Body = (A is B), nonvar(B), B = [_|_] -> Goals = [A = B|Rest]
    ;   Goals = [Body|Rest]
    ).

% Expansion may have added goals and replaced others, so each looks for the next one of its functor.
'$overlay_goals'([], _, []).
'$overlay_goals'([Goal|Goals], Stored, Pairs) :-
    (   \+ functor(Goal, '$domain', 2),
        '$append'(_, [Like|Later], Stored),
        functor(Goal, Name, Arity), functor(Like, Name, Arity)
    ->  '$overlay'(Goal, Like, Pairs, More)
    ;   Pairs = More, Later = Stored
    ),
    '$overlay_goals'(Goals, Later, More).

'$stored_names'([], _, []).
'$stored_names'([Name = Variable|Written], Pairs, Names) :-
    (   '$member'(Other-Stored, Pairs), Other == Variable, var(Stored)
    ->  Names = [Name = Stored|More]
    ;   Names = More
    ),
    '$stored_names'(Written, Pairs, More).

'$whole_source'(File, Text) :-
    catch(setup_call_cleanup('$open_source'(File, Stream), read_string(Stream, _, Text),
                             close(Stream)),
          error(_, _), fail).

'$is_procedure'(Name, Arity) :-
    (   '$current_procedure'(_, Name, Arity) -> true ; '$visible_procedure'(user, _, Name, Arity) ).
