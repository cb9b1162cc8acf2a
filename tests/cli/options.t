# The command line: options, exit statuses, and files of Lisp and WAM code.
use strict;
use warnings;
use lib 'tests/lib';
use Encode qw(encode);
use Fido;
use Test::More;

sub runs {
    my ($name, $arguments, $output, $status, $messages) = @_;
    my ($out, $err, $code) = fido($arguments);
    subtest $name => sub {
        ref $output ? like $out, $output : is $out, $output;
        like $err, $messages // qr/\A\z/;
        is $code, $status;
    };
}

sub shell { return run_command(['sh', '-c', $_[0], fido_path()]) }

my $good = scratch_file('good.pl', "p(1).\np(2).\np(3).\n");
my $bad  = scratch_file('bad.pl',  "p(.\nq(.\n");

# A lone -g takes a path of its own, so each of these runs both ways.
for my $more ([], ['--limit', 1]) {
    runs 'success',   [$good, @$more, '-g', 'p(X), write(X)'], '1', 0;
    runs 'failure',   [$good, @$more, '-g', 'p(4)'],           '',  1, qr//;
    runs 'an error',  [@$more, '-g', 'atom_length(_, _)'],     '',  2, qr/unbound.*atom_length/;
    runs 'halt',      [@$more, '-g', 'write(a), halt(7)'],     'a', 7;
    runs 'bad files', [$bad, 'none.pl', @$more, '-g', 'write(ran)'], '', 2,
        qr/bad.pl:1:.*bad.pl:2:.*none.pl/s;
    runs 'halt while loading', [scratch_file('halt.pl', ":- halt(5).\n"), @$more, '-g', 'true'], '', 5;
    runs 'quit in a Lisp file', [scratch_file('quit.lisp', '(princ 1) (quit 4)'), @$more, '-g', 'true'], '1', 4;
}

runs 'actions in order', ['-g', 'write(a)', '-e', '(princ "b")', '-g', 'write(c)'], 'abc', 0;
runs 'until one fails', ['-g', 'fail', '-g', 'write(c)'], '', 1, qr//;
runs 'all answers', [$good, '-q', 'p(X)'], qr/X = 1.*X = 2.*X = 3/s, 0;
runs 'a limit', [$good, '-q', 'p(X)', '--limit=2'], qr/X = 1[^3]*X = 2[^3]*\z/, 0;
runs 'no answer', ['-q', 'fail'], qr/false/, 1;
runs 'a Lisp error', ['-e', '(error "oops")'], '', 2, qr/oops/;
runs 'quit', ['-e', '(quit 3)'], '', 3;
runs 'arguments', ['-g', 'current_prolog_flag(argv, A), print(A)', '-e', '(princ (arguments))', '--', '-g', 'é'],
    "['-g',é](-g é)", 0;
runs 'statistics', [$good, '--stats', '-g', 'p(X), X > 2'], '', 0, qr/^instructions: [1-9].*^fails: 2\n.*^wakes: 0$/ms;
runs 'a time limit', ['--time-limit', '1.5', '-g', 'current_prolog_flag(time_limit, T), write(T)'], '1.5', 0;
runs 'a stack limit', ['--stack-limit', '2m', '-g', 'numlist(1, 1000000, L), length(L, _)'], '', 2, qr/heap|stack/;
runs 'passes', [$good, '--passes', 'p/1', '--limit', 1], qr/p\(1\)|\(p 1\)/, 0;
runs 'passes of nothing', ['--passes', 'p/1'], '', 2, qr{p/1};
runs 'an example', ['--example', 'queens', '-g', 'true'], '', 0;
runs 'no such example', ['--example', 'kings'], '', 2, qr/kings.*queens/s;
runs 'help', ['--help'], qr/^Usage: fido.*--stack-limit SIZE/s, 0;
runs 'the version', ['--version'], qr/\AFIDO \d+\.\d+\.\d+\n\z/, 0;
runs "bad usage: @$_", $_, '', 2, qr/^fido: .*\Q@{[$_->[0] =~ s{=.*}{}r]}/
    for ['--nonsense'], ['-g'], ['--stats=1'], ['--limit', 'x'], ['--limit', '1.5'], ['--limit', ''],
    ['--time-limit', '-1'], ['--stack-limit', '1x'];

runs 'output keeps its order and its column',
    ['-e', '(defpredicate say (x) () (princ x)) (princ 1) (solution "write(2), say(3), format(\"~N4\")") (fresh-line)'],
    "123\n4\n", 0;

my $lisp = scratch_file('errors.lisp', qq{(princ 1)\n  (car 5)\n(list no:such\n  2)\n(princ 2)\n(open\n});
runs 'errors in a Lisp file', [$lisp, '-g', 'write(ran)'], '12', 2,
    qr/errors.lisp:2:3: .*\(car 5\).*errors.lisp:3:1: .*errors.lisp:6:1: /s;

my $code = qq{; é\n(defprocedure word/1\n  (get_constant |é| 1)\n  (proceed))};
utf8::decode($code);
my %saved = (
    'UTF-8'   => encode('UTF-8',   $code),
    'a mark'  => encode('UTF-8',   "\x{FEFF}$code"),
    'UTF-16'  => encode('UTF-16',  $code),
    'Latin-1' => encode('Latin-1', $code),
    'CRLF'    => encode('UTF-8',   $code =~ s/\n/\r\n/gr),
);
runs "WAM code saved with $_", [scratch_file('word.wam', $saved{$_}), '-g', 'word(W), write(W)'], 'é', 0
    for sort keys %saved;
runs 'bad WAM code', [scratch_file('bad.wam', "(defprocedure p/0\n  (allocate 1)\n  (put_value_perm 2 1)\n  (proceed))\n"), '-g', 'p'],
    '', 2, qr/bad.wam:3:3: /;
runs 'a binary file', [scratch_file('binary.lisp', "\x7fELF\2\1\1" . "\0" x 99), '-g', 'true'], '', 2, qr/binary.lisp.*binary/s;

for my $writer (q{-g 'repeat, write(x), fail'}, q{-e '(loop (princ 1))'}, q{-q repeat}) {
    my ($out, $err) = shell(qq{("\$0" $writer; echo "status \$?" >&2) | head -c 1});
    like $err, qr/pipe.*status 2$/si, "a closed pipe: $writer";
}
for my $writer (q{-g 'write(x)'}, q{-e '(princ 1)'}, q{-q true}) {
    my ($out, $err, $status) = shell(qq{"\$0" $writer > /dev/full});
    like "$status $err", qr/^2 .*space/si, "a full disk: $writer";
}

done_testing;
