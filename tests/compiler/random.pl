% Random programs give the same answers compiled as they do interpreted.
:- use_module(lib/programs).
:- include('lib/agreement.inc').

digit(0). digit(1). digit(2).
same(X, X).

has_code(Seed) :- format(atom(Name), "c~d_1", [Seed]), '$code'(Name/2, _).

case(same_answers) :- forall(between(1, 150, Seed), ( agrees(Seed), has_code(Seed) )).
