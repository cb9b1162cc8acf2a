# Whole models through MiniZinc. The results are Gecode's.
use strict;
use warnings;
use lib 'tests/lib';
use Fido;
use File::Basename qw(dirname);
use Test::More;

$ENV{MZN_SOLVER_PATH} = dirname(fido_path) . '/minizinc';
my $proved = "----------\n==========\n";

sub minizinc { return join '', run_command([ qw(minizinc --solver fido), @_ ]) }
sub example  { my ($name, $size, @flags) = @_; minizinc("fido/examples/minizinc/$name.mzn", "-Dn=$size", @flags) }

is example(tour     => 8),       "length = 316;\n${proved}0", 'a tour';
is example(project  => 8),       "finish = 20;\n${proved}0",  'a project';
is example(roster   => 4, '-f'), "granted = 15;\n${proved}0", 'a roster, by free search';
is example(workshop => 4),       "overdue = 32;\n${proved}0", 'disjunctions';
is example(teams => 6), "team = [1..3, {1,4,5}, {1,6,7}, {1,8,9}, {2,4,6}, {2,5,7}];\n----------\n0", 'set variables';
like example(teams => 14, qw(-t 300)), qr/\A=====UNKNOWN=====\n0\z/, 'a time limit';

like minizinc(scratch_file('float.mzn', 'var 0.0..1.0: f; constraint f * f > 0.5;')),
  qr/=====ERROR=====.*is a float variable/s, 'a float variable is refused';

my $grid = scratch_file('grid.mzn', <<'END');
array [0..1, 3..4] of var 1..3: cell;
constraint :: "rows differ" forall(r in 0..1)(cell[r, 3] != cell[r, 4]);
constraint sum(cell) = 9 /\
  cell[0, 3] * cell[1, 3] = 6;
solve :: int_search(array1d(cell), input_order, indomain_min) satisfy;
END
my $plot = scratch_folder() . '/grid.svg';
my ($output, $profile, $status) = fido([ $grid, qw(-a --profile --stats --plot-kind tree --plot), $plot ]);
is "$status " . (() = $output =~ /^-{10}$/mg), '0 2', 'fido calls MiniZinc, and each gets its own options';
like $profile, qr/^rows differ +grid\.mzn:2 /m, 'a profile has the names of constraints';
like $profile, qr/^int_times +grid\.mzn:4 /m,   'and their lines';
like $profile, qr/^wakes: [1-9]/m,              '--stats';
like slurp($plot), qr/cell\[0,3\] = 2/,         'a plot has the names of variables';

for (['A.MZN', "var 1..2: x;\n", qr/in small letters/], ['old.mzn', "% x\rvar 1..2: x;\r", qr/CR alone/]) {
    my ($name, $text, $cause) = @$_;
    like join(' ', fido([ scratch_file($name, $text) ])), qr/^ .*$name: .*$cause.* 2$/s, "$name is refused";
}

local $ENV{PATH} = dirname(scratch_file('bin/none', ''));
like `@{[fido_path]} $grid 2>&1`, qr/needs the program minizinc/, 'without MiniZinc';

done_testing;
