% Modules: their declaration, their exports and imports.

% '$module'(Module, Source); '$exports'(Module, List) of Name/Arity and op(Priority, Type, Name);
% '$uses_library'(Module, Library), which a library's expansions ask before they apply;
% '$renamed_module'(Name, Module) for a program's module that has the name of a library.
:- dynamic(('$module'/2, '$exports'/2, '$uses_library'/2, '$renamed_module'/2)).
:- meta_predicate((use_module(:), use_module(:, +), reexport(:), reexport(:, +), autoload(:),
                   autoload(:, +), export(:), import(:), context_module(:))).

'$open_module'(Name, Declared) :-
    '$must_be'(atom, Name),
    '$must_be'(list, Declared),
    nb_getval('$source', Source),
    '$module_for'(Name, Module),
    (   '$module'(Module, Other), Other \== Source
    ->  throw(error(permission_error(redefine, module, Name), context(_, Other)))
    ;   true
    ),
    findall(Export, ( '$member'(Item, Declared), '$export_item'(Item, Export) ), Exports),
    assertz('$module'(Module, Source)),
    retractall('$exports'(Module, _)),
    assertz('$exports'(Module, Exports)),
    '$set_source_module'(_, Module),
    set_prolog_flag(double_quotes, string),
    forall('$member'(op(Priority, Type, Operator), Exports), op(Priority, Type, Module:Operator)).

'$module_for'(Name, Module) :-
    (   '$making_library'(_)
    ->  '$mark_library'(Name),
        Module = Name
    ;   '$is_library'(Name)
    ->  atom_concat('user ', Name, Module),
        retractall('$renamed_module'(Name, _)),
        assertz('$renamed_module'(Name, Module))
    ;   Module = Name
    ).

% The module that Name:Goal means in a program's text.
'$meant_module'(Name, Goal, Module) :-
    (   '$renamed_module'(Name, Renamed), callable(Goal)
    ->  Module = Renamed
    ;   Module = Name
    ).

'$export_item'(Item, Export) :-
    (   nonvar(Item), Item = op(Priority, Type, Names)
    ->  (   is_list(Names) -> '$member'(Name, Names) ; Name = Names ),
        Export = op(Priority, Type, Name)
    ;   '$indicator'(Item, user, _:Export)
    ).

'$close_module'(Source) :-
    forall(( '$module'(Module, Source), '$exports'(Module, Exports),
             '$member'(Name/Arity, Exports) ),
           '$check_export'(Module:Name/Arity, Source)).

'$check_export'(Procedure, Source) :-
    (   \+ '$procedure'(Procedure, kind, undefined)
    ->  (   '$making_library'(_) -> '$set_procedure'(Procedure, exported, true) ; true )
    ;   ( '$resolve'(Procedure, _) ; '$procedure'(Procedure, import, _:_) ; '$making_library'(_) )
    ->  true
    ;   '$print_message'(error, '$undefined_export'(Procedure), place(Source, 1, 1))
    ).

%!  use_module(:Files)
%   Loads modules, each at most once, and imports all that they export.
use_module(Files) :- load_files(Files, [if(not_loaded)]).

%!  use_module(:File, +Imports)
%   Imports only a list of Name/Arity, `Name/Arity as New` and op/3, or all except(List).
use_module(File, Imports) :- load_files(File, [if(not_loaded), imports(Imports)]).

%!  autoload(:File)
%   The same as use_module/1.
autoload(File) :- use_module(File).

%!  autoload(:File, +Imports)
%   The same as use_module/2.
autoload(File, Imports) :- use_module(File, Imports).

%!  reexport(:Files)
%   As use_module/1, and exports the imports again.
reexport(Files) :- reexport(Files, all).

%!  reexport(:File, +Imports)
%   As use_module/2, and exports the imports again.
reexport(File, Imports) :- load_files(File, [if(not_loaded), imports(Imports), reexport(true)]).

%!  export(:Indicators)
%   Adds procedures to the exports of the module.
export(Indicators) :- '$each_item'(Indicators, user, '$add_export').

'$add_export'(Module, Item) :-
    (   retract('$exports'(Module, Old)) -> true ; Old = [] ),
    findall(Export, ( '$export_item'(Item, Export), \+ memberchk(Export, Old) ), New),
    '$append'(Old, New, Exports),
    assertz('$exports'(Module, Exports)).

