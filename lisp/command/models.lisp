;;;; Command lines that name a FlatZinc or a MiniZinc model.

(in-package #:fido)

(declaim (ftype (function (list) (values list list)) split-command))
(defun split-command (words)
  "Returns the words before any -- that are not FIDO's own options or their values, and those."
  (loop for word = (pop words)
        until (or (null word) (string= word "--"))
        for option = (find-option (subseq word 0 (position #\= word)))
        if option
          collect word into own
        else
          collect word into others
        when (and option (option-placeholder option) words (not (find #\= word)))
          collect (pop words) into own
        finally (return (values others own))))

(declaim (ftype (function (string list) (or null string)) file-of-type))
(defun file-of-type (ending words)
  "Without its folder."
  (let ((file (find-if (lambda (word) (eql (mismatch ending word :from-end t :test #'char-equal) 0))
                       words)))
    (and file (base-name file))))

(declaim (ftype (function (string list) fixnum) run-flatzinc))
(defun run-flatzinc (name words)
  (let ((atoms (mapcar #'atom-named words)))
    (push (lambda () (call-wrapped name (lambda () (ask :$flatzinc_command atoms)))) *actions*)
    (run-actions)))

(declaim (ftype (function (string list list) fixnum) run-minizinc))
(defun run-minizinc (name words own)
  "MiniZinc flattens the model, and gives FIDO's own options to another run of this program."
  (tell :$minizinc_command
        `("--solver" ,(installed-path "MiniZinc's configuration is" "/minizinc/fido.msc"
                                      "/share/minizinc/solvers/fido.msc")
          ;; With -g, a constraint is not turned into a mere domain.
          ,@(if (member "--why" own :test #'string=)
                '("--keep-paths" "-g")
                (and *wrappers* '("--keep-paths")))
          ,@(loop for word in (if *wrappers* (list* "--plot-title" name own) own)
                  append (list "--fzn-flag" word))
          ,@words))
  2)
