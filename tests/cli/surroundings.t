# The process in odd surroundings: caps on memory and on the stack, closed descriptors, folders.
use strict;
use warnings;
use lib 'tests/lib';
use Fido;
use Test::More;

sub under {
    my ($setting, @arguments) = @_;
    return run_command(['sh', '-c', "$setting; exec \"\$@\"", 'sh', fido_path(), @arguments]);
}

sub prints {
    my ($setting, $arguments, $expected) = @_;
    my ($out, $err, $status) = under($setting, @$arguments);
    is "$out/$status", "$expected/0", "$setting: " . substr($arguments->[-1], 0, 50) or diag $err;
}

sub reports {
    my ($setting, $arguments, $message) = @_;
    my (undef, $err, $status) = under($setting, @$arguments);
    like "$status: $err", qr/^2: .*$message/s, "$setting: " . substr($arguments->[-1], 0, 50);
}

SKIP: {
    skip 'the sanitizers need more address space than any cap', 1 if ($ENV{BUILD} // '') =~ /check/;
    prints("ulimit -v $_", ['-q', 'succ(3, X)'], "X = 4.\n")
        for 500000, 800000, 1200000, 3560000, 6700000;
    my $cap  = 'ulimit -v 500000';
    my $fill = 'length(L, 200), between(1, inf, I), assertz(f(I, L)), fail';
    reports($cap, ['-g', $fill], 'out of resources: memory');
    prints($cap, ['-g', "catch(($fill), error(resource_error(R), _), true), retractall(f(_, _)), "
                . 'assertz(g(R)), g(X), write(X)'], 'memory');
    my $full = 'forall(between(1, 3, _), catch((between(1, inf, I), assertz(f(I, I)), fail), _, true))';
    prints('ulimit -v 300000', ['-g', "$full, $_, \\+ f(_, _), assertz(f(a, b)), write(room)"], 'room')
        for 'once((retract(f(5, _)), retract(f(_, 7)))), retractall(f(_, _))', '(f(_, _), once(retract(f(_, _))), fail ; true)';
    my $hoard = 'hoard(N, L) :- format(atom(A), "~`xt~w~4000|", [N]), M is N + 1, hoard(M, [A|L]).';
    prints('ulimit -v 300000', [scratch_file('hoard.pl', $hoard), '-g',
            'forall(between(1, 3, _), catch(hoard(0, []), _, true)), numlist(1, 50000, L), assertz(f(L)), write(room)'],
        'room');
    reports($cap, ['-g', "catch(($fill), _, true), X is 7 ** 2000000"], 'resources: memory.*, in is');
    reports($cap, ['-g', "catch(($fill), _, true)", '-e', '(make-list 20000000)'],
        '(heap is full|resources: memory)');
    reports($cap, ['-e', '(make-list 200000000)'], 'the Lisp heap is full');
    reports($cap, ['-e', '(ash 1 4000000000)'],    'the Lisp heap is full');
    reports($cap, ['--stack-limit', '1g', '-g', 'true'], 'ulimit -v.* at most [\d,]+ bytes');
    reports('ulimit -v 100000', ['-g', 'true'], 'not enough memory to start');
}

my $deep = '(labels ((f (n) (1+ (f n)))) (handler-case (f 0) (storage-condition () :full)))';
my $both = "(princ (list $deep (mp:process-join (mp:process-run-function 'deep (lambda () $deep)))))";
prints("ulimit $_", ['-e', $both], '(FULL FULL)') for '-s 2048', '-Ss 8192', '-s $(ulimit -Hs)';

SKIP: {
    skip 'the sanitizers need a larger stack', 2 if ($ENV{BUILD} // '') =~ /check/;
    reports('ulimit -Ss 128', ['-g', 'assertz((deep :- format("~@", [deep]))), deep'], 'nested queries');
    reports('ulimit -s 512',  ['-g', 'halt(2)'], 'warning: with less than `ulimit -s 1024`');
}

my $folder = scratch_folder();
my $gone   = "mkdir $folder/gone; cd $folder/gone; rmdir ../gone";
prints($gone, ['-q', 'X = 1'],     "X = 1.\n");
prints($gone, ['-e', '(princ 1)'], '1');

scratch_file('é/x.pl', "p(1).\n");
scratch_file('é/中.lisp', '(with-open-file (in *load-truename*) (princ (read-char in))) '
        . '(consult (merge-pathnames "x.pl" *load-truename*))');
prints("cd $folder/é", ['-e', '(consult #p"x.pl")',         '-q', 'p(X)'], "X = 1.\n");
prints("cd $folder",   ['-e', '(consult #p"é/x.pl")',       '-q', 'p(X)'], "X = 1.\n");
prints("cd $folder/é", ['中.lisp', '-g', 'p(X), write(X)'], '(1');

under('exec 2>&-', '-g', "open('$folder/data', write, S), print_message(warning, w), write(S, x)");
is slurp("$folder/data"), 'x', 'with standard error closed, warnings go into no file';
reports('exec >&-', ['-g', "open('$folder/data', write, _), write(x), flush_output"], 'cannot write');

done_testing;
