# One listener serves queries, consults, errors and interrupts, and its memory stays steady.
# SOAK_QUERIES=100000 makes it the full soak.
use strict;
use warnings;
use lib 'tests/lib';
use Fido;
use Test::More;

$ENV{ASAN_OPTIONS} .= ':quarantine_size_mb=0';    # or freed memory would look like growth
my $rounds  = ($ENV{SOAK_QUERIES} // 4000) / 40;
my $program = scratch_file('soak.fido', <<'END');
forward ne(d, d).
ne(X, Y) :- X =\= Y.
pair(X:{1..4}, Y:{1..4}) :- ne(X, Y), labeling([X, Y]).
count(0) :- !.
count(N) :- M is N - 1, count(M).
END
my $helpers = scratch_file('soak.lisp', <<'END');
(defpredicate interrupt () () (si:call-cfun (si:find-foreign-symbol "raise" :default :pointer-void 0)
                                            :int '(:int) '(2)))
(defun memory ()
  (dotimes (n 3) (ext:gc t))
  (with-open-file (in "/proc/self/statm")
    (read in)
    (format t "kilobytes ~D~%" (* 4 (read in)))))
END
my $queries = <<'END';
?- pair(X, Y).
;
?- count(500), numlist(1, 100, _L), X is 7 ** 99.
?- assertz(fact("text")), retract(fact(X)).
?- nb_setval(key, f(_, "text")), nb_getval(key, X).
?- atom_length(_, _).
?- syntax(.
?- lisp('(lambda (x) (car x))', [1]).
?- interrupt, repeat, fail.
(solutions "pair(X, Y)" :limit 2)
END
my $part = ("?- ['$program'].\n$queries") x $rounds . "(memory)\n";

my ($out, $err, $status) = fido([$helpers], $part x 4);
is $status, 0, 'the listener lives';
is scalar(() = $out =~ /^X = 1,\nY = 3\.$/mg), 4 * $rounds, 'and answers throughout';
is scalar(() = $err =~ /^Interrupted/mg), 4 * $rounds, 'and is interrupted';
my @memory = $out =~ /^kilobytes (\d+)/mg;
note "resident kilobytes after each quarter: @memory";
cmp_ok $memory[3] - $memory[1], '<', 4096, 'the second half takes no more memory';

done_testing;
