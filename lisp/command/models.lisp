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
    (and file (subseq file (1+ (or (position #\/ file :from-end t) -1))))))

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

(defun run-any-command (words)
  (multiple-value-bind (others own) (split-command words)
    (let ((model (file-of-type ".mzn" others))
          (flat (file-of-type ".fzn" others)))
      (when (or model flat)
        (parse-command own)
        (when (and model (not flat) (eq (ask :current_prolog_flag :workers) :mpi))
          (usage-error "--workers mpi needs the model as FlatZinc: minizinc --solver fido -c"))
        (when *actions*
          (usage-error "a model is solved as it stands, and takes no goal")))
      (cond (flat (run-flatzinc flat others))
            (model (run-minizinc model others own))
            (t (run-command words))))))
