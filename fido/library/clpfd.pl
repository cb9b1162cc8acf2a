% Constraints over the integers, with the interface of SWI-Prolog's library(clpfd).
%
% The work is done in C, under wam/constraints: clpfd/ reads the terms, propagators/ prunes and
% search/ labels.
:- module(clpfd,
          [ op(760, yfx, #<==>), op(750, xfy, #==>), op(750, yfx, #<==), op(740, yfx, #\/),
            op(730, yfx, #\), op(720, yfx, #/\), op(710, fy, #\),
            op(700, xfx, #>), op(700, xfx, #<), op(700, xfx, #>=), op(700, xfx, #=<),
            op(700, xfx, #=), op(700, xfx, #\=), op(700, xfx, in), op(700, xfx, ins),
            op(700, xfx, in_set), op(450, xfx, ..), op(150, fx, #),
            (#=)/2, (#\=)/2, (#<)/2, (#>)/2, (#=<)/2, (#>=)/2, (in)/2, (ins)/2,
            (#\)/1, (#\)/2, (#/\)/2, (#\/)/2, (#==>)/2, (#<==)/2, (#<==>)/2,
            sum/3, scalar_product/4, zcompare/3, all_different/1, element/3, tuples_in/2,
            all_distinct/1, global_cardinality/2, global_cardinality/3, circuit/1, serialized/2,
            cumulative/1, cumulative/2, disjoint2/1, lex_chain/1, chain/2,
            all_different/2, all_different_except_0/1, assignment/2, subcircuit/1, maximum/2,
            minimum/2, count/4, nvalue/2, bin_packing/2, disjoint1/1, lex_chain/2,
            value_precede_chain/2,
            automaton/3, automaton/8, transpose/2, indomain/1, label/1, labeling/2,
            soft/2, soft/3, broken/1,
            fd_var/1, fd_inf/2, fd_sup/2, fd_size/2, fd_dom/2, fd_degree/2,
            fd_set/2, (in_set)/2, is_fdset/1, range_to_fdset/2, fdset_to_range/2, list_to_fdset/2,
            fdset_to_list/2, fdset_member/2, empty_fdset/1, empty_interval/2, fdset_interval/3,
            fdset_singleton/2, fdset_parts/4, fdset_min/2, fdset_max/2, fdset_size/2,
            fdset_union/2, fdset_union/3, fdset_intersection/3, fdset_complement/2,
            fdset_subtract/3, fdset_add_element/3, fdset_del_element/3, fdset_disjoint/2,
            fdset_intersect/2, fdset_subset/2, fdset_eq/2
          ]).

:- include(clpfd/relations).
:- include(clpfd/globals).
:- include(clpfd/automaton).
:- include(clpfd/search).
:- include(clpfd/optimisation).
:- include(clpfd/soft).
:- include(clpfd/fdsets).
:- include(clpfd/custom).
:- include(clpfd/inlining).
