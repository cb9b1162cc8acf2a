# Random small FlatZinc models of all the built-in constraints, plain, reified and half reified.
# Their solutions must be just those that trying every assignment finds.
# MODELS=N tries more. PEER=fzn-gecode also compares that solver's, where it knows the constraints.
# Gecode 6.2 is wrong on bool_clause_imp and on a reified bool_lin_ne.
use strict;
use warnings;
use lib 'tests/lib';
use Fido;
use List::Util qw(any max min sum0);
use Test::More;

srand($ENV{SEED} // 1);

sub dot { my ($factors, $values) = @_; sum0 map { $factors->[$_] * $values->[$_] } 0 .. $#$values }
sub quotient { int($_[0] / $_[1]) }
sub power    { my ($x, $y, $z) = @_; $y >= 0 ? $x**$y == $z : $x && quotient(1, $x**-$y) == $z }
sub element  { my ($n, $items, $value) = @_; $n >= 1 && $n <= @$items && $items->[ $n - 1 ] == $value }

# The parameters are: integer, variable, boolean, truth value or set; a capital is an array.
my %relations = (
    int_eq         => [ vv  => sub { $_[0] == $_[1] } ],
    int_ne         => [ vv  => sub { $_[0] != $_[1] } ],
    int_le         => [ vv  => sub { $_[0] <= $_[1] } ],
    int_lt         => [ vv  => sub { $_[0] < $_[1] } ],
    int_lin_eq     => [ IVi => sub { dot(@_) == $_[2] } ],
    int_lin_ne     => [ IVi => sub { dot(@_) != $_[2] } ],
    int_lin_le     => [ IVi => sub { dot(@_) <= $_[2] } ],
    bool_lin_eq    => [ IBv => sub { dot(@_) == $_[2] } ],
    bool_lin_ne    => [ IBi => sub { dot(@_) != $_[2] } ],
    bool_lin_le    => [ IBi => sub { dot(@_) <= $_[2] } ],
    set_in         => [ vs  => sub { any { $_ == $_[0] } @{ $_[1] } } ],
    bool_eq        => [ bb  => sub { $_[0] == $_[1] } ],
    bool_le        => [ bb  => sub { $_[0] <= $_[1] } ],
    bool_lt        => [ bb  => sub { $_[0] < $_[1] } ],
    bool_clause    => [ BB  => sub { sum0(@{ $_[0] }) || sum0(@{ $_[1] }) < @{ $_[1] } } ],
    bool_xor       => [ bb  => sub { $_[0] != $_[1] }, 'connective' ],
    bool_or        => [ bb  => sub { $_[0] || $_[1] }, 'connective' ],
    bool_and       => [ bb  => sub { $_[0] && $_[1] }, 'connective' ],
    array_bool_or  => [ B   => sub { sum0 @{ $_[0] } }, 'connective' ],
    array_bool_and => [ B   => sub { sum0(@{ $_[0] }) == @{ $_[0] } }, 'connective' ],
    array_bool_xor => [ B   => sub { sum0(@{ $_[0] }) % 2 } ],
);
my @kinds = (
    [ bool2int               => bv  => sub { $_[0] == $_[1] } ],
    [ bool_not               => bb  => sub { $_[0] != $_[1] } ],
    [ int_abs                => vv  => sub { abs($_[0]) == $_[1] } ],
    [ int_plus               => vvv => sub { $_[0] + $_[1] == $_[2] } ],
    [ int_times              => vvv => sub { $_[0] * $_[1] == $_[2] } ],
    [ int_div                => vvv => sub { $_[1] && quotient(@_) == $_[2] } ],
    [ int_mod                => vvv => sub { $_[1] && $_[0] - $_[1] * quotient(@_) == $_[2] } ],
    [ int_min                => vvv => sub { min(@_[ 0, 1 ]) == $_[2] } ],
    [ int_max                => vvv => sub { max(@_[ 0, 1 ]) == $_[2] } ],
    [ int_pow                => vvv => \&power ],
    [ int_pow_fixed          => viv => \&power ],
    [ array_int_element      => vIv => \&element ],
    [ array_var_int_element  => vVv => \&element ],
    [ array_int_maximum      => vV  => sub { @{ $_[1] } && $_[0] == max @{ $_[1] } } ],
    [ array_int_minimum      => vV  => sub { @{ $_[1] } && $_[0] == min @{ $_[1] } } ],
    [ array_bool_element     => vTb => \&element ],
    [ array_var_bool_element => vBb => \&element ],
);
for my $name (sort keys %relations) {
    my ($parameters, $holds, $connective) = @{ $relations{$name} };
    push @kinds, [ $name, $parameters, $holds ],
      [ $connective ? $name : "${name}_reif", "${parameters}b", sub { !pop(@_) == !$holds->(@_) } ],
      [ "${name}_imp", "${parameters}b", sub { !pop(@_) || $holds->(@_) } ];
}

sub pick    { $_[ rand @_ ] }
sub between { $_[0] + int rand($_[1] - $_[0] + 1) }

my @integers = map { "x$_" } 0 .. 2;
my @booleans = map { "b$_" } 0 .. 3;

# An operand as its text, and as Perl that finds its value in %v.
sub operand {
    my ($letter, $length) = @_;
    if ($letter =~ /[A-Z]/) {
        my @items = map { operand(lc $letter) } 1 .. $length;
        return [ map { my $n = $_; '[' . join(',', map { $_->[$n] } @items) . ']' } 0, 1 ];
    }
    if ($letter eq 's') {
        my ($low, $high) = (between(-3, 2), between(-1, 3));
        my $members = join ',', grep { rand() < 0.5 } -3 .. 3;
        return rand() < 0.5 ? [ "$low..$high", "[$low..$high]" ] : [ "{$members}", "[$members]" ];
    }
    $letter = { v => 'i', b => 't' }->{$letter} // $letter if rand() < 0.12;
    return [ (between(-3, 3)) x 2 ]                        if $letter eq 'i';
    return pick([ false => 0 ], [ true => 1 ])             if $letter eq 't';
    my $name = pick($letter eq 'v' ? @integers : @booleans);
    return [ $name, "\$v{$name}" ];
}

sub constraint {
    my ($name, $parameters, $holds) = @{ +shift };
    my $length   = pick(0, 1, 2, 2, 2, 3, 3, 4, 12);
    my @operands = map { operand($_, $parameters eq 'BB' ? between(0, 3) : $length) } split //, $parameters;
    my $test     = eval 'sub { my %v = @_; $holds->(' . join(',', map { $_->[1] } @operands) . ') }' or die $@;
    return [ "constraint $name(" . join(',', map { $_->[0] } @operands) . ");\n", $test ];
}

sub domain {
    my $low = between(-3, 1);
    my @values = pick([ 0, 1 ], ([ $low .. $low + between(0, 4) ]) x 2, [ grep { rand() < 0.6 } -3 .. 3 ])->@*;
    my $whole = @values && $values[-1] - $values[0] == $#values;
    return [ $whole ? "$values[0]..$values[-1]" : '{' . join(',', @values) . '}', @values ];
}

sub solutions_by_trial {
    my ($domains, $constraints) = @_;
    my @assignments = ([]);
    for my $name (@integers, @booleans) {
        my (undef, @values) = @{ $domains->{$name} };
        @assignments = map { my $before = $_; map { [ @$before, $name, $_ ] } @values } @assignments;
    }
    for my $test (map { $_->[1] } @$constraints) { @assignments = grep { $test->(@$_) } @assignments }
    return [ sort map { my %v = @$_; join ' ', map { "$_=$v{$_}" } sort keys %v } @assignments ];
}

sub solutions_by {
    my ($program, $file) = @_;
    my ($output, $messages, $status) = run_command([ $program, '-a', $file ]);
    return ["status $status: $messages"] if $status || $output !~ s/^=====(UNSATISFIABLE)?=====\n\z//m;
    $output =~ s/ = /=/g, $output =~ s/true/1/g, $output =~ s/false/0/g;
    return [ sort map { join ' ', sort split /;\n/ } split /^-{10}\n/m, $output ];
}

# Each model has a constraint of one kind. Its repeats and the aliases give the simplifier work.
# Restarts make every other search learn from its first fail.
my $learning = ':: int_search([x0,x1,x2], first_fail, indomain_median, complete) :: restart_luby(1) ';
my ($compared, $solvable) = (0, 0);
for my $kind (@kinds) {
    my ($text, $got, $expected);
    for (1 .. $ENV{MODELS} // 2) {
        my %domains = ((map { $_ => domain() } @integers), map { $_ => [ 'bool', 0, 1 ] } @booleans);
        my @constraints = map { constraint(pick($kind, $kind, pick(@kinds), pick(@kinds[ 0, 1 ]))) } 1 .. between(0, 3);
        splice @constraints, rand(@constraints + 1), 0, constraint($kind);
        $text = join '', (map { "var $domains{$_}[0]: $_ :: output_var;\n" } @integers, @booleans),
          (map { $_->[0] } @constraints), 'solve ', ($_ % 2 ? '' : $learning), "satisfy;\n";
        my $file = scratch_file('model.fzn', $text);
        ($got, $expected) = (solutions_by(fido_path, $file), solutions_by_trial(\%domains, \@constraints));
        $solvable += !!@$expected;
        last if "@$got" ne "@$expected";
        my $theirs = $ENV{PEER} && solutions_by($ENV{PEER}, $file);
        next if !$theirs || "@$theirs" =~ /^status/;
        $compared++;
        diag "$ENV{PEER} disagrees on:\n$text" if "@$theirs" ne "@$expected";
    }
    is_deeply $got, $expected, "$kind->[0]/" . length $kind->[1] or diag $text;
}
cmp_ok $solvable, ">", @kinds / 2, 'many of the models have solutions';
note "$compared models were also compared with $ENV{PEER}" if $ENV{PEER};
done_testing;
