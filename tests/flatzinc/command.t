# FlatZinc on the command line: the output protocol, the flags, annotations, signals and bad input.
use strict;
use warnings;
use lib 'tests/lib';
use Encode qw(encode);
use Fido;
use Test::More;

sub solve { my ($text, @flags) = @_; return fido([ @flags, scratch_file('m.fzn', $text) ]) }

# The output in one line, with / for each separator.
sub brief { return $_[0] =~ s/-{10}\n/\/ /gr =~ s/;?\n/ /gr =~ s/ = /=/gr =~ s/ $//r }

sub prints {
    my ($name, $expected, $text, @flags) = @_;
    my ($output, $messages, $status) = solve($text, @flags);
    is brief($output) . $messages . ($status || ''), $expected, $name;
}

sub refuses {
    my ($text, $message, @flags) = @_;
    my ($output, $messages, $status) = solve($text, @flags);
    like "$status$output $messages", qr/\A2 (.*m\.fzn:)?\Q$message\E/, $message;
}

my ($done, $none) = ('=' x 10, '=====UNSATISFIABLE=====');
my $x      = "var 1..3: x :: output_var;\n";
my $upward = 'solve :: int_search([x], input_order, indomain_min, complete)';

prints 'one solution',          'x=1 /',                   "$x $upward satisfy;";
prints '-a',                    "x=1 / x=2 / x=3 / $done", "$x $upward satisfy;", '-a';
prints '-n',                    'x=1 / x=2 /',             "$x $upward satisfy;", qw(-n 2);
prints '-n beyond the last',    "x=1 / x=2 / x=3 / $done", "$x $upward satisfy;", qw(-n 5);
prints 'only the best',         "x=3 / $done",             "$x $upward maximize x;";
prints '-i',                    "x=1 / x=2 / x=3 / $done", "$x $upward maximize x;", '-i';
prints '-f',                    "x=3 / $done",             "$x $upward maximize x;", qw(-f -r 7);
prints 'no solution',           $none,                     "$x constraint int_lt(x, x); solve satisfy;";
prints 'an empty domain',       $none,                     'var 1..0: x; solve satisfy;';
prints 'an empty set',          $none,                     'var {}: x; solve satisfy;';
prints 'an empty model',        "/ $done",                 'solve satisfy;', '-a';
prints 'a fixed objective',     "x=1 / $done",             "$x $upward minimize 4;";
prints 'hidden variables', "x=1 / x=2 / $done", "$x var 1..3: y; constraint int_lt(x, y); $upward satisfy;", '-a';
prints 'an objective that the annotation leaves out', "x=3 c=700000 / $done",
  "$x var 0..1000000: c :: output_var; constraint int_lin_le([1, -100000], [c, x], 400000); $upward maximize c;";
prints 'an unbounded variable', "y=-7 / $done",
  'var int: y :: output_var; constraint int_times(y, y, 49); constraint int_le(y, 0); solve satisfy;', '-a';
prints 'an unbounded objective', "y=-4 / $done", 'var int: y :: output_var; constraint int_le(-4, y); solve minimize y;';
like((solve('var int: y :: output_var; solve satisfy;'))[0], qr/\Ay = -?\d+;\n-{10}\n\z/, 'a free variable');
prints 'a negated Boolean', 'a=true b=false /', 'var bool: a :: output_var; var bool: b :: output_var;
  constraint bool_not(a, b); solve :: bool_search([b], input_order, indomain_min, complete) satisfy;';

prints 'the whole syntax', 'y=16 g=array2d(0..0, -1..1, [16, -8, 2]) e=array1d(1..0, []) f=array1d(1..1, [true]) /', <<'END';
% a comment
predicate unused(array [int] of var int: xs, set of int: s, var 1..3: y);
float: ratio = -1.5e-3;  bool: yes = true;  set of int: odd = {1, 3};
array [1..2] of set of int: sets = [1..2, {}];
array [1..2] of int: numbers = [0x10, -0o10,];
var {2, 16}: x :: var_is_introduced :: note("a \"quoted\" ) text", [1.0, f(g)]);
var 10..20: y :: output_var = x;
array [1..3] of var int: g :: output_array([0..0, -1..1]) = [y, numbers[2], 2];
array [1..0] of var int: e :: output_array([1..0]) = [];
array [1..1] of var bool: f :: output_array([1..1]) = [yes];
constraint set_in(g[3], sets[1]) :: domain :: defines_var(x);
solve satisfy;
END

prints 'infinite sets', "x=-1 / x=2 / x=3 / x=5 / $done", "var -1..5: x :: output_var;
  constraint set_in(x, -infinity..-1 union {2, 3} union 5..infinity); $upward satisfy;", '-a';
prints "a variable is within $_", "b=true / $done", "var 2..3: x; var bool: b :: output_var;
  constraint set_in_reif(x, $_, b); solve satisfy;", '-a'
  for '1..infinity', '-infinity..5', '-infinity..infinity';

my $three = "var {1, 2, 3, 9}: a :: output_var; var 2..4: b :: output_var;\n";
my %firsts = (
    indomain               => 1, indomain_min    => 1, indomain_max  => 9, indomain_split    => 1,
    indomain_reverse_split => 9, indomain_median => 2, outdomain_min => 9, outdomain_max     => 1,
    indomain_middle        => 3, indomain_interval => 1,
);
for my $choice (sort keys %firsts) {
    like((solve("$three solve :: int_search([a, b], input_order, $choice, complete) satisfy;"))[0],
        qr/^a = $firsts{$choice};/, $choice);
}
for my $choice (qw(indomain_random indomain_split_random outdomain_median outdomain_random)) {
    my ($output, $messages) = solve("$three solve :: int_search([a, b], input_order, $choice, complete) satisfy;", '-a');
    my %seen = map { $_ => 1 } split /-{10}\n/, $output;
    is keys(%seen) . " $messages" . (() = $output =~ /-{10}/g), '13 12', "$choice gives each solution once";
}

# The variable that is chosen first gets its greatest value, and forbids that of the other.
my %chosen = (input_order => 'a', first_fail => 'b', anti_first_fail => 'a', smallest => 'a', largest => 'a', most_constrained => 'b');
for my $selection (sort keys %chosen) {
    prints $selection, $chosen{$selection} eq 'a' ? 'a=9 b=3 /' : 'a=3 b=4 /',
      "$three constraint int_lin_ne([1, 1], [a, b], 13); solve :: int_search([a, b], $selection, indomain_max, complete) satisfy;";
}
prints 'seq_search', 'a=1 b=4 /', "$three solve :: seq_search([int_search([b], input_order, indomain_max, complete),
  int_search([a, 5], input_order, indomain_min, complete)]) satisfy;";
