% What library(clpq) and library(clpr) share. Each passes its own name as the Field.
%
% The simplex is in C, in wam/constraints/linear. It takes constraints that are plainly linear, and
% the rest is here.
:- module(linear, []).

:- include(linear/posting).
:- include(linear/polynomials).
:- include(linear/optimisation).
:- include(linear/answers).
:- include(linear/projection).
:- include(linear/redundancy).
:- include(linear/regions).
