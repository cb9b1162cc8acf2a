# The page for a class as a file. browser.t looks at it in browsers.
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

for ([qw(-q pick(X))], [qw(-g pick(X))], ['-q', 'app(X, Y, [a])'], [qw(-q risky)]) {
    fido([$program, '--page', "$folder/whole.html", @$_]);
    my $last = -1 + (() = slurp("$folder/whole.html") =~ /^(?:"steps":\[)?\["[a-z-]+",/mg);
    my @cut = map {
        (fido([$program, '--page', "$folder/short.html", '--page-steps', $last - $_->[0], @{ $_->[1] }]))[1]
          =~ /stopped after/ ? 1 : 0
    } [0, $_], [1, $_];
    is "@cut", '0 1', "@$_ is cut off only if it has more steps than the page";
}

done_testing;
