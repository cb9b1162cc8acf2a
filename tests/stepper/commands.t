# The stepper's commands, scripted from a pipe.
use strict;
use warnings;
use lib 'tests/lib';
use Fido;
use Test::More;

my $course = 'tests/stepper/programs/course.fido';
my @topics = qw(registers heap stack trail wake domains code constraints);

# Returns what each command printed, after what came before the first; the messages; and the status.
sub session {
    my ($arguments, @commands) = @_;
    my ($out, $err, $status) =
      fido([$course, '--step', @$arguments], join '', map { "$_\n" } @commands);
    return ([split /^step>.*\n/m, $out, -1], $err, $status);
}

sub replies { return @{(session(['-q', shift], @_))[0]} }

sub numbers {
    return [map { /^-- step (\d+)/m ? $1 : () } @_];
}
sub flat { return $_[0] =~ s/\s+/ /gr }

is_deeply numbers(replies('app(X, Y, [a])', 'step', '', 's 3', '', 'back', '', 'goto 2', 'b 9')),
  [0, 1, 2, 5, 8, 7, 6, 2, 0], 'moves, and Enter repeats the last one';

# Going forth, each view is of the machine as it stands. Going back, it comes from the history.
my @runs =
  (['rising(X, Y, Z)', 36], ['frozen(X)', 20], ['X:{1,2}, less(X, 2)', 11, '--engine=busy']);
