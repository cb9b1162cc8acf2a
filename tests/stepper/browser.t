# The page for a class in Chromium and in Firefox, at the sizes of a desk, a projector and a phone.
use strict;
use warnings;
use lib 'tests/lib';
use Fido;
use Test::More;

my $folder  = scratch_folder();
my $nasty   = '</script><img src=x onerror=document.title=1>&amp;\\\\';
my $program = scratch_file('course.fido',
    slurp('tests/stepper/programs/course.fido') . "odd('$nasty', '\xC3\xA9\xF0\x9F\x90\x95').\n");

# A frame of some size, with the page of a run and a visit to it from visits.js.
sub frame {
    my ($visit, $size, @run) = @_;
    my ($width, $height) = split /x/, $size;
    fido([@run, '--page', "$folder/page.html"]);
    my $script = slurp('tests/stepper/programs/visits.js') . "report('$visit $size', $visit);";
    my $page   = slurp("$folder/page.html") =~ s{</body>}{<script>{$script}</script></body>}r;
    $page =~ s/([&"])/'&#' . ord($1) . ';'/ge;
    return qq{<iframe width="$width" height="$height" frameborder="0" srcdoc="$page"></iframe>\n};
}

my @sizes  = qw(1366x768 911x512 390x844);
my @queens = (qw(--example queens -q), 'queens(4, Qs)');
my $visits = scratch_file(
    'visits.html',
    join '', qq{<!DOCTYPE html><meta charset="utf-8"><pre id="seen"></pre>},
    frame('controls', '1400x900', $program, '-q', 'odd(A, B), rising(X, Y, Z)'),
    frame('exercise', '911x512',  $program, '-q', 'app([a], [b], Z)'),
    frame('cutOff',   '911x512',  $program, qw(--page-steps 9 -g deep(_))),
    map({ frame('layout', $_, @queens) } @sizes),
    '<script>onload = () => window.dump?.(document.getElementById("seen").textContent)</script>'
);

scratch_file('firefox/user.js', join '', map { qq{user_pref("$_->[0]", $_->[1]);\n} }
      ['browser.dom.window.dump.enabled', 'true']);
my %commands = (
    chromium => [
        qw(--headless --disable-gpu --disable-quic --no-first-run --disable-sync),
        qw(--disable-background-networking --disable-component-update --dump-dom),
        "--user-data-dir=$folder/chromium", ($> == 0 ? '--no-sandbox' : ())
    ],
    'firefox-esr' => [
        qw(--headless --offline --no-remote --profile), "$folder/firefox",
        '--screenshot', "$folder/shot.png"
    ],
);

for my $browser (sort keys %commands) {
  SKIP: {
        skip "there is no $browser on the path", 1 unless grep { -x "$_/$browser" } split /:/, $ENV{PATH};
        local $ENV{HOME} = $folder;
        my ($output) = run_command([$browser, @{ $commands{$browser} }, "file://$visits"]);
        my %seen = $output =~ /^(\w+ \d+x\d+ \w+): (.*)$/mg;
        subtest $browser => sub { check(%seen) };
    }
}

sub check {
    my %all = @_;
    my $of  = sub { map { /^$_[0] \S+ (\w+)/ ? ($1 => $all{$_}) : () } keys %all };
    my %seen = map { $of->($_) } qw(controls exercise cutOff);
    is $seen{arrows}, 2, 'the arrow keys step';
    like $seen{fail}, qr/less\(Y,1\) .* empties the domain of Y/, 'F goes to a fail';
    like $seen{line}, qr/^15 +less\(Y, Z\)/,                      '... whose line is marked';
    is $seen{emptied}, 'Y', '... as is the domain that it emptied';
    is $seen{domains}, '3 1', '... beside an open domain and one value';
    like $seen{references}, qr/^([1-9]\d*) \1$/, 'each reference has an arrow';
    is $seen{restored}, 'true', 'going back by the button restores every pane';
    is $seen{column},   'true', 'a click at the foot of a column goes to its fail';
    like $seen{click}, qr/^The query succeeds/, '... and one on a beam to the answer';
    is $seen{text},   'true',       "the program's text stays text";
    is $seen{slider}, 5,            'the slider moves';
    is $seen{theme},  'true false', 'there is a dark theme, and a way back';
    is $seen{key},    'true',       'there is a key to the colours';
    is $seen{notice}, 'step 0 of 9, cut off', 'a cut-off shows from the start';

    like $seen{question}, qr/^\(get_list 3\) runs next.*heap 0/, 'the quiz asks';
    is $seen{hidden}, '12 false', '... and shows nothing of the step, whatever is pressed';
    like $seen{right}, qr/^13 Right/, '... until it has an answer';
    like $seen{wrong}, qr/^14 Not quite: heap 5 is ATOM a.*1 of 2/, '... and corrects a wrong one';

    for my $size (@sizes) {
        is $all{"layout $size $_"}, '', "$size: no step has $_"
          for qw(unseenCode unseenChange movedPanes cutText unmarkedSource);
    }
}

done_testing;