prints 'warm_start', 'a=3 b=3 /', "$three solve :: warm_start_array([warm_start([a], [3]), warm_start([b], [3])]) satisfy;";
for my $restart ('restart_none', 'restart_constant(1)', 'restart_linear(1)', 'restart_luby(1)', 'restart_geometric(1.5, 1)') {
    prints $restart, "a=3 b=4 / $done", "$three constraint int_lt(a, b); solve :: $restart
      :: int_search([a, b], input_order, indomain_random, complete) maximize a;";
}
{
    my @birds = map { "p$_" } 1 .. 4;
    my @apart = map { my $p = $_; map { "constraint int_ne($p, $_);" } grep { $_ gt $p } @birds } @birds;
    my ($output) = solve(join('', (map { "var 1..4: $_ :: output_var;" } @birds), @apart,
        'solve :: restart_constant(1) :: int_search([p1, p2], input_order, indomain_random, complete) satisfy;'), '-a');
    my @solutions = split /-{10}\n/, $output =~ s/$done\n//r;
    my %seen      = map { $_ => 1 } @solutions;
    is @solutions . ' ' . keys %seen, '24 24', 'restarts give each solution once';
}
prints 'what is ignored', "x=1 /warning: the search annotation impact is ignored\nwarning: the search annotation lns is ignored\n",
  "$x solve :: int_search([x], impact, indomain_min, complete) :: lns([x], 80) satisfy;";

my ($output, $messages) = solve("$x $upward maximize x;", qw(-s -v));
like $output, qr/^$done\n(%%%mzn-stat: \w+=[\d.]+\n)+%%%mzn-stat-end\n\z/m, '-s';
like $output, qr/mzn-stat: $_\n/, $_ for qw(solutions=3 objective=3 variables=1 failures=\d+ solveTime=\S+);
like $messages, qr/solution 3 has the objective 3/, '-v';

# With `full`, more pigeons than holes. That takes for ever to refute, even by learning.
sub pigeons {
    my @birds = map { "p$_" } 0 .. 40;
    my @apart = map { my $p = $_; map { "constraint int_ne($p, $_);\n" } grep { $_ gt $p } @birds } @birds;
    return join '', "var 0..1: full :: output_var;\n", (map { "var 0..40: $_;\n" } @birds), @apart,
      (map { "constraint int_lin_le([1, 1], [$_, full], 40);\n" } @birds), @_;
}
my $endless = pigeons('solve :: int_search([full], input_order, indomain_min, complete) maximize full;');
prints '-t without a solution', '=====UNKNOWN=====', pigeons('constraint int_eq(full, 1); solve satisfy;'), qw(-t 30);
like((solve($endless, qw(-t 100)))[0], qr/\A(full = 0;\n-{10}|=====UNKNOWN=====)\n\z/, '-t claims no proof');
for my $signal (qw(INT TERM)) {
    my $pid = open my $from, '-|', 'sh', '-c', 'exec "$@" 2>&1', 'sh', fido_path, '-v', '-s', scratch_file('m.fzn', $endless) or die $!;
    while (<$from>) { last if /solution 1/ }
    kill $signal, $pid;
    like join('', <$from>), qr/\Afull = 0;\n-{10}\n(%%%mzn-stat.*\n)+\z/, "the best so far is printed on SIG$signal";
    close $from;
}

