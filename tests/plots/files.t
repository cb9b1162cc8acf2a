# Plots as files: every kind in every format, what Ghostscript makes of them, and what can go wrong.
use strict;
use warnings;
use lib 'tests/lib';
use Encode qw(decode);
use Fido;
use Test::More;

my $folder = scratch_folder();
my $models = 'tests/plots/programs/models.fido';

sub plotted {
    my ($name, @arguments) = @_;
    my ($out, $err, $status) = fido([@arguments, '--plot', "$folder/$name"]);
    is "$err" . ($status > 1 ? $status : ''), '', "$name is drawn";
    return slurp("$folder/$name");
}

sub ghostscript {
    my ($name, @options) = @_;
    my ($out, $err, $status) = run_command(['gs', qw(-q -dSAFER -o -), @options, "$folder/$name"]);
    is "$status$err", '0', "Ghostscript takes $name";
    return $out;
}

# How many pixels of the picture itself, without heading and legend, have each colour.
sub colours {
    my ($pixels) = ghostscript($_[0], '-sDEVICE=ppmraw', '-r36')
        =~ /\AP6\n(?:#.*\n)?421 298\n255\n((?s).*)/;
    my %count;
    $count{$_}++ for unpack '(H6)*', substr $pixels, 3 * 421 * 45, 3 * 421 * 220;
    return \%count;
}

sub svg_texts { return map { s/&#(\d+);/chr $1/ger } $_[0] =~ m{<text [^<>]*>([^<>]*)</text>}g }

sub is_well_formed {
    my ($svg, $name) = @_;
    my @open;
    my $rest = $svg =~ s{<(/?)(\w+)(?: [\w:-]+="[^"<]*")*(/?)>}{
        $1 ? (pop @open // '') eq $2 ? '' : '<' : do { push @open, $2 unless $3; '' } }ger;
    ok !@open && $rest !~ /[<>]|&(?!#\d+;)|[^\n -~]/, "$name is well formed";
}

my @all = ($models, '-q', 'triangle(3, L)', '--plot-kind', 'all');
my $ps  = plotted('all.ps', @all, map { ('--plot', "$folder/all.$_") } qw(eps svg pdf));
like $ps, qr/\A%!PS-Adobe-3\.0\n.*^%%Pages: 8\n.*^%%EndProlog\n.*^%%Trailer\n%%EOF\n\z/ms,
    'the structure';
is_deeply [$ps =~ /^%%Page: (\d+) \1$/gm], [1 .. 8], 'a page for each kind';
unlike $ps, qr/^.{256}|[^\n -~]/m, 'short lines of ASCII';
like ghostscript('all.ps', '-sDEVICE=txtwrite'),
    qr/6 answers, \d+ fails.*L\[1\] = 1.*forward\(X =\\= Y\)/s,
    'counts, decisions and constraints are text';
like slurp("$folder/all.eps"),
    qr/\A%!PS-Adobe-3\.0 EPSF-3\.0\n.*^%%BoundingBox: 0 0 842 4760\n/ms, 'EPS';
unlike slurp("$folder/all.eps"), qr/setpagedevice/, 'leaves the device alone';
ghostscript('all.eps', '-sDEVICE=nullpage');
is_well_formed(slurp("$folder/all.svg"), 'SVG');

my $pdf = slurp("$folder/all.pdf");
my ($table) = $pdf =~ /^startxref\n(\d+)\n%%EOF\n\z/m;
my @offsets = substr($pdf, $table) =~ /^(\d{10}) 00000 n $/mg;
is_deeply [map { substr($pdf, $_, 12) =~ /\A(\d+) 0 obj/ } @offsets], [1 .. 4 + 2 * 8],
    'the table of a PDF leads to each object';
is ghostscript('all.pdf', '-sDEVICE=txtwrite') =~ s/\s//gr,
    ghostscript('all.ps', '-sDEVICE=txtwrite') =~ s/\s//gr, 'PDF has the text that PostScript has';

my %table =
    (black => '000000', green => '62c98d', red => 'db3a1c', blue => '1b3a9e', yellow => 'ffee55');
for (['triangle(3, L)', 'black green yellow'], ['rising(L)', 'black red yellow'],
    ['triangle(2, L)', 'black green'], ['freeze(X, true), digit(X)', 'black blue yellow'])
{
    my ($query, $wanted) = @$_;
    plotted('colours.ps', $models, '-q', $query);
    my $count = colours('colours.ps');
    is join(' ', grep { ($count->{$table{$_}} // 0) > 100 } sort keys %table), $wanted,
        "the colours of $query";
}

my @texts = svg_texts(plotted('two.svg', $models, '-q', 'rising(L)', '-q', 'triangle(3, L)'));
is scalar(grep { /^(rising\(L\)|triangle\(3, L\)|2 runs at one scale)$/ } @texts), 3,
    'two runs on a page';

my $big = plotted('big.svg', $models, '-g', 'triples(60)', '--plot-kind', 'all');
cmp_ok length $big, '<', 2_000_000, 'a long run makes a small file';
like $big, qr/219,661 fails/, 'that counts every fail';

my $name = q{)(a\\b) <i>&amp;"%%EOF é Łódź λ};
my $text = decode('UTF-8', $name);
my @odd  = ('-g', 'true', '--plot-title', $name, '--plot', "$folder/odd.ps");
my $svg  = plotted('odd.svg', @odd);
is_well_formed($svg, 'an odd title');
is((svg_texts($svg))[0], $text, 'it comes out in SVG');
like ghostscript('odd.ps', '-sDEVICE=txtwrite') =~ s/ //gr,
    qr/\Q@{[$name =~ s{ Ł.*| }{}gr]}\E/, 'and in PostScript';
unlike plotted('long.ps', '-g', 'true', '--plot-title', "\t\1%(é中" x 300),
    qr/^.{256}|[^\n -~]/m, 'a long one';
ghostscript('long.ps', '-sDEVICE=nullpage');

like plotted('halt.svg', $models, '-g', 'rising(_), halt', '--plot-kind', 'film'),
    qr/3: V3 = 3/, 'halt';
my $main = scratch_file('main.pl',
    ":- initialization(main, main).\nmain :- between(1, 9, X), X > 4.\n");
like plotted('main.svg', $main), qr/1 answer, 4 fails/, 'the goal of initialization/2';
my ($out, $err) = fido([$models, '--stats', '--profile', '-g', 'triangle(2, _)']);
like $err, qr/^fails:\ 3\n .* ^forward\(Y\ =\\=\ Z\)\ +models.fido:7\ +forward\ +1\ +2\ +0\ +2$/msx,
    '--profile';

sub refuses {
    my ($case, $message, @command) = @_;
    my ($out, $err, $status) = run_command(\@command);
    like "$status $out|$err", qr/\A2 \|.*$message/s, $case;
}

my @goal = (fido_path(), '-g', 'write(ran)');
refuses 'an unknown format', qr/\.ps, \.eps or \.svg/, @goal, '--plot', "$folder/x.png";
refuses 'a missing folder',  qr/x\.ps: No such file/,  @goal, '--plot', "$folder/none/x.ps";
refuses 'an unknown kind',   qr/pie.*tree/,            @goal, '--plot-kind', 'tree,pie';
refuses 'a bad moment',      qr/whole number/,         @goal, '--plot-moment', '-1';
refuses 'a bad size',        qr/such as 85mm/,         @goal, '--plot-size', '3feet';
refuses 'a bad font',        qr/comic.*times/,         @goal, '--plot-font', 'comic';
refuses 'a size too small for the font', qr/at least 240 points wide/,
    @goal, qw(--plot-size 2in --plot-font 12 --plot), "$folder/x.ps";
refuses 'no goal', qr/no search/, fido_path(), '-e', '1', '--plot', "$folder/x.ps";

symlink '/dev/full', "$folder/full.ps" or die $!;
refuses 'a full disk', qr/full\.ps: No space/,
    fido_path(), '-g', 'true', '--plot', "$folder/full.ps";
my $old = scratch_file('kept/old.ps', 'old');
refuses 'a quota', qr/old\.ps: File too large/,
    'sh', '-c', 'ulimit -f 1; exec "$0" -g true --plot "$1"', fido_path(), $old;
refuses 'a syntax error', qr/syntax/, fido_path(), '-g', 'p(', '--plot', $old;
opendir my $kept, "$folder/kept" or die $!;
is_deeply [slurp($old), grep { !/^\.\.?$/ } readdir $kept], ['old', 'old.ps'],
    'the old file is as it was';

done_testing;
