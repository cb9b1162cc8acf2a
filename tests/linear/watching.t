# Linear and Boolean constraints in the stepper and in plots.
use strict;
use warnings;
use lib 'tests/lib';
use Fido;
use File::Temp qw(tempdir);
use Test::More;

my $fido = "$ENV{BUILD}/fido";
my $folder = tempdir(CLEANUP => 1);
my $polygon = '{X >= 0, Y >= 0, X + 2*Y =< 14, X - Y < 2}';

sub stepped { (run_command(['sh', '-c', 'printf "$1" | "$0" --step -q "$2"', $fido, @_]))[0] }

sub plotted {
    my ($query, $kind) = @_;
    unlink "$folder/plot.svg";
    my ($out, $errors) = run_command([$fido, '-q', $query, '--stats', $kind ? ('--plot', "$folder/plot.svg", '--plot-kind', $kind) : ()]);
    open my $file, '<', "$folder/plot.svg" or return ($out, $errors, '');
    return ($out, $errors, do { local $/; <$file> });
}

my $screens = stepped('pivot\npivot\nback 2\nshow tableau\n', "$polygon, sup(X + Y, S)");
like $screens, qr/Y becomes basic, and s1 becomes nonbasic.*X becomes basic, and s2/s, 'each pivot is a step';
like $screens, qr{^  X +\Q= 2/3 s2 + 1/3 s1\E +at 6 - eps +0 =< X$}m, 'with its rows';
like $screens =~ s/.*show tableau//sr, qr/^  X +nonbasic/m, 'back undoes a pivot';
like stepped('pivot\n', '{X + Y = 3}'), qr/s1 has its value and leaves.*= 3 - [XY] /s, 'an equation';
like stepped('continue\n', 'sat(X + Y), X = 0, {Z > Y}, Z = 2'), qr/Y = 1,\nZ = 2/, 'records wake';

my ($out, $counts, $svg) = plotted("$polygon, (true ; maximize(Y))", 'region');
like $svg, qr/>X\+2\*Y =&#60; 14</, 'an edge has its constraint';
like $svg, qr/Where X and Y may lie, in 2 answers.*<circle/s, 'the optimum is a point';
my ($plain, $plain_counts) = plotted("$polygon, (true ; maximize(Y))");
is $out, $plain, 'drawing changes no answer';
is_deeply [$counts =~ /^((?:instructions|wakes|fails): \d+)/mg], [$plain_counts =~ /^((?:instructions|wakes|fails): \d+)/mg], 'and no count';
like((plotted('{X > 0.5, Y = X}, X = Y', 'region'))[2], qr/>Y = X</, 'two names of one variable');
like((plotted('X = 1, Y = 2', 'region'))[1], qr/nothing for a plot of kind region/, 'numbers alone are no region');
like((plotted("$polygon, sat(A + B), member(X, [1, 20]), labeling([A, B])", 'all'))[2], qr/<svg/, 'all kinds');

done_testing;