%!  import(:Indicator)
%   Imports Module:Name/Arity into the module being loaded.
import(Indicator) :-
    '$indicator'(Indicator, user, From:Procedure),
    '$source_module'(Into),
    '$import'(Procedure, Procedure, From, Into).

'$import_module'(From, Imports, Into, Options) :-
    '$must_be'(nonvar, Imports),
    '$exports'(From, Exports),
    forall('$selected_import'(Imports, Exports, From, Export, Local),
           (   '$import'(Export, Local, From, Into),
               (   memberchk(reexport(true), Options) -> '$add_export'(Into, Local) ; true )
           )),
    (   '$is_library'(From) -> '$note_library_use'(Into, From) ; true ).

'$note_library_use'(Into, Library) :-
    (   '$uses_library'(Into, Library) -> true ; assertz('$uses_library'(Into, Library)) ),
    (   Library == fido
    ->  set_prolog_flag(fido_syntax, true),
        '$note_fido_source'
    ;   true
    ).

% Imports asks for Export under the name Local.
'$selected_import'(all, Exports, _, Export, Export) :- !, '$member'(Export, Exports).
'$selected_import'(except(Items), Exports, _, Export, Local) :- !,
    '$must_be'(list, Items),
    '$member'(Export, Exports),
    (   '$member'(Item, Items), '$import_item'(Item, Export, Renamed)
    ->  Item = as(_, _),
        Local = Renamed
    ;   Local = Export
    ).
'$selected_import'(Items, Exports, From, Export, Local) :-
    '$must_be'(list, Items),
    '$member'(Item, Items),
    '$import_item'(Item, Export, Local),
    (   Export = op(_, _, _) -> ( ground(Export) -> true ; '$member'(Export, Exports) )
    ;   ( memberchk(Export, Exports) ; '$is_library'(From), '$resolve'(From:Export, _) ) -> true
    ;   '$current_place'(Place),
        '$print_message'(warning, '$not_exported'(From, Export), Place)
    ).

'$import_item'(Item, Export, Local) :-
    (   nonvar(Item), Item = as(Indicator, Name)
    ->  '$must_be'(atom, Name),
        '$indicator'(Indicator, user, _:Original/Arity),
        Export = Original/Arity,
        Local = Name/Arity
    ;   '$export_item'(Item, Local),
        Export = Local
    ).

'$import'(op(Priority, Type, Name), _, _, Into) :- op(Priority, Type, Into:Name).
'$import'(Name/Arity, Local, From, Into) :-
    (   Into:Local == From:Name/Arity
    ->  true
    ;   '$procedure'(Into:Local, import, Earlier:Old), \+ '$is_library'(Earlier),
        \+ ( '$resolve'(Earlier:Old, Home), '$resolve'(From:Name/Arity, Home) ),
        Earlier \== From
    ->  (   '$is_library'(From) -> true
        ;   '$current_place'(Place),
            '$print_message'(error, '$import_clash'(Local, Earlier, From), Place)
        )
    ;   '$set_procedure'(Into:Local, import, From:Name/Arity)
    ).

%!  context_module(-Module)
%   Module is that of the calling clause.
context_module(Qualified) :- strip_module(Qualified, Module, Module).

%!  current_module(?Module)
%   True for user, system, and each module that has been declared or has procedures.
current_module(Module) :-
    findall(Module, ( '$module'(Module, _) ; '$current_procedure'(Module, _, _) ), Found),
    sort(Found, Modules),
    '$member'(Module, Modules).

%!  module_property(?Module, ?Property)
%   Property is exports(List), exported_operators(List), file(File) or class(user|library).
module_property(Module, Property) :-
    '$module'(Module, Source),
    '$exports'(Module, Exports),
    '$module_property'(Property, Module, Source, Exports).

'$module_property'(exports(List), _, _, Exports) :-
    findall(Name/Arity, '$member'(Name/Arity, Exports), List).
'$module_property'(exported_operators(List), _, _, Exports) :-
    findall(op(Priority, Type, Name), '$member'(op(Priority, Type, Name), Exports), List).
'$module_property'(file(File), _, Source, _) :- '$full_name'(Source, File).
'$module_property'(class(Class), Module, _, _) :-
    (   '$is_library'(Module) -> Class = library ; Class = user ).
