% An answer as a line of JSON, for --json.

'$answer_json'(Bindings, Text) :-
    '$shown_bindings'(Bindings, Shown),
    '$answer_residue'(Shown, Copy, Residue),
    '$equations'(Copy, Equations, Named),
    '$name_variables'(Equations-Residue, Named, Names),
    '$split_domains'(Residue, Domains, Constraints),
    (   Constraints == [] -> Conditional = false ; Conditional = true ),
    (   nb_current('$optimal', Proved), Proved \== [] -> Optimal = Proved ; Optimal = null ),
    findall(Text,
            (   maplist('$become_name', Names),
                maplist('$binding_json', Copy, Pairs),
                maplist(maplist('$goal_json'), [Domains, Constraints], [Ranges, Goals]),
                json:atom_json_term(Text, json([ bindings=json(Pairs), domains=Ranges,
                                                 constraints=Goals, conditional= @(Conditional),
                                                 optimal= @(Optimal) ]), [width(0)])
            ),
            [Text]).

'$become_name'(Name = Variable) :- ignore(Variable = '$VAR'(Name)).

'$goal_json'(Goal, Text) :-
    with_output_to(string(Text),
                   '$write_goal'(Goal, [quoted(true), numbervars(true), spacing(next_argument),
                                        cycles(true), module(user)])).

'$binding_json'(Name = Value, Name = Json) :-
    (   cyclic_term(Value)
    ->  '$goal_json'(Value, Text), Json = json([text=Text])
    ;   '$term_json'(Value, Json)
    ).

'$term_json'(Term, Json) :-
    (   is_list(Term) -> maplist('$term_json', Term, Json)
    ;   Term = '$VAR'(Name), atom(Name) -> Json = json([variable=Name])
    ;   \+ ( rational(Term), \+ integer(Term) ), json:is_json_term(Term) -> Json = Term
    ;   compound(Term)
    ->  compound_name_arguments(Term, Name, Arguments),
        maplist('$term_json', Arguments, Parts),
        atom_string(Name, Functor),
        Json = json([functor=Functor, arguments=Parts])
    ;   '$goal_json'(Term, Text), Json = json([text=Text])
    ).
