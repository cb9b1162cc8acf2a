# Declared constraints from the command line: bad declarations, refusals, Ctrl-C, the busy engine
# and the examples.
use strict;
use warnings;
use lib 'tests/lib';
use Fido;
use Test::More;

sub refused {
    my ($name, $text, $pattern) = @_;
    my ($out, $err, $status) = fido([scratch_file('p.fido', "main.\n$text\n"), '-g', 'main, go']);
    ok($status == 2 && $out eq '' && $err =~ $pattern, $name) or diag $err;
}

refused 'a bad mode', "forward p(d,x).\np(1,2).", qr/p\.fido:2:1: bad declaration .*argument 2/;
refused 'a variable as a mode', "lookahead p(_).\np(1).", qr/p\.fido:2:1: bad decl.*argument 1/;
refused "no head: $_", "forward $_.", qr/p\.fido:2:1: bad declaration .*such as p\(d,g\)/
    for qw(3 p p/2 _);
refused 'two regimes', "forward p(d).\n lookahead p(d).\np(1).",
    qr/p\.fido:3:2: .*already declared forward p\(d\)/;
refused 'another arity', "forward pair(d,d,d).\npair(1,2).",
    qr/p\.fido:2:1: .*no clauses for pair\/3.*pair\/2/;
refused 'a built-in', "forward atom_length(d,d).", qr/p\.fido:2:1: no permission/;
refused 'a compound term', "forward p(d).\np(1).\ngo :- p(f(x)).",
    qr/p\.fido:4:1: type error.*p\/1/;
refused 'a hopeless lookahead', <<'END', qr/p\.fido:4:1: never\/4 has too many combinations/;
lookahead never(d,d,d,d).
never(A, B, C, D) :- msort([A,B,C,D], [0|_]).
go :- Xs = [A,B,C,D], define_domain(many, Xs, 1..10000), never(A, B, C, D).
END
refused 'a global constraint as a test', <<'END', qr/too many combinations.*propagator/s;
few(L) :- sort(L, [_,_]).
go :- length(L, 8), define_domain(digits, L, 1..9), two(L).
two([A,B,C,D,E,F,G,H]) :- ten(1, 2, A, B, C, D, E, F, G, H).
lookahead ten(d,d,d,d,d,d,d,d,d,d).
ten(A, B, C, D, E, F, G, H, I, J) :- few([A,B,C,D,E,F,G,H,I,J]).
END
refused 'a cycle of concepts', ":- concept(a, [b]).\n:- concept(b, [c, a]).",
    qr/p\.fido:3:1: the concept b would be among its own members/;
refused 'an anonymous one', 'go :- forward(X:{1..1000000000000} mod 7 =:= X mod 5).',
    qr/p\.fido:2:1: forward\(A mod 7=:=A mod 5\) has too many/;

my $late = scratch_file('late.fido', "p(1).\np(2).\n:- forward p(d).\n");
is((fido([$late, $late, '-q', 'p(X:{0..9}), domain_list(X, L), X = 1']))[0],
    "X = 1,\nL = [1, 2].\n", 'a declaration may follow the clauses, and be loaded again');

my $plain = scratch_file('plain.pl', ":- use_module(library(fido)).\nforward p(d).\np(1).\n");
is((fido([$plain, '-q', 'p(X:{0..9})']))[0], "X = 1.\n", 'library(fido) in a Prolog file');

is((fido(['-q', 'forward(X:{1..3, 7} =\\= Y:{b, a, 1})']))[0],
    "X:{1..3, 7},\nY:{1, a, b},\n% conditional on\nforward(X=\\=Y).\n", 'an anonymous query');

my $listed = scratch_file('listed.fido',
    "forward p(d,g).\np(X, Y) :- Z:{1..3,a}, lookahead(X < Y + Z).\n");
like((fido([$listed, '-g', 'listing(p)']))[0],
    qr/forward p\(d,g\)\..*Z:\{1\.\.3, a\},\s+\(?lookahead[ (]X<Y\+Z/s,
    'listing/1 shows the source');

my $module = scratch_file('m.fido', <<'END');
:- module(m, [odd/1, lower/2]).
forward odd(d).
odd(X) :- hidden(X).
hidden(X) :- X mod 2 =:= 1.
lower(X, Y) :- forward(under(X, Y)).
under(X, Y) :- X < Y.
END
like((fido([$module, '-q', 'odd(X:{1..4}), lower(X, Y:{2,3})']))[0],
    qr/conditional on\nforward\(m:under\(X, Y\)\)/, 'constraints of a module');

# Each of these would run for seconds or minutes.
for my $test ('A * B * C mod 2 =:= 2', 'msort([A,B], [0,B])',
    q{lisp('(lambda (a b) (member a (list (- b))))', [A,B])})
{
    my $goal = "define_domain(n, [A,B], 1..9000), C:{1..9}, "
        . "write(go), nl, flush_output, lookahead($test)";
    my $pid = open my $out, '-|', 'sh', '-c', 'exec "$@" 2>&1', 'sh', fido_path(), '-g', $goal
        or die $!;
    readline $out;
    select undef, undef, undef, 0.15;
    kill 'INT', $pid;
    my $rest = join '', readline $out;
    close $out;
    ok($? == 2 && $rest =~ /Interrupted/, "Ctrl-C in $test") or diag $rest;
}

for my $file (qw(language counts pruning)) {
    my @files = ('tests/tap.pl', "tests/declared/$file.fido");
    my ($out) = fido(['--engine', 'busy', @files, '-g', 'tap:run_cases']);
    my ($planned) = $out =~ /^1\.\.(\d+)/;
    is(scalar(() = $out =~ /^ok /mg), $planned // 'a plan', "the busy engine passes $file")
        or diag $out;
}

my %counts;
for my $engine (qw(optimized busy)) {
    my (undef, $err) = fido(['--engine', $engine, '--stats', '--example=queens', '-g', 'main']);
    $counts{$engine} = { $err =~ /^(\w+): (\d+)$/mg };
}
is $counts{busy}{fails}, $counts{optimized}{fails}, 'both engines fail as often';
is $counts{optimized}{wasted_wakes}, 0, 'the default wastes no wake';
cmp_ok $counts{busy}{wasted_wakes}, '>', $counts{optimized}{wakes}, 'the busy one wastes many';
like((fido(['--engine', 'busy', 'fido/examples/queens.fido', '-e', '(listing "peaceful/3")']))[0],
    qr/fire_true.*count_0.*fdomain 2.*fground 3.*forward_nofire_proceed.*3-consistent.*proceed!/s,
    'its code');
is((fido(['--engine', 'idle', '-g', 'true']))[2], 2, 'no such engine');

my %printed = (
    queens    => qr/\A Q \. \. \. \. \. \. \.\n \. \. \. \. \. \. Q \.\n/,
    money     => qr/\A9567 \+ 1085 = 10652\n\z/,
    houses    => qr/Japanese owns the zebra.*Norwegian drinks water/,
    colouring => qr/\A(\w+ +(red|green|blue|yellow)\n){10}\z/,
    lambda    => qr/\A1 \+ 2 = 3\n.*15 \+ 3 = 18\n\z/s,
);
like((fido(['--example', $_, '-g', 'main']))[0], $printed{$_}, "the example $_")
    for sort keys %printed;

done_testing;
