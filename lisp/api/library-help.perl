# Draws the help from the library's comments, as a C array with a line for each predicate:
# its module, template and text, with tabs between. A comment is `%!  template` lines, then `%` lines.
use strict;
use warnings;

my $help = '';
for my $file (@ARGV) {
    my ($module) = $file =~ m{library/(\w+)};
    open my $in, '<', $file or die "$file: $!";
    my $source = do { local $/; <$in> };
    while ($source =~ /^((?:%!.*\n)+)((?:%(?!!).*\n)*)/gm) {
        my ($templates, $text) = ($1, $2);
        $text = join ' ', split ' ', $text =~ s/^%//gmr;
        $help .= "$module\t$_\t$text\n" for $templates =~ /^%!\s*(.*?)\s*$/gm;
    }
}
print 'const char library_help[] = {', (map { "$_," } unpack 'c*', $help), "0};\n";
