# The program fido with other threads at work.
use strict;
use warnings;
use lib 'tests/lib';
use Fido;
use IPC::Open2 qw(open2);
use Test::More;

is((fido(['-e', <<'END']))[2], 4, 'a thread that is killed in a query leaves the machine whole');
(let ((thread (mp:process-run-function 'endless #'solution "repeat, fail")))
  (sleep 0.2)
  (mp:process-kill thread)
  (mp:process-join thread)
  (quit 4))
END

my $pid = open2(my $out, my $in, qw(timeout --signal=KILL 250), fido_path());
print {$in} <<'END';
(progn (mp:process-run-function
        'other (lambda () (sleep 0.2) (format t "~S~%" (solution "X = 1")) (force-output) (quit 5)))
       (values))
END
is scalar(<$out>), qq{(("X" . 1))\n}, 'the machine is free while the listener waits for a line';
waitpid $pid, 0;
is $?, 5 << 8, 'and another thread may end the program';

done_testing;
