% Names that older programs use, and settings that mean nothing to this machine.
:- module(backcomp,
          [ concat_atom/2, concat_atom/3, concat/3, atomic_concat/3, string_to_list/2, checklist/2,
            sublist/3, write_ln/1, display/1, display/2, flush/0, reconsult/1, otherwise/0, abs/2,
            prolog_flag/2, ansi_format/3, print_term/2,
            writef/1, writef/2, thread_self/1, set_prolog_stack/2, garbage_collect_atoms/0,
            trim_stacks/0, nodebug/0, notrace/0
          ]).

:- meta_predicate checklist(1, +), sublist(1, +, -), reconsult(:), ansi_format(+, +, :).

%!  concat_atom(+List, -Atom)
%!  concat_atom(?List, +Separator, ?Atom)
%   The old name of atomic_list_concat/2,3.
concat_atom(List, Atom) :- atomic_list_concat(List, Atom).
concat_atom(List, Separator, Atom) :- atomic_list_concat(List, Separator, Atom).

%!  concat(?Front, ?Back, ?Atom)
%!  atomic_concat(+Front, +Back, -Atom)
%   The same as atom_concat/3.
concat(Front, Back, Atom) :- atom_concat(Front, Back, Atom).
atomic_concat(Front, Back, Atom) :- atom_concat(Front, Back, Atom).

%!  string_to_list(?String, ?Codes)
%   The old name of string_codes/2.
string_to_list(String, Codes) :- string_codes(String, Codes).

%!  checklist(:Goal, +List)
%   The old name of maplist/2.
checklist(Goal, List) :- maplist(Goal, List).

%!  sublist(:Test, +List, -Included)
%   The old name of include/3.
sublist(Test, List, Included) :- include(Test, List, Included).

%!  write_ln(+Term)
%   The old name of writeln/1.
write_ln(Term) :- writeln(Term).

%!  display(+Term)
%!  display(+Stream, +Term)
%   Writes Term without operators.
display(Term) :- write_term(Term, [quoted(true), ignore_ops(true)]).
display(Stream, Term) :- write_term(Stream, Term, [quoted(true), ignore_ops(true)]).

%!  flush
%   The old name of flush_output/0.
flush :- flush_output.

%!  reconsult(:Files)
%   The same as consult/1.
reconsult(Files) :- consult(Files).

%!  otherwise
%   Succeeds.
otherwise.

%!  abs(+Number, -Absolute)
%   Absolute is abs(Number).
abs(Number, Absolute) :- Absolute is abs(Number).

%!  prolog_flag(?Flag, ?Value)
%   The old name of current_prolog_flag/2.
prolog_flag(Flag, Value) :- current_prolog_flag(Flag, Value).

%!  ansi_format(+Style, +Format, :Arguments)
%   As format/2: Style is ignored.
ansi_format(_, Format, Arguments) :- format(Format, Arguments).

%!  print_term(+Term, +Options)
%   As print/1, on one line, to the stream of the option output(Stream).
print_term(Term, Options) :-
    current_output(Default),
    option(output(Stream), Options, Default),
    print(Stream, Term).

%!  writef(+Template)
%!  writef(+Template, +Arguments)
%   Writes Template, with an argument for each %w, %d, %p or %s, and a line end for \n or \l.
writef(Template) :- writef(Template, []).
writef(Template, Arguments) :- atom_codes(Template, Codes), write_template(Codes, Arguments).

write_template([], _).
write_template([Code|Codes], Arguments) :-
    (   Code == 0'%, Codes = [Letter|Rest], Arguments = [Argument|Others], directive(Letter, Format)
    ->  format(Format, [Argument]), write_template(Rest, Others)
    ;   Code == 0'\\, Codes = [Letter|Rest], memberchk(Letter, `nl`)
    ->  nl, write_template(Rest, Arguments)
    ;   put_code(Code), write_template(Codes, Arguments)
    ).

directive(0'w, "~w").
directive(0'd, "~w").
directive(0'p, "~p").
directive(0's, "~s").

%!  thread_self(-Thread)
%   Thread is main: a machine has one thread.
thread_self(main).

%!  set_prolog_stack(+Stack, +Setting)
%   Takes limit(Bytes) as the flag stack_limit does, and ignores other settings.
set_prolog_stack(_, Setting) :-
    (   Setting = limit(Size) -> Bytes is Size, set_prolog_flag(stack_limit, Bytes) ; true ).

%!  garbage_collect_atoms
%!  trim_stacks
%!  nodebug
%!  notrace
%   Succeeds, and does nothing.
garbage_collect_atoms.
trim_stacks.
nodebug.
notrace.
