# Plots as figures in a paper: their size, their text, and their colours without colour.
use strict;
use warnings;
use lib 'tests/lib';
use Fido;
use List::Util qw(any min uniq);
use Test::More;

my $file   = scratch_folder() . '/figure.svg';
my $models = 'tests/plots/programs/models.fido';

sub plotted {
    my ($out, $err, $status) = fido([@_, '--plot', $file]);
    die $err if $status > 1;
    return slurp($file);
}

# Each text of a one-page plot, with the least room that it can take in any of the fonts.
sub labels {
    my @labels;
    while ($_[0] =~ m{<text x="(.*?)" y="(.*?)" font-size="(.*?)"([^>]*)>([^<]*)<}g) {
        my ($x, $y, $size, $style, $text) = ($1, $2, $3, $4, $5);
        my $long = 0.36 * $size * length($text =~ s/&#\d+;/?/gr);
        my $back = $long * ($style =~ /middle/ ? 0.5 : $style =~ /"end"/ ? 1 : 0);
        my @box  = $style =~ /rotate/
            ? ($x - 0.7 * $size, $y + $back - $long, $x, $y + $back)
            : ($x - $back, $y - 0.7 * $size, $x - $back + $long, $y);
        push @labels, { text => $text, size => $size, box => \@box };
    }
    return @labels;
}

sub overlaps {
    my @labels = @_;
    my @found;
    while (my $one = shift @labels) {
        my $p = $one->{box};
        push @found, map { "$one->{text} / $_->{text}" } grep {
            my $q = $_->{box};
            $p->[0] < $q->[2] && $q->[0] < $p->[2] && $p->[1] < $q->[3] && $q->[1] < $p->[3]
        } @labels;
    }
    return \@found;
}

my @queens = ('--example', 'queens', '-q', 'queens(6, Q)');
my $column = plotted(@queens, qw(--plot-kind all --plot-size column --plot-font times));
my ($scale) = $column =~ /scale\(([\d.]+)\)/;
like $column, qr/^<svg [^>]* width="238.11" .* font-family="Times/, 'a column is 84 mm wide';
cmp_ok $scale * min(map { $_->{size} } labels($column)), '>=', 6.5, '... and its text is legible';
is_deeply [grep { $_->{box}[0] < 0 || $scale * $_->{box}[2] > 238.11 } labels($column)], [],
    '... and stays on the page';

my $bare = plotted(@queens, qw(--plot-size 4x3in --plot-font 9 --plot-no-heading));
like $bare, qr/width="288" height="216".*scale\(0.8182\)/s, 'both sides, and the size of the text';
ok !(any { $_->{text} =~ /queens|answers,/ } labels($bare)), 'no heading';
ok +(any { $_->{text} eq 'woken goal' } labels($bare)), 'a woken goal is called so';

my @magic = ($models, '-q', 'magic(L)', '--plot-kind', 'tree');
for my $size ([], [qw(--plot-size column)]) {
    my $tree = plotted(@magic, @$size);
    is_deeply overlaps(labels($tree)), [], "no label of a tree covers another (@$size)";
    next if @$size;
    my $branches = () = $tree =~ /<polyline/g;
    cmp_ok scalar(labels($tree)), '>', $branches, '... and they are more than its branches';
}

sub linear {
    return map { $_ <= 0.04045 ? $_ / 12.92 : (($_ + 0.055) / 1.055)**2.4 }
        map { hex($_) / 255 } unpack '(A2)3', $_[0];
}

# CIE lightness, by the weights that an eye gives to red, green and blue.
sub lightness {
    my ($colour, @weights) = @_;
    my $light = 0;
    $light += $_ * shift @weights for linear($colour);
    return $light > 0.008856 ? 116 * $light**(1 / 3) - 16 : 903.3 * $light;
}

my @legend = (plotted(@queens) =~ /width="12" height="12" fill="#(\w+)"/g);
is scalar(uniq @legend), 5, 'the search has five colours';
my %eyes = (grey => [0.21, 0.72, 0.07], 'no red cones' => [0.11, 0.82, 0.07],
    'no green cones' => [0.29, 0.65, 0.06]);
for my $eye (sort keys %eyes) {
    my @levels = sort { $a <=> $b } map { lightness($_, @{ $eyes{$eye} }) } @legend;
    cmp_ok min(map { $levels[$_] - $levels[$_ - 1] } 1 .. $#levels), '>', 10,
        "... whose lightness alone tells them apart: $eye";
}

done_testing;
