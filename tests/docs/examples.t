# Runs the examples of the README and the manual, or of the pages given as arguments.
#
# A block of code whose first line is a comment with a file's name is saved as that file. In a
# `console` block each command after `$ ` must print the lines that follow it, where a line of `...`
# stands for any lines, and `...` within a line for any text. A command may go on in `> ` lines.
use strict;
use warnings;
use lib 'tests/lib';
use Cwd qw(getcwd);
use Fido;
use Test::More;

my $root = getcwd();

sub pattern_for {
    my ($expected) = @_;
    my $pattern = '';
    for my $line (split /^/, $expected) {
        $pattern .= $line =~ /^\s*\.\.\.$/ ? '(?:.*\n)*' : join '.*', map { quotemeta } split /\.\.\./, $line, -1;
    }
    return qr/\A$pattern\z/;
}

sub run_transcript {
    my ($page, $folder, $transcript) = @_;
    while ($transcript =~ /^\$ (.*\n(?:> .*\n)*)((?:(?!\$ ).*\n)*)/gm) {
        my ($command, $expected) = ($1, $2);
        $command =~ s/^> //gm;
        my ($out) = run_command(['sh', '-c', "cd '$folder'; PATH='$folder/build':\$PATH; exec 2>&1\n$command"]);
        s/[ \t]+$//gm, s/\n*\z/\n/ for $out, $expected;
        like $out, pattern_for($expected), "$page: " . ($command =~ s/\n.*//sr);
    }
}

sub has_heading {
    my ($page, $anchor) = @_;
    return grep { $anchor eq lc s/[^\w -]//gr =~ tr/ /-/r } slurp($page) =~ /^#+ (.*)/gm;
}

for my $page (@ARGV ? @ARGV : ('README.md', glob 'docs/*.md docs/*/*.md')) {
    my $folder = scratch_folder() . "/$page";
    scratch_file("$page/build/.keep", '');
    symlink fido_path(),  "$folder/build/fido" or die $!;
    symlink "$root/fido", "$folder/fido"       or die $!;
    my $text = slurp($page);
    while ($text =~ /^```(\w*)\n(.*?)^```/gms) {
        my ($language, $block) = ($1, $2);
        run_transcript($page, $folder, $block) if $language eq 'console';
        scratch_file("$page/$1", $block) if $block =~ /\A(?:%|;+|#) ([\w-]+\.\w+)\n/;
    }
    while ($text =~ /\]\((?!https?:)([^)#\s]*)(?:#([\w-]+))?\)/g) {
        my ($link, $anchor) = ($1, $2);
        my $target = $link ? $page =~ s{[^/]*$}{$link}r : $page;
        ok -e $target && (!$anchor || has_heading($target, $anchor)), "$page: the link to $link#" . ($anchor // '');
    }
}

done_testing;
