;;;; Writes the pages that are drawn from the program: the two references and the manual page.

(in-package #:fido)

(declaim (ftype (function (string list) string) escape))
(defun escape (text replacements)
  (format nil "~{~A~}" (map 'list (lambda (char) (getf replacements char char)) text)))

(declaim (ftype (function (list) null) write-table))
(defun write-table (entries)
  (format t "| Form | What it does |~%| --- | --- |~%")
  (dolist (entry entries)
    (format t "| `~A` | ~A |~%"
            (escape (entry-template entry) '(#\| "\\|"))
            (escape (entry-text entry) '(#\| "\\|" #\\ "\\\\" #\< "\\<" #\* "\\*" #\~ "\\~")))))

(declaim (ftype (function () null) write-reference write-instructions write-manual-page))
(defun write-reference ()
  (format t "# Predicates

The listener's `help` shows the same texts. `make reference` draws this page from the sources.

An argument marked `+` is given, `-` is returned, `?` may be either, and `:` is a goal or other term
that belongs to the caller's module. Library predicates need no import, but a library's operators
need `use_module`.
")
  (let* ((entries (predicate-entries))
         (modules (remove-duplicates (mapcar #'entry-module entries) :test #'string=)))
    (dolist (module (cons "system" (sort (remove "system" modules :test #'string=) #'string<)))
      (format t "~%## ~:[library(~A)~;Built in~]~2%" (string= module "system") module)
      (write-table (remove module entries :key #'entry-module :test #'string/=)))))

(defun write-instructions ()
  (format t "# WAM instructions

`defprocedure` takes each as a list, such as `(get_list 1)`. The listener's `help` shows the same
texts. `make reference` draws this page from the instructions' definitions.

| Operand | What it is |
| --- | --- |
| `x_in`, `x_out` | A register, from 1, that is read or written |
| `y_in`, `y_out` | Likewise a slot of the environment |
| `number`, `arguments` | 0 to 65535; for `arguments`, that many registers are read |
| `order`, `type` | The name of an arithmetic comparison, or of a type test |
| `constant`, `literal` | An atom or a small integer; any term |
| `structure`, `procedure`, `function` | A functor, a procedure, an evaluable functor |
| `label`, `table` | A place in the procedure; a list of keys with their labels |
| `registers` | A list of registers that are read |

")
  (write-table (instruction-entries)))

(defun write-manual-page ()
  (format t ".TH FIDO 1 \"\" \"FIDO ~A\"
.SH NAME
fido \\- finite-domain constraint logic programming
.SH SYNOPSIS
.B fido
.RI [ OPTION ...]\\ [ FILE ...]\\ [\\-\\-\\  ARGUMENT ...]
.br
.B fido
.RI [ OPTION ...]\\ [ FLAG ...]\\  MODEL .fzn\\ |\\  MODEL .mzn\\ [ DATA .dzn...]
.SH DESCRIPTION
Loads the files in order: \\fB.lisp\\fR as Lisp, \\fB.wam\\fR as WAM code, \\fB.pl\\fR as plain Prolog,
and all else as FIDO. Loading a file runs its code, Lisp included.
.PP
Then it starts a Lisp listener, unless an option says to exit. There a line that starts with
\\fB?\\-\\fR is a query, \\fB;\\fR asks for the next answer, Tab completes, and \\fBhelp\\fR tells more.
.PP
A FlatZinc or MiniZinc model is solved instead, with the standard flags of \\fBminizinc\\fR:
\\fB\\-a \\-n \\-i \\-f \\-p \\-s \\-v \\-r \\-t\\fR.
.SH OPTIONS
" (version))
  (dolist (option *options*)
    (flet ((roff (text) (and text (escape text '(#\- "\\-" #\\ "\\e")))))
      (format t ".TP~%\\fB~A\\fR~@[ \\fI~A\\fR~]~%\\&~A.~%" (roff (option-name option))
              (roff (option-placeholder option)) (roff (option-help option)))))
  (format t ".SH EXIT STATUS
0 for success, 1 if the goal failed, 2 after an error, or what halt/1 was given.
After SIGINT, SIGTERM or SIGHUP it runs cleanup handlers, flushes its output, and ends by that signal.
.SH ENVIRONMENT
.TP
.B FIDO_HISTORY
The listener's history file, instead of \\fI~~/.fido_history\\fR. If it is empty, none is kept.
.SH EXAMPLES
.nf
fido \\-q \\(aqX:{1..9}, lookahead(X * X =:= 49)\\(aq
fido program.fido \\-g main \\-\\-stats
.fi
.SH SEE ALSO
The manual is in \\fIshare/doc/fido/docs\\fR, under the prefix where FIDO is installed.
"))
