% What Lisp's LISTING and PASSES show: a procedure's code, and what the compiler was given.

% The procedures that a text such as "app/3", "app" or "lists:append/3" names.
'$named_procedures'(Text, Procedures) :-
    '$procedure_pattern'(Text, Module, Name, Arity),
    findall(Home:Name/Arity,
            ( '$current_procedure'(Home, Name, Arity), '$resolve'(Module:Name/Arity, Home) ),
            Found),
    sort(Found, Procedures),
    (   Procedures \== [] -> true
    ;   (   var(Arity) -> Arity = 0 ; true ),
        throw(error(existence_error(procedure, Module:Name/Arity), _))
    ).

% The name is taken as it stands, since it need not be one that could be read without quotes.
'$procedure_pattern'(Text, Module, Name, Arity) :-
    (   sub_atom(Text, Before, 1, After, /),
        sub_atom(Text, _, After, 0, Digits),
        atom_number(Digits, Arity), integer(Arity)
    ->  sub_atom(Text, 0, Before, _, Qualified)
    ;   atom_string(Qualified, Text)
    ),
    (   atomic_list_concat([Module, Name], :, Qualified), Module \== '', current_module(Module)
    ->  true
    ;   Module = user, Name = Qualified
    ).

'$listing_code'(Text, Code) :-
    '$named_procedures'(Text, Procedures),
    '$listing_code'(Procedures, [], Code).

'$listing_code'([], _, []).
'$listing_code'([Procedure|Procedures], Listed, Code) :-
    (   memberchk(Procedure, Listed)
    ->  '$listing_code'(Procedures, Listed, Code)
    ;   '$code'(Procedure, Instructions)
    ->  (   Procedure = user:Indicator -> true ; Indicator = Procedure ),
        Code = [defprocedure(Indicator, Instructions)|More],
        findall(Helper, '$helper'(Procedure, Instructions, Helper), Helpers),
        '$append'(Helpers, Procedures, Pending),
        '$listing_code'(Pending, [Procedure|Listed], More)
    ;   throw(error(not_compiled(Procedure), _))
    ).

% A procedure that the compiler has made for another one.
'$helper'(Module:_, Instructions, Module:Name/Arity) :-
    Module \== system,
    '$member'(Instruction, Instructions),
    compound(Instruction),
    arg(_, Instruction, Name/Arity),
    atom(Name), integer(Arity),
    sub_atom(Name, 0, _, _, $),
    '$resolve'(Module:Name/Arity, Module),
    '$code'(Module:Name/Arity, _).

% What a library has done to a procedure before the compiler saw it.
:- multifile('$show_source_pass'/1).

'$source_passes'(Text, Shown) :-
    '$named_procedures'(Text, Procedures),
    with_output_to(string(Shown),
                   forall(( '$member'(Procedure, Procedures), '$show_source_pass'(Procedure) ), true)).

% Each is Request-Names, with a Name = Variable for the variables that the source names.
'$compile_requests'(Text, Requests) :-
    '$named_procedures'(Text, Procedures),
    findall(Request-Names,
            ( '$member'(Procedure, Procedures),
              '$compile_request'(Procedure, Request),
              '$source_names'(Request, Names) ),
            Requests).

'$compile_request'(Procedure, procedure(Module, Name/Arity, Clauses, Declaration)) :-
    Procedure = Module:Name/Arity,
    functor(Head, Name, Arity),
    (   '$procedure'(Procedure, kind, static), '$code'(Procedure, _)
    ->  findall((Head :- Body), clause(Module:Head, Body), Clauses)
    ;   throw(error(not_compiled(Procedure), _))
    ),
    (   '$procedure'(Procedure, declaration, Found) -> Declaration = Found ; Declaration = none ).
