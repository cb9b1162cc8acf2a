:- module(all, []).
:- reexport(queue).
