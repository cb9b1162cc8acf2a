% FIDO's own syntax: domains written in place, declarations and anonymous constraints.

:- module(fido,
          [ op(1150, fx, forward), op(1150, fx, lookahead), op(450, xfx, ..),
            (forward)/1, (lookahead)/1, instantiate/1
          ]).

:- include(fido/expansion).
:- include(fido/declarations).
:- include(fido/anonymous).

%!  instantiate(+Variables)
%   The same as labeling/1.
instantiate(Variables) :- labeling(Variables).
