# Random small models of MiniZinc's global constraints, as FIDO's library flattens them. Their
# solutions must be just those that Gecode finds for MiniZinc's own decompositions.
# ROUNDS=N tries each kind N times, and ONLY=TEXT just the kinds that have this text.
use strict;
use warnings;
use lib 'tests/lib';
use Fido;
use File::Basename qw(dirname);
use Test::More;

srand($ENV{SEED} // 1);
$ENV{MZN_SOLVER_PATH} = dirname(fido_path) . '/minizinc';

sub pick    { $_[ rand @_ ] }
sub between { $_[0] + int rand($_[1] - $_[0] + 1) }

# A model has a $size, and its arrays start at $first. An operand is sometimes a constant or a repeat.
my ($size, $first, @declarations, @made);

sub operand {
    my ($low, $high) = @_;
    my @earlier = grep { $_->[1] >= $low && $_->[2] <= $high } @made;
    return between($low, $high) if rand() < 0.1 || @made > 8;
    return pick(@earlier)->[0]  if rand() < 0.08 && @earlier;
    my @values = grep { rand() < 0.85 } $low .. $high;
    push @made, [ 'v' . @declarations, $low, $high ];
    push @declarations, 'var {' . join(',', @values ? @values : $low) . "}: $made[-1][0];\n";
    return $made[-1][0];
}

sub array     { "array1d($first.." . ($first + $#_) . ', [' . join(',', @_) . '])' }
sub operands  { my ($low, $high, $count) = @_; array(map { operand($low, $high) } 1 .. $count // $size) }
sub numbers   { my ($low, $high, $count) = @_; array(map { between($low, $high) } 1 .. $count // $size) }
sub mostly    { my ($low, $high) = @_; array(map { rand() < 0.3 ? operand($low, $high) : between($low, $high) } 1 .. $size) }
sub booleans  { array(map { '(' . operand(0, 1) . ' > 0)' } 1 .. shift // $size) }
sub indexes   { operands($first, $first + $size - pick(1, 1, 0)) }
sub keys_of   { array(pick([ 1, 0 ], [ -1, 2 ], [ 1, 2 ])->@*) }
sub matrix    { my ($rows, $columns, $item) = @_; "array2d(1..$rows, 1..$columns, [" . join(',', map { $item->() } 1 .. $rows * $columns) . '])' }
sub two_sizes { ($size, pick($size, $size, between(1, 4))) }

my %kinds = (
    all_different          => sub { operands(-1, 3) },
    alldifferent_except_0  => sub { operands(-1, 2) },
    alldifferent_except    => sub { operands(-1, 2), pick('{}', '{1}', '{-1, 2}') },
    table                  => sub { $first = 1; operands(-1, 1), matrix(between(1, 12), $size, sub { between(-1, 2) }) },
    'table of Booleans'    => sub { $first = 1; booleans, matrix(between(1, 4), $size, sub { pick(qw(true false)) }) },
    regular                => sub { operands(0, 3), 3, 2, matrix(3, 2, sub { between(0, 3) }), between(1, 3), pick('1..3', '{1, 3}', '{2}') },
    cumulative             => sub { operands(0, 2), mostly(0, 2), mostly(0, 2), operand(1, 3) },
    disjunctive            => sub { operands(0, 4), mostly(0, 2) },
    disjunctive_strict     => sub { operands(0, 4), mostly(0, 2) },
    diffn                  => sub { $size -= $size > 3; operands(0, 2), operands(0, 1), mostly(0, 2), mostly(0, 2) },
    diffn_nonstrict        => sub { $size -= $size > 3; operands(0, 2), operands(0, 1), mostly(0, 2), mostly(0, 2) },
    circuit                => sub { indexes },
    subcircuit             => sub { indexes },
    inverse                => sub { my $f = indexes; $first += pick(0, 0, 1); $f, indexes },
    global_cardinality     => sub { operands(-1, 2), keys_of, operands(-1, 3, 2) },
    global_cardinality_closed => sub { operands(-1, 2), keys_of, operands(0, 4, 2) },
    'global_cardinality by bounds'        => sub { operands(-1, 2), keys_of, numbers(0, 1, 2), numbers(1, 3, 2) },
    'global_cardinality_closed by bounds' => sub { operands(-1, 2), keys_of, numbers(0, 1, 2), numbers(1, 3, 2) },
    (map { ("count_$_" => sub { operands(0, 2), operand(0, 2), operand(-1, 3) }) } qw(eq neq leq geq lt gt)),
    among                  => sub { operand(0, 3), operands(0, 2), pick('{0, 2}', '1..2') },
    nvalue                 => sub { operand(0, 4), operands(-1, 2) },
    bin_packing            => sub { between(2, 5), operands(0, 2), numbers(0, 3) },
    bin_packing_capa       => sub { numbers(1, 5, 2), operands($first, $first + 2), numbers(0, 3) },
    bin_packing_load       => sub { operands(0, 6, 2), operands($first, $first + 2), numbers(0, 3) },
    (map { ("lex_$_" => sub { map { operands(0, 1, $_) } two_sizes }) } qw(less lesseq)),
    (map { ("lex_$_ of Booleans" => sub { map { booleans($_) } two_sizes }) } qw(less lesseq)),
    value_precede          => sub { pick(0, 1), pick(2, 2, 1), operands(0, 2) },
    value_precede_chain    => sub { pick('[1, 2, 3]', '[3, 0, 1]'), operands(0, 3) },
    seq_precede_chain      => sub { operands(-1, 3) },
    (map { ($_ => sub { operand(-1, 2), operands(-1, 2) }) } qw(maximum minimum)),
    element                => sub { operand($first - 1, $first + $size), operands(0, 2), operand(0, 2) },
);

sub model {
    my ($kind) = @_;
    ($size, $first, @declarations, @made) = (pick(1, 2, 3, 3, 4, 4), pick(1, 1, 0, -2, 3));
    my $call = ($kind =~ s/ .*//r) . '(' . join(', ', $kinds{$kind}->()) . ')' . pick('', '', ' :: domain', ' :: bounds');
    return join '', @declarations, "constraint $call;\n";
}

sub solutions {
    my ($file, @solver) = @_;
    my ($output, $messages) = run_command([ 'minizinc', @solver, '-a', '--non-unique', $file ]);
    return "no verdict: $output$messages" unless $output =~ s/^=====(UNSATISFIABLE)?=====\n\z//m;
    return join "\n", sort map { tr/\n/ /r } split /^-{10}\n/m, $output;
}

# MiniZinc is slow to start, so without ROUNDS one run tries only some of the kinds.
my @kinds = grep { index($_, $ENV{ONLY} // '') >= 0 } sort keys %kinds;
@kinds = grep { !/ |_(closed|nonstrict|strict|capa|chain|except|less|[gl]t|[gln]eq)$/ } @kinds unless $ENV{ROUNDS};
for my $kind (@kinds) {
    my ($text, $ours, $theirs);
    my $include = { count => 'count', maximum => 'maximum' }->{ $kind =~ s/[ _].*//r } // $kind =~ s/ .*//r;
    for (1 .. $ENV{ROUNDS} // 1) {
        $text = qq{include "$include.mzn";\n} . model($kind);
        my $file = scratch_file('model.mzn', $text);
        ($ours, $theirs) = (solutions($file, qw(--solver fido)), solutions($file, qw(--solver gecode -G std)));
        last if $ours ne $theirs || $ours =~ /^no verdict/;
    }
    ok $ours eq $theirs && $ours !~ /^no verdict/, $kind or diag "$text\nFIDO:\n", substr($ours, 0, 600), "\nGecode:\n", substr $theirs, 0, 600;
}
done_testing;
