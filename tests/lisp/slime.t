# Emacs and SLIME work with `fido --swank`, on a port of the loopback interface that it picks.
use strict;
use warnings;
use lib 'tests/lib';
use Fido;
use Test::More;

$ENV{HOME} = scratch_folder();
my $program = scratch_file('program.lisp', <<'END');
(defvar *started* nil)
(defun helper () 1)
(defclauses ((likes mary-ann pie)))
(defpredicate price () (price) (restart-case (error "No price.") (assume () 5)))
(defpredicate started () () (setf *started* t))
END

my $pid = open my $server, '-|', 'sh', '-c', 'exec timeout --signal=KILL 250 "$@" --swank 0 2>&1', 'sh',
    fido_path(), $program
    or die "fido: $!";
END { kill 'TERM', $pid if $pid }
my $port;
while (<$server>) { last if ($port) = /Swank started at port: (\d+)/ }
BAIL_OUT('swank did not start') unless $port;

my $hex = sprintf '%04X', $port;
is_deeply [slurp('/proc/net/tcp') =~ /(\w{8}):$hex \S+ 0A /g], ['0100007F'], 'it listens on loopback alone';

my (undef, $refusal, $status) = fido(['--swank', $port]);
like "$status $refusal", qr/^2 .*Cannot listen on port $port/s, 'a port that is taken';

$ENV{PORT} = $port;
my ($found, $messages) = run_command([qw(emacs --batch -l tests/lisp/slime/session.el)]);
like $found, qr/^\Q$_->[0]\E: $_->[1]/m, "$_->[0]: $_->[1]" or diag $messages for (
    ['query',              '\(\(\(\?X \. MARY-ANN\)\)\)'],
    ['output',             'hello'],
    ['repl',               '.*FIDO-USER> .*\) typed \(\("X" \. 42\)\)'],
    ['arguments',          '(?i)\(solutions query &key limit with symbols\)'],
    ['arguments',          '(?i)\(defconstraint .*name .*&body body\)'],
    ['arguments',          '(?i)\(plot search .*file '],
    ['definition',         '\(defun solutions '],
    ['definition',         '\(defvar \*machine\* '],
    ['definition',         '\(defclauses \(\(likes '],
    ['definition',         '\(defpredicate price '],
    ['definition',         '\(defun helper '],
    ['debugger',           'unhandled exception: oops'],
    ['meanwhile',          '\(\("X" \. 1\)\)'],
    ['passed',             'No price'],
    ['resumed',            '\(\("P" \. 5\)\)'],
    ['after an interrupt', '\(\("X" \. 2\)\)'],
);
my $rest = do { local $/; <$server> };
close $server;
is $?, 3 << 8, '(quit 3) ends the server' or diag $rest;
undef $pid;

$ENV{FIDO_SWANK} = scratch_folder();
like((fido(['--swank', 0]))[1], qr/Install Debian's package cl-swank/, 'without swank');

done_testing;
