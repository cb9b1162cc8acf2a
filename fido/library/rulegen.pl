% Constraint solvers from truth tables, after Abdennadher and Rigotti's "Using confluence to generate
% rule-based constraint solvers".
%
% A rule set is a list of CHR rules without guards. An element symmetric(Constraint, Image) says that
% the two mean the same, and then each rule stands for all its images too.
:- module(rulegen, [ propagation_rules/3, confluent/1, confluent/2, unjoinable_pairs/2,
                     unjoinable_pairs/3, simplification_rules/2, simplification_rules/3,
                     load_rules/1, write_rules/2,
                     op(1200, xfx, @), op(1180, xfx, ==>), op(1180, xfx, <=>), op(1100, xfx, \) ]).

:- meta_predicate propagation_rules(:, +, -), load_rules(:).

:- include(rulegen/syntax).
:- include(rulegen/generation).
:- include(rulegen/computation).
:- include(rulegen/confluence).
:- include(rulegen/output).

:- multifile system:'$message'/3.

system:'$message'(confluence_undecided(Goal, Steps),
                  "confluence is undecided: the rules were still running on ~p after ~d steps",
                  [Goal, Steps]).
system:'$message'(not_confluent, "these rules are not confluent: see unjoinable_pairs/2", []).
system:'$message'(resource_error(rule_heads),
                  "these relations have over a million heads to try, which is the limit", []).
system:'$message'(representation_error(symmetry_arity),
                  "symmetries are sought only in relations of up to 6 arguments", []).
