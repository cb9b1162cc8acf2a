# Watching changes no run: random models give the same answers in the same order, under every
# option of labeling/2 and every observer. Restarts count fails, so those show in the answers too.
use strict;
use warnings;
use lib 'tests/lib';
use Fido;
use Test::More;

my $program = scratch_file('random.fido', <<'END');
:- use_module(library(clpfd)).
:- use_module(library(ccfd)).

main :- forall(between(1, 150, Seed), report(Seed)).

report(Seed) :-
    set_random(seed(Seed)), random_between(6, 8, Size), length(Xs, Size), Xs ins 1..Size,
    maplist(random_member, Options,
            [ [dom_wdeg, dom_wdeg, dom_wdeg, ff, ffc, leftmost, min, max, random_variable(1)],
              [up, down, random_value(2)], [step, enum, bisect],
              [upto_ground, restart(luby(1)), restart(geometric(2, 1.5))] ]),
    Xs = [A,B|_], random_member(More, [[], [], [learn], [auto], [min(A - B)], [learn, min(A - B)], [auto, min(A - B)]]), append(Options, More, All),
    length(Goals, 14), maplist(constraint(Xs), Goals),
    findall(Xs, limit(12, ( maplist(call, Goals), labeling(All, Xs) )), Answers),
    print(Seed-Answers), nl.

constraint(Xs, Goal) :-
    random_permutation(Xs, [X,Y,Z,W|Rest]), random_between(1, 3, K),
    random_member(Goal,
        [ ( X #\= Y, X #\= Y + K, Y #\= X + K ), ( abs(X - Y) #\= K, Y #\= Z ),
          all_different([X,Y,Z,W]), all_different([W|Rest]), all_distinct([X,Y,Z]),
          ( P #<==> X #= K, Q #<==> X #= 4, R #<==> Y #= K, P + Q + R #= 1 ),
          X + Y #= Z + W, X * Y #> Z + K, X #\= Z #\/ Y #\= Z, X + K #=< Y #\/ Y + K #=< X,
          element(X, [3,1,4,1,5,2,6,5], Y), forward(X =\= Y + K), forward(X * Y mod 3 =\= 1),
          lookahead((X + Y + Z) mod 4 > 0), domain_or([X ~> Y, Z ~> W]), dif(X, Y),
          freeze(X, Y #\= X), freeze(Y, write(.)) ]).
END

my @run = ($program, '-g', 'main');
my ($plain, undef, $status) = fido(\@run);
is($status, 0, 'the models run');
cmp_ok(scalar(() = $plain =~ /-\[\[/g), '>', 50, 'many have answers');

my %counts;
for my $observer ([], ['--plot', scratch_folder() . '/run.svg'], ['--profile']) {
    my ($answers, $statistics) = fido([@run, '--stats', @$observer]);
    is_deeply([split /\n/, $answers], [split /\n/, $plain], join ' ', '--stats', $observer->[0] // ());
    $counts{ join ' ', $statistics =~ /^(fails: \d+)/m }++;
}
like(join(',', keys %counts), qr/\Afails: [1-9]\d*\z/, 'all count the same fails');

my @few = ($program, '-g', 'with_output_to(string(S), report(7)), write(user_error, S)');
is((fido([@few, '--step'], "continue\ncontinue\n"))[1], (fido(\@few))[1], '--step');

done_testing;