my $clean = "% caf\x{e9}\n${x}constraint\tint_lt(2, x);\nsolve satisfy;\n";
prints "saved as $_", 'x=3 /', encode($_, ($_ eq 'latin1' ? '' : "\x{feff}") . $clean) for qw(UTF-8 UTF-16LE UTF-16BE latin1);
prints 'saved with CRLF', 'x=3 /', $clean =~ s/\n/\r\n/gr;

refuses "${x}constraint int_lt(x,",              '2:21: the file ends where an expression should follow';
refuses $x,                                      '2:1: the file ends where a solve item should follow';
refuses "${x}constraint int_lt(x, y);",          '2:22: y has not been declared';
refuses "${x}constraint no_such(x, 1);",         '2:12: there is no constraint no_such with 2 arguments';
refuses "${x}constraint int_lt(x);",             '2:12: there is no constraint int_lt with 1 argument';
refuses "${x}constraint bool_not(x, true);",     '2:1: argument 1 of bool_not must be of type var bool';
refuses "${x}constraint int_lin_le([x], [x], 1);", '2:1: argument 1 of int_lin_le must be of type array of int';
refuses "${x}constraint int_lin_le([1, 2], [x], 1);\nsolve satisfy;", '2:1: arrays of 2 and 1 elements do not match';
refuses "$x$x",                                  '2:11: x has been declared already';
refuses 'var 0..1152921504606846976: x;',        '1:8: this integer is out of range';
refuses 'var 0..99999999999999999999999: x;',    '1:8: this integer is out of range';
refuses "\nvar 0.0..1.0: f;",                    '2:15: f is a float variable';
refuses 'var set of 1..3: s;',                   '1:18: s is a set variable';
refuses 'array [1..2] of int: a = [1];',         '1:22: a is given a value that is not of its type';
refuses 'array [0..1] of int: a = [1, 2];',      '1:8: expected indexes that start at 1';
refuses 'array [1..1] of var int: a :: output_array([1..2]) = [1];', '1:26: a does not suit its output annotation';
refuses "${x}solve satisfy; var",                '2:16: expected the end of the file';
refuses "${x}solve :: f(\"a) satisfy;",          '2:12: this string does not end';
refuses "${x}solve :: f(" . '[' x 100_000,       '2:212: this is nested more than 200 deep';
refuses "var 1..3: x\x01",                       '1:12: the character U+0001 has no place in FlatZinc';
refuses "${x}constraint int_lin_le([1152921504606846975, 9], [x, x], 1);\nsolve satisfy;", '2:1: ';
refuses $x, 'error: -n needs a whole number',    qw(-n many);
refuses $x, 'error: there is no option -z',      '-z';
like join('', fido(['missing.fzn'])), qr/missing\.fzn.*\n2\z/, 'a missing file';

# A magic sequence: each item counts its own place among them all.
sub magic {
    my ($size, $more) = @_;
    my @names = map { "x$_" } 0 .. $size - 1;
    return join '', (map { "var 0..$size: $_;\n" } @names),
      "array [1..$size] of var int: xs :: output_array([1..$size]) = [", join(', ', @names), "];\n",
      (map { "constraint fzn_count_eq(xs, $_, x$_);\n" } 0 .. $size - 1), $more // '',
      'solve :: int_search(xs, input_order, indomain_min, complete) satisfy;';
}
prints 'counts in one array', "xs=array1d(1..4, [1, 2, 1, 0]) / xs=array1d(1..4, [2, 0, 2, 0]) / $done", magic(4), '-a';
prints 'one value counted twice', "xs=array1d(1..4, [2, 0, 2, 0]) / $done",
  magic(4, "constraint fzn_count_eq(xs, 1, x3);\n"), '-a';
prints 'and one that is not known', "xs=array1d(1..4, [1, 2, 1, 0]) / $done",
  magic(4, "constraint fzn_count_eq(xs, x1, 1);\n"), '-a';
like((solve(magic(40), '-s'))[0], qr/failures=1?\d?\d$/m, 'counts know their total, so fails are few');


# 13 dominoes cannot lie on 5 by 5 squares.
my @dominoes = map { ("x$_", "y$_") } 1 .. 13;
my @sides    = map { '[' . join(', ', @$_) . ']' } [ map { "x$_" } 1 .. 13 ], [ map { "y$_" } 1 .. 13 ], [ (2) x 13 ], [ (1) x 13 ];
my $board    = join '', (map { /x/ ? "var 0..3: $_;\n" : "var 0..4: $_;\n" } @dominoes), 'constraint fzn_diffn(', join(', ', @sides), ");\n";
like((solve("$board solve satisfy;", qw(-s -t 5000)))[0], qr/$none.*failures=0$/ms, 'rectangles need room for their areas');

done_testing;
