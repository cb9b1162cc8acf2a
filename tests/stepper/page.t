# The page for a class: as a file, and in Chromium if that is on the path.
use strict;
use warnings;
use lib 'tests/lib';
use Fido;
use Test::More;

my $folder  = scratch_folder();
my $nasty   = '</script><img src=x onerror=document.title=1>&amp;\\\\';
my $program = scratch_file('<b>.fido',
    slurp('tests/stepper/programs/course.fido') . "odd('$nasty', '\xC3\xA9\xF0\x9F\x90\x95').\n");

my ($out, $err, $status) =
  fido([$program, '--page', "$folder/page.html", '-q', 'odd(A, B), rising(X, Y, Z)']);
my $page = slurp("$folder/page.html");
is $status, 0, 'the page is written';
like $out,    qr/Z = 3/,             '... and the answers are printed';
unlike $page, qr/<img|<b>|[^\n -~]/, "the program's text is escaped";
unlike $page =~ s{http://www\.w3\.org/2000/svg}{}gr, qr/https?:|\bsrc=["']|href=|url\(|\@import/,
  'it loads nothing';
unlike $page, qr/\Q$folder/, "it names no folder of its author's";

($out, $err, $status) =
  fido([$program, '--page', "$folder/short.html", '--page-steps', 30, '-g', 'deep(_)']);
like $err,                        qr/stopped after step 30/, 'an endless run is cut off';
like slurp("$folder/short.html"), qr/"ended":0/,             '... and the page knows';
($out, $err, $status) = fido([$program, '--page', "$folder/no/page.html", '-g', 'noisy(1)']);
ok $status == 2 && $err =~ /Cannot write/ && $out eq '',
  'a file that cannot be made is refused before the run';
fido([$program, '-e', qq{(write-page "pick(X)" "$folder/lisp.html")}]);
like slurp("$folder/lisp.html"), qr/succeeds with X = b/, 'Lisp writes a page too';

# This runs after the page's own script, uses its controls, and leaves what it saw in the page.
my $visitor = <<'END';
<script>{
const seen = {};
const text = (id) => document.getElementById(id).textContent;
const count = (selector) => document.querySelectorAll(selector).length;
const press = (key, shiftKey) =>
  document.dispatchEvent(new KeyboardEvent("keydown", { key, shiftKey }));
const at = () => text("position").split(" ")[1];
const panes = () => ["registers", "heap", "stack", "trail", "woken", "domains"].map(text).join();
["ArrowRight", "ArrowRight", "ArrowRight", "ArrowLeft"].forEach((key) => press(key));
seen.arrows = at();
press("f");
seen.fail = text("sentence");
seen.line = document.querySelector(".goal-line").textContent;
seen.domains = count("#domains td.in") + " " + count("#domains td.only");
seen.references = count("#heap .arrow") + " " + count("#heap .row[data-target]");
const first = at(), before = panes();
press("End");
while (at() !== first) press("F", true);
seen.restored = panes() === before;
const answer = [...document.querySelectorAll("#plot [data-key]")]
  .find((box) => /ffee55/i.test(box.outerHTML));
const { left, top, width, height } = answer.getBoundingClientRect();
const middle = { bubbles: true, clientX: left + width / 2, clientY: top + height / 2 };
answer.dispatchEvent(new MouseEvent("click", middle));
seen.click = text("sentence");
seen.text = text("heap").includes("<img src=x") && text("heap").includes("\u00e9\u{1f415}") &&
  count("img") === 0;
document.getElementById("slider").value = 5;
document.getElementById("slider").dispatchEvent(new Event("input"));
seen.slider = at();
document.body.textContent =
  Object.entries(seen).map(([name, value]) => `\n${name}: ${value}`).join("") + "\n";
}</script>
END

SKIP: {
    skip 'there is no chromium on the path', 9
      unless grep { -x "$_/chromium" } split /:/, $ENV{PATH};
    my $visited = scratch_file('visited.html', $page =~ s{</body>}{$visitor</body>}r);
    my ($document) = run_command(
        [
            'chromium',
            qw(--headless --disable-gpu --disable-quic --no-first-run --disable-sync),
            qw(--disable-background-networking --disable-component-update --dump-dom),
            '--window-size=1400,900',
            "--user-data-dir=$folder/profile",
            ($> == 0 ? '--no-sandbox' : ()),
            "file://$visited"
        ]
    );
    my %seen = $document =~ /^(\w+): (.*)$/mg;
    is $seen{arrows}, 2, 'the arrow keys step';
    like $seen{fail}, qr/less\(Y,1\) .* empties the domain of Y/, 'F goes to a fail';
    like $seen{line}, qr/^15 +less\(Y, Z\)/,                      '... whose line is marked';
    is $seen{domains}, '6 1', '... with two open domains and one value in the grid';
    like $seen{references}, qr/^([1-9]\d*) \1$/, 'each reference has an arrow';
    is $seen{restored}, 'true', 'going back restores every pane';
    like $seen{click}, qr/^The query succeeds/, 'a click in the plot goes there';
    is $seen{text},   'true', "the program's text stays text";
    is $seen{slider}, 5,      'the slider moves';
}

done_testing;
