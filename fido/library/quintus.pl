% Names from Quintus Prolog: arithmetic functions as predicates, and a few others.
:- module(quintus, [ sin/2, cos/2, tan/2, asin/2, acos/2, atan/2, atan2/3, log/2, log10/2, pow/3, sqrt/2,
                     floor/2, ceiling/2, round/2, sign/2, simple/1, genarg/3, atom_char/2,
                     raise_exception/1, on_exception/3, skip_line/0, skip_line/1, compile/1,
                     no_style_check/1 ]).

:- meta_predicate on_exception(?, 0, 0), compile(:).

%!  sin(+X, -Y)
%!  cos(+X, -Y)
%!  tan(+X, -Y)
%!  asin(+X, -Y)
%!  acos(+X, -Y)
%!  atan(+X, -Y)
%!  log(+X, -Y)
%!  log10(+X, -Y)
%!  sqrt(+X, -Y)
%!  floor(+X, -Y)
%!  ceiling(+X, -Y)
%!  round(+X, -Y)
%!  sign(+X, -Y)
%   Y is the function of that name, applied to X.
sin(X, Y) :- Y is sin(X).
cos(X, Y) :- Y is cos(X).
tan(X, Y) :- Y is tan(X).
asin(X, Y) :- Y is asin(X).
acos(X, Y) :- Y is acos(X).
atan(X, Y) :- Y is atan(X).
log(X, Y) :- Y is log(X).
log10(X, Y) :- Y is log10(X).
sqrt(X, Y) :- Y is sqrt(X).
floor(X, Y) :- Y is floor(X).
ceiling(X, Y) :- Y is ceiling(X).
round(X, Y) :- Y is round(X).
sign(X, Y) :- Y is sign(X).

%!  pow(+X, +Y, -Z)
%!  atan2(+X, +Y, -Z)
%   Z is X ** Y, or atan2(X, Y).
pow(X, Y, Z) :- Z is X ** Y.
atan2(X, Y, Z) :- Z is atan2(X, Y).

%!  simple(@Term)
%   Term is not compound.
simple(Term) :- \+ compound(Term).

%!  genarg(?N, +Term, ?Argument)
%   The same as arg/3.
genarg(N, Term, Argument) :- arg(N, Term, Argument).

%!  atom_char(?Character, ?Code)
%   The same as char_code/2.
atom_char(Character, Code) :- char_code(Character, Code).

%!  raise_exception(+Ball)
%!  on_exception(?Catcher, :Goal, :Recovery)
%   throw/1 and catch/3.
raise_exception(Ball) :- throw(Ball).
on_exception(Catcher, Goal, Recovery) :- catch(Goal, Catcher, Recovery).

%!  skip_line
%!  skip_line(+Stream)
%   Reads past the next line end.
skip_line :- skip(0'\n).
skip_line(Stream) :- skip(Stream, 0'\n).

%!  compile(:Files)
%   The same as consult/1.
compile(Files) :- consult(Files).

%!  no_style_check(+Check)
%   Turns the warning single_var or discontiguous off.
no_style_check(Check) :- ( Check == single_var -> style_check(-singleton) ; style_check(-Check) ).
