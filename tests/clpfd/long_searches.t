# The time limit, the progress line and Ctrl-C.
use strict;
use warnings;
use lib 'tests/lib';
use Fido;
use Test::More;

my $model = scratch_file('hard.pl', <<'END');
:- use_module(library(clpfd)).
least(Sum) :-
    length(Xs, 30), Xs ins 1..31, all_different(Xs), sum(Xs, #=, Sum), labeling([min(Sum)], Xs).
pigeons(Options) :- length(Xs, 30), Xs ins 1..29, all_different(Xs), labeling(Options, Xs).
creep :- [X,Y] ins 0..1000000000000000, X #< Y, write(started), nl, flush_output, Y #< X.
END

my ($out, $err, $status) = fido([$model, '--time-limit', '0.5', '-q', 'least(Sum)']);
is $out, "Sum = 465.\n", 'the best answer so far is the only one';
like $err, qr/465 is the best so far.*not proved/, 'and is said not to be proved';
is $status, 0, 'which is a success';

for my $goal ('pigeons([])', 'pigeons([min(0)])', 'creep') {
    (undef, $err, $status) = fido([$model, '--time-limit', '0.3', '-g', $goal]);
    like "$status $err", qr/\A2 .*time limit/, "$goal has no answer to give";
}

local @ENV{qw(TERM SHELL)} = ('xterm', '/bin/sh');
my $command = "'" . fido_path() . "' '$model' --time-limit 2 -g 'least(_)'";
($out) = run_command(['script', '-qec', $command, '/dev/null']);
like $out, qr/\r% [\d.]+ s, \d+ fails, depth \d+, best 465, bound 30\e\[K/, 'a terminal shows progress';
like $out, qr/\r\e\[K[^\r]*not proved/, 'and the line gives way to other output';

my $pid = open my $child, '-|', 'sh', '-c', 'exec "$0" "$1" -g creep 2>&1', fido_path(), $model
    or die "sh: $!";
is scalar <$child>, "started\n", 'a propagation without end starts';
select undef, undef, undef, 0.1;
kill 'INT', $pid;
local $SIG{ALRM} = sub { kill 'KILL', $pid };
alarm 60;
like join('', <$child>), qr/Interrupted/, 'and Ctrl-C stops it';
close $child;

done_testing;
