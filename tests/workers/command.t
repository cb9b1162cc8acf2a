# Workers from the command line, MiniZinc and Lisp, and how they end.
use strict;
use warnings;
use lib qw(tests/lib tests/workers/lib);
use Fido;
use Processes;
use Test::More;

my $models = 'tests/workers/lib/models.pl';
my ($out, $err, $status);

my $plot = scratch_folder() . '/workers.svg';
($out, $err) = fido([$models, '--workers', 2, '--stats', '--plot', $plot, '--plot-kind', 'workers',
    '-g', 'write(before), count_queens(12, [ff], N), writeln(N)']);
is $out, "before14200\n", 'what was written before the fork is written once';
my ($fails) = $err =~ /^fails: (\d+)/m;
cmp_ok $fails, '>', 100000, '--stats covers the workers';
like slurp($plot), qr/2 workers, busy for \d+%.*worker 1.*worker 2/s, 'a plot has a lane for each';

(undef, $err, $status) = fido(['--workers', 'some', '-g', 'true']);
like "$status $err", qr/^2 fido: --workers needs/, 'a count that is none';

($out) = fido([$models, '-e', '(progn (setf (workers) 2) (princ (workers))
    (princ (length (solutions "queens(10, Qs), label(Qs)"))))']);
is $out, '2724', 'from Lisp';

($out) = fido(['--workers', 3, '-g', 'current_prolog_flag(workers, N), writeln(N)']);
is $out, "3\n", 'in a command that needs no Lisp';

# A child has none of its parent's other threads, and Lisp's collector must not wait for them.
($out) = fido([$models, '-e', q{(progn (mp:process-run-function "other" (lambda () (sleep 300)))
    (princ (length (solutions "set_prolog_flag('$restless_workers', true), [X,Y] ins 1..2,
        freeze(X, lisp('(lambda () (ext:gc t) t)', [])), labeling([workers(2)], [X,Y])"))))}]);
is $out, '4', 'from a Lisp with threads';

my $model = scratch_file('different.mzn',
    'include "alldifferent.mzn"; array[1..7] of var 1..7: x; constraint alldifferent(x); solve satisfy;');
($out) = fido([$model, '-a', '-p', 2, '--non-unique']);
my %seen = map { $_ => 1 } my @solutions = $out =~ /^x = (.*)/mg;
is_deeply [scalar @solutions, scalar keys %seen, $out =~ /^(=+)$/m], [5040, 5040, '=' x 10], '-p';

my $forever = 'pigeons(Ps), labeling([ff, workers(2)], Ps)';
my $stuck   = 'set_prolog_flag(\'$restless_workers\', true), [X,Y] ins 1..9, freeze(Y, (repeat, fail)), '
    . 'labeling([workers(2)], [X,Y])';
for (['INT', $forever, 130], ['TERM', $forever, 143], ['KILL', $forever, 137], ['KILL', $stuck, 137]) {
    my ($signal, $goal, $wanted) = @$_;
    my $pid = start(fido_path(), $models, '-g', $goal);
    my @workers;
    eventually(sub { (@workers = children($pid)) == 2 });
    kill $signal, $pid;
    is((finish($pid))[1], $wanted, "SIG$signal ends a search");
    ok @workers == 2 && eventually(sub { !grep { is_alive($_) } @workers }), '... and its workers';
}

($out, $err) = fido([$models, '--workers', 2, '--time-limit', 0.3, '-g',
    'shortest_ruler(14, [], Length), integer(Length), children([]), write(done)']);
like "$out $err", qr/^done .*best so far/, 'a time limit gives the best so far';

done_testing;
