# The constraints of library(ccfd) show in the profile, the plots and the stepper.
use strict;
use warnings;
use lib 'tests/lib';
use Fido;
use Test::More;

my @constraints = ('X * Y ~= Z + 1', 'X + Y >=~ 5', '#(1, [X ~> Y, Z ~= 5], 1)',
    'domain_or([X - Y ~>= 2, Y - X ~>= 1])', 'ask(X ~> 1, Y ~\= 1)', 'maxof(labeling([X,Y,Z]), Z, _)');
my $program = scratch_file('all.fido', ":- use_module(library(ccfd)).\nrun(X, Y, Z) :- [X,Y,Z] ins 0..9,\n"
      . join(",\n", @constraints) . ".\n");
my @run = ($program, '-g', 'run(X, Y, Z), write([X,Y,Z])');

my ($answer, $profile) = fido([@run, '--profile']);
is($answer, (fido(\@run))[0], 'watching changes no answer');
for my $n (0 .. $#constraints) {
    my $line = $n + 3;
    like($profile, qr/^\Q$constraints[$n]\E +all\.fido:$line +\w+ +\d+ +[1-9]/m, "profile: $constraints[$n]");
}
is(scalar(() = $profile =~ /^\S.* (?:forward|lookahead|goal) /mg), scalar @constraints,
    'a disjunct has no row of its own');

my $plot = scratch_folder() . '/all.svg';
fido([@run, '--plot', $plot, '--plot-kind', 'constraints']);
like(slurp($plot), qr/\Q$_\E/, "plot: $_") for 'X * Y ~=', '#(1,', 'domain_or(', 'ask(';

my ($screen) = fido([@run, '--step'], "break maxof/3\ncontinue\nshow constraints\nquit\n");
like($screen, qr/\Q$_\E/, "stepper: $_") for '~=', '#(1,', 'domain_or(', 'ask(';

done_testing;
