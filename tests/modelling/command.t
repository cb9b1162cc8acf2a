# --why, --json, limits and signals, the plot of costs, and the examples that use them.
use strict;
use warnings;
use lib 'tests/lib';
use Fido;
use JSON::PP qw(decode_json);
use POSIX    qw(SIGINT SIGTERM);
use Test::More;

my $program = scratch_file('p.pl', <<'END');
:- use_module(library(clpfd)).
nurse(ann, [3,4]).
misspelt :- ( nurse(bob, _) ; true ), nurse(anne, _).
pigeons(N) :- length(Xs, N), Holes #= N - 1, Xs ins 1..Holes,
    apart(Xs), Y in 1..2, label([Y|Xs]).
apart([]).
apart([X|Xs]) :- maplist(#\=(X), Xs), apart(Xs).
linear :- clpq:{ X + Y =< 2,
                 X - Y =< 7,
                 X >= 2, Y >= 1 }.
lambda :- length(R, 5), R ins 0..1, sum(R, #>=, 4), nurse(ann, Ds),
    maplist({R}/[D]>>(nth1(D, R, X), X #= 0), Ds).
late :- X in 1..3, label([X]), X * 2 > 10.
choices :- [X,Y] ins 1..3, ( X #> Y + 5 ; Y #> X + 1 ), X #> 1.
falling(0, []) :- !.
falling(N, [X|Xs]) :- N #> 0, X #>= N, M #= N - 1, falling(M, Xs).
open(A) :- A in 1..2,
    labeling([ff], [A, Other]), print(Other).
hard(Sum) :- length(Xs, 30), Xs ins 1..31, all_different(Xs), sum(Xs, #=, Sum),
    labeling([min(Sum), on_solution((nl, flush_output))], Xs).
END

sub why {
    my ($name, $arguments, $pattern) = @_;
    my (undef, $err, $status) = fido(['--why', @$arguments]);
    like "$status $err" =~ s{/\S*/}{}gr, qr/\A1 $pattern/, $name;
}

why 'a plain goal', [$program, '-g', 'misspelt'], qr/This goal fails:\np.pl:3: nurse\(anne, _\)\n/;
why 'after a search', [$program, '-g', 'late'], qr/This goal fails:\np.pl:13: X \* 2 > 10\n    with X = 1/;
why 'only search shows it', [$program, '-g', 'pigeons(3)'],
    qr/These 4 .*\np.pl:4: Xs ins 1..Holes\n    with Holes = 2\np.pl:7: maplist.*\n(    as \w#\\=\w, in apart.*\n){3}/;
why 'clpq', [$program, '-g', 'linear'], qr/These 3 .*\np.pl:8: X \+ Y =< 2\np.pl:10: X >= 2\np.pl:10: Y >= 1\n/;
why 'a lambda', [$program, '-g', 'lambda'], qr/These 4 .*p.pl:12: X #= 0\n[^\n]*, 3\)\n[^\n]*, 4\)\n/s;
why 'choices', [$program, '-g', 'choices'], qr/These 3 .*Y #> X \+ 1\n.*furthest of 2 dead ends/s;
why 'counting is no constraint', [$program, '-q', 'falling(2, L), sum(L, #<, 3)'],
    qr/These 3 .*\np.pl:16: X #>= N\n    with N = 2.*\n    with N = 1.*\nquery: sum\(L, #<, 3\)\n/;
why 'declared constraints', [scratch_file('p.fido', <<'END'), '-g', 'p(_, _)'],
forward apart(d,d).
apart(X, Y) :- X \== Y.
p(A:{red}, B:{red,blue}) :- apart(A, B), forward(B \== blue).
END
    qr/These 4 .*\np.fido:3: A:\{red\}\np.fido:3: B:\{red,blue\}\np.fido:3: apart\(A, B\)\np.fido:3: forward/;
why 'CHR', [scratch_file('rules.pl', <<'END'), '-q', 'less(A, B), less(B, C), less(B, A)'],
:- use_module(library(chr)).
:- chr_constraint less/2.
less(X, Y), less(Y, X) <=> fail.
END
    qr/These 2 .*\nquery: less\(A, B\)\nquery: less\(B, A\)\n\z/;
my ($out, $err, $status) = fido([$program, '--why', '-q', 'nurse(N, _)']);
is "$status $out$err", "0 N = ann.\n", 'a goal with an answer is left alone';
($out, $err) = fido(['--why', scratch_file('p.fzn', <<'END')]);
var 1..3: x; var 1..3: y;
constraint int_lt(x, y);
constraint int_ne(x, 3);
constraint int_lt(y, x);
solve satisfy;
END
like $out . $err, qr/UNSAT.*\nThese 2 .*\np.fzn:2: .*\np.fzn:4: constraint int_lt\(y, x\);\n\z/, 'FlatZinc';
($out, $err) = fido(['--why', scratch_file('p.mzn', <<'END')]);
array[1..3] of var 1..3: x;
predicate less(var int: a, var int: b) = a < b;
constraint forall(i in 1..2)(less(x[i], x[i + 1]));
constraint :: "low" x[3] <= 2;
solve satisfy;
END
like $err, qr/^These 3 .*\np.mzn:2: a < b\n(    with i = \d, in p.mzn:3: less.*\n){2}p.mzn:4: .*\n    named low\n/m,
    'MiniZinc';

($out, $err) = fido([$program, '-g', 'open(_)']);
like $err, qr{p.pl:18:5: .*\(Other has no domain\), in labeling/2}, 'an error names the variable';
($out) = fido([$program, '--step', '-g', 'nurse(bob, _) ; X in 1..2, X #> 2'], "conflict\n");
like $out, qr/empties the domain|cannot hold/, 'the stepper runs to a conflict';

($out) = fido([$program, '--json', '-q', 'X #> Y, Z = f(Y, "\n", [1.5])',
               '-q', 'X in 1..2, labeling([max(X)], [X])', '-q', 'fail']);
my @answers = map { decode_json($_) } split /\n/, $out;
is_deeply $answers[0]{bindings}{Z}, {functor => 'f', arguments => [{variable => 'Y'}, "\n", [1.5]]},
    'terms in JSON';
is join(' ', map { ($_->{conditional} + 0) . ($_->{optimal} // '-') } @answers), '1- 01 00',
    'conditional and optimal';

($out, $err, $status) = fido([$program, '--time-limit', 0.5, '-g', 'repeat, hard(_), fail']);
like "$status $err", qr/^2 .*best so far.*\n.*time limit was exceeded/, 'extra time is given once';

# Sends a signal for each line that the program prints.
sub signalled {
    my ($signals, $goal) = @_;
    local @SIG{qw(INT TERM)} = ('DEFAULT') x 2;
    my $pid = open my $from, '-|', 'sh', '-c', 'exec "$@" 2>&1', 'sh', fido_path(), $program, '-g', $goal
        or die $!;
    my $text = '';
    for my $signal (@$signals) {
        $text .= readline $from;
        select undef, undef, undef, 0.15;
        kill $signal, $pid;
    }
    $text .= join '', readline $from;
    close $from;
    return "$? $text";
}

for my $signal (SIGINT, SIGTERM) {
    like signalled([$signal], 'hard(Sum), write(Sum)'), qr/^$signal \n.*interrupted: 465 .*\n465$/,
        "signal $signal gives the best so far";
    unlike signalled([$signal, $signal], 'hard(_), hard(Sum), write(got(Sum))'), qr/got|^0/,
        'and a second one ends the run';
}

my $plot = scratch_folder() . '/cost.svg';
fido([$program, '--plot', $plot, '--plot-kind', 'cost', '-g', 'X in 1..4, labeling([max(X)], [X])']);
like slurp($plot), qr/The best cost is 4, found after .* s, and proved/, 'the plot of costs';

my $staff = scratch_file('staff.csv', "nurse,least,most,leave,wishes\nann,3,4,2-4,\nbob,0,5,1,2\n");
($out) = fido(['--example', 'roster', '-g', "blame('$staff', 5)"]);
is $out, "contract(ann)\nleave(ann,2)\nleave(ann,3)\nleave(ann,4)\n", 'the roster that cannot be';
($out) = fido(['--example', 'routing', '-g', 'main']);
is join(' ', @{decode_json($out)}{qw(status length late)}), 'optimality 320 1', 'the tour';
my $stops = scratch_file('stops.json', '[' . join(',', map {
    qq({"name": "$_->[0]", "x": $_->[1], "y": 0, "opens": 0, "closes": $_->[2]})
} ['depot', 0, 99], ['east', 10, 15], ['near', 1, 99], ['west', -10, 15]) . ']');
($out) = fido(['--example', 'routing', '-g', "main('$stops')"]);
is_deeply decode_json($out), {status => 'impossible', windows => ['east', 'west']}, 'and one that cannot be';

done_testing;
