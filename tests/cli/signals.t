# Ctrl-C and SIGTERM end the process by their signal, once its output is safe.
use strict;
use warnings;
use lib 'tests/lib';
use Fido;
use POSIX qw(SIGHUP SIGINT SIGPIPE SIGTERM);
use Test::More;

# Sends the signals once the program has printed a line. Returns what follows, and the wait status.
sub signalled {
    my ($signals, $setting, @arguments) = @_;
    local @SIG{qw(HUP INT TERM)} = ('DEFAULT') x 3;
    my $pid = open my $out, '-|', 'sh', '-c', "$setting; exec \"\$@\" 2>&1", 'sh', fido_path(),
        @arguments
        or die $!;
    readline $out;
    kill $_, $pid for @$signals;
    my $rest = join '', readline $out;
    close $out;
    return ($rest, $?);
}

my $file = scratch_file('kept', '');
my $goal = "open('$file', write, S), write(S, kept), at_halt(write(bye)), "
    . 'call_cleanup((nl, flush_output, repeat, fail), write(clean))';
for my $signal (SIGINT, SIGTERM, SIGHUP) {
    for my $option ('-g', '-q') {
        my ($rest, $status) = signalled([$signal], ':', $option, $goal);
        is $status, $signal, "$option ends by signal $signal";
        like slurp($file) . $rest, qr/^kept.*clean.*bye/s, 'and loses nothing';
    }
}

my $loop = '(progn (princ "kept") (terpri *error-output*) (force-output *error-output*) (loop))';
my ($rest, $status) = signalled([SIGINT], ':', '-e', $loop);
is $status, SIGINT, 'Lisp ends by Ctrl-C';
($rest, $status) = signalled([SIGTERM], ':', '-e', "(loop (handler-case $loop (condition ())))");
is $status, SIGTERM, 'and no handler stops SIGTERM';

my $session = scratch_file('session', "?- nl, flush_output, repeat, fail.\n(princ 42)\n");
($rest, $status) = signalled([SIGINT], "exec <$session");
like "$status $rest", qr/^0 .*42/s, 'the listener outlives Ctrl-C';
($rest, $status) = signalled([SIGTERM], "exec <$session");
ok $status == SIGTERM && $rest !~ /42/, 'but not SIGTERM';

for my $option ('-g', '-q') {
    ($rest, $status) =
        signalled([SIGINT], "trap '' INT", $option, 'nl, flush_output, sleep(0.2), write(on)');
    like "$status $rest", qr/^0 on/, "$option leaves an ignored Ctrl-C ignored";
}

my ($out) = fido(['-e', '(ext:system "grep SigIgn /proc/self/status")']);
ok $out =~ /([0-9a-f]{4})$/ && !(hex($1) >> (SIGPIPE - 1) & 1), "Lisp's children get SIGPIPE";

done_testing;
