% Who teaches what to whom.
:- module(school, [course/4, away/2]).

course(first, maths, euler, 2).
course(first, music, clara, 1).
course(second, maths, euler, 2).
course(second, latin, livy, 2).
course(first, latin, livy, 1).

away(euler, 0).
away(livy, 4).
