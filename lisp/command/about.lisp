;;;; The options that tell about FIDO itself: its examples, its version and its help.

(in-package #:fido)

(defoption ("--example" "NAME") :setting (name)
  "Load an example that comes with FIDO"
  (push (example name) *files*))

(defoption ("--examples") :action ()
  "List the examples' files, and exit"
  (format t "~{~A~%~}" (example))
  0)

(defoption ("--version") :setting ()
  "Print the version, and exit"
  (format t "FIDO ~A~%" (version))
  (error 'halted :status 0))

(defoption ("--help") :setting ()
  "Print this help, and exit"
  (format t "Usage: fido [OPTION...] [FILE...] [-- ARGUMENT...]~%~
             ~7@Tfido [OPTION...] [FLAG...] MODEL.fzn | MODEL.mzn [DATA.dzn...]~2%~
             Loads the files: .lisp as Lisp, .wam as WAM code, .pl as Prolog, all else as FIDO.~%~
             Then it starts the listener, unless an option says to exit.~2%")
  (dolist (option *options*)
    (format t "  ~A~@[ ~A~]~27T~A~%"
            (option-name option) (option-placeholder option) (option-help option)))
  (format t "~%A model takes MiniZinc's flags: -a all solutions, -n N at most N, -i each better one,~%~
             -f free search, -p N workers, -s statistics, -v progress, -r SEED, -t MILLISECONDS.~%")
  (format t "~%Exit status: 0 success, 1 the goal failed, 2 an error.~%")
  (error 'halted :status 0))
