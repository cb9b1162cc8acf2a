% Why a goal has no answer: a minimal set of constraints that cannot hold together.
:- module(why, [named/2, why/2]).

:- include(why/minimal).
:- include(why/names).