for my $run (@runs) {
    my ($query, $steps, @options) = @$run;
    my @views = map { "show $_" } @topics;
    my ($replies) = session(
        [@options, '-q', $query],
        (map { ('step', @views) } 1 .. $steps),
        map { ('back', @views) } 2 .. $steps
    );
    shift @$replies;
    my @states;
    push @states, join '', map { s/\A.*?(?=^-- step)//msr } splice @$replies, 0, 1 + @views
      while @$replies;
    my @back = splice @states, $steps;
    is_deeply numbers(@states), [1 .. $steps],              "$query @options: every step is shown";
    is_deeply [reverse @back],  [@states[0 .. $steps - 2]], '... and back restores each exactly';
    is_deeply [grep { length > 79 || /\e/ } map { split /\n/ } @states], [],
      '... in plain lines that fit';
}

my $all = join '', replies('noisy(1)', 'answer', 'back 100', 'answer', 'back 100', 'continue');
is scalar(() = $all =~ /^noise$/mg), 1, 'a replay repeats no output';
like $all, qr/^\[1\]$/m, '... and no assert';

my @replies =
  replies('app([a,b], [], Z), pick(X)', 'break app/3', 'c', 'c', 'back 100', 'c', 'delete', 'next');
like flat($replies[2]), qr/Breakpoint.*The goal is app\(\[a,b\],\[\],Z\)/, 'break stops at a call';
like flat($replies[3]), qr/The goal is app\(\[b\],\[\],R\)/,               '... and at the next';
is $replies[5], $replies[2], '... in the history too';
like $replies[7], qr/^-- step \d+: query/, 'next runs over the call';
like flat((replies('app([a], [], [b]) ; true', 'break app', 'c', 'delete', 'next'))[4]),
  qr/The machine backtracks/, '... or to where it fails';

@replies = replies('rising(X, Y, Z)', 'watch Y', 'c', 'c', 'back 100', 'c', 'c');
like flat($replies[2]), qr/Y has changed.*Y becomes a domain variable/,
  'watch stops at a new domain';
like flat($replies[3]), qr/Y has changed.*Y is bound to 1/, '... and at a binding';
is_deeply [@replies[5, 6]], [@replies[2, 3]], '... in the history too';
like flat((replies('app([a], [], Z)', 'watch R', 'c'))[2]), qr/a new variable R/,
  '... and waits for a name';

@replies = replies(
    'rising(X, Y, Z)', 'wake', 'back',   'show wake',
    'show stack',      'fail', 'answer', 'show domains'
);
like $replies[3],
  qr/delay record.*goal +less\(Y,1\).*class +forward.*state +woken.*course.fido:15/s,
  'a delay record is drawn field by field';
like $replies[4], qr/choice point of labeling\/1.*\| alt .*\| H .*\| TR /s,
  '... and so is a choice point';
like $replies[5], qr/^ +15> +less\(Y, Z\),$/m, 'a fail marks its goal in the source';
is $replies[7], "  X  1 . .  = 1\n  Y  . 2 .  = 2\n  Z  . . 3  = 3\n", 'domains are a grid';

unlike join('', replies('append(X, Y, [])', ('step') x 4)), qr/lists:append\/3 -/,
  'the library is stepped over';
like join('', replies('append(X, Y, [])', 'library on', ('step') x 4)), qr/lists:append\/3 -/,
  '... unless asked for';

@replies =
  replies('true', 'fly', 'step x', 'step 1 2', 'show moon', 'watch x', 'break no/1', 'goto',
    'help');
like $replies[$_->[0]], $_->[1], "a mistake is named: $_->[1]"
  for [1, qr/no command fly/], [2, qr/not a whole number/], [3, qr/Say step \[N\]/],
  [4, qr/no moon to show/],
  [5, qr/not the name of a variable/], [6, qr/no procedure no\/1/], [7, qr/Say which step/];
like $replies[8], qr/^  $_ /m, "help has $_" for qw(step back next break watch continue show quit);

for (['true', 0], ['fail', 1], ['risky', 2], ['halt(7)', 7]) {
    is((session(['-g', $_->[0]], 'continue'))[2], $_->[1], "the status of $_->[0] is $_->[1]");
}
my ($replies, $err, $status) = session(['-g', 'noisy(1)'], 'step', 'quit');
ok $status == 0 && !grep({ /^noise/m } @$replies), 'quit abandons the goal';

# The stepper runs the query as a clause, which costs a few instructions.
sub plotted {
    my $file = scratch_folder() . '/plot.svg';
    my (undef, $profile) =
      fido([$course, @_, qw(--profile --plot-kind tree --plot), $file, '-q', 'rising(X, Y, Z)'], "c\n");
    return [$profile, slurp($file) =~ s/\d+ instructions//r];
}
is_deeply plotted('--step'), plotted(), 'a stepped search has the same tree and profile';

like flat((replies('risky', 'continue'))[1]), qr/No catch\/3 takes the exception error\(type_error/,
  'an exception that nothing catches';
my $screens = join '', replies('( pick(X) -> true ; true ), ( app(_, _, [X]) -> true ; true )', ('step') x 30);
like flat($screens), qr/X\d now holds the bottom of the stack/, 'a level to cut to is no number';
like flat(join '', replies('app(_, _, [a]), ( pick(_) -> true ; true )', ('step') x 16)),
  qr/choice point is pushed at stack (\d+) .* now holds the choice point at stack \1\b/,
  '... but the address of a choice point';
like((replies('app(X, Y, [a])', 'step 6', 'show'))[2], qr/\(switch_on_type( \w+){7}\)$/m,
    'a long instruction is whole');
unlike join('', replies('app(X, Y, [a]), member(_, [b, c])', ('step') x 60)), qr/INT \d{9}/,
  'no register shows an address of C';

@replies = replies('countdown(40000)', 'continue', 'back 1000000');
my ($end, $oldest) = @{numbers(@replies[1, 2])};
ok $replies[2] =~ /no further back/ && $end - $oldest > 99_000 && $oldest > 0,
  'the history is bounded';
($replies, $err, $status) =
  session(['--stack-limit', '2m', '-g', 'deep(_)'], 'continue', 'back 2', 'show stack');
like flat($replies->[1]), qr/resource_error\(stack\)/, 'a runaway recursion ends in its error';
like $replies->[2],       qr/was not recorded/,        '... back says what it skips';
like $replies->[3],       qr/environment of deep\/1/,  '... and shows the stack that was growing';
like flat((replies('X = f(Y), garbage_collect, pick(Y), app([], X, _)', 'break app', 'c'))[2]),
  qr/app\(\[\],f\(b\),_\d+\)/, 'a collection loses only names';

my ($out) = fido([$course],
    "step pick(X).\nanswer\nquit\n?- X = 1.\n(stepper \"fail\")\nfail\nquit\n(+ 1 2)\n");
like $out, qr/succeeds with X = b.*^X = 1\.\n.*It fails\..*^3$/ms,
  'the listener starts the stepper, and goes on';

my $saved =
  scratch_file('saved.pl', "\xEF\xBB\xBFa(1). p(Caf\xC3\xA9) :-\r\n\ta(Caf\xC3\xA9),\r\n\ta(_).");
($out) = fido([$saved, '--step', '-g', 'p(_)'], "break a\ncontinue\nshow stack\n");
like $out, qr/^ +2> {9}a\(Caf\xC3\xA9\),$/m, 'a byte-order mark, CRLF, tabs and accents do no harm';

done_testing;
