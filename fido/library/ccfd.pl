% The language cc(FD) of Van Hentenryck, Saraswat and Deville: comparisons that say how they reason,
% and combinators that build new constraints from them.
%
% The work is done in C, by wam/constraints/ccfd, on the store of library(clpfd).
:- module(ccfd,
          [ op(700, xfx, ~=), op(700, xfx, ~\=), op(700, xfx, ~<), op(700, xfx, ~=<),
            op(700, xfx, ~>), op(700, xfx, ~>=),
            op(700, xfx, =~), op(700, xfx, \=~), op(700, xfx, <~), op(700, xfx, =<~),
            op(700, xfx, >~), op(700, xfx, >=~), op(700, xfx, notin),
            (~=)/2, (~\=)/2, (~<)/2, (~=<)/2, (~>)/2, (~>=)/2,
            (=~)/2, (\=~)/2, (<~)/2, (=<~)/2, (>~)/2, (>=~)/2, (notin)/2,
            (#)/3, domain_or/1, interval_or/1, store_or/1, ask/2, atmost/3, exactly/3,
            minof/3, maxof/3, minof_r/3, maxof_r/3
          ]).

% The built-in forms of these two take atoms as well.
:- reexport(library(clpfd), except([all_different/1, indomain/1])).

:- include(ccfd/constraints).
:- include(ccfd/optimisation).
