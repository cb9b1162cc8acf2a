% Why a goal has no answer: a minimal set of constraints that cannot hold together.
:- module(why, [named/2, why/1, why/2]).

:- include(why/minimal).
:- include(why/names).
:- include(why/following).
:- include(why/kinds).
:- include(why/origins).
:- include(why/shadows).
:- include(why/report).
:- include(why/sources).
