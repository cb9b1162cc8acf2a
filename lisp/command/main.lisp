;;;; What lisp/main.c calls: a command line names either a model, or files to load.
(in-package #:fido)

(declaim (ftype (function (list) fixnum) run-any-command main))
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

(defun main (words)
  "Returns the exit status."
  (handler-case (prog1 (call-lending (lambda () (run-any-command words)) :final t)
                  (flush-output))
    (halted (condition) (halt-status condition))
    ((and serious-condition (not ext:interactive-interrupt)) (condition)
      (report-condition condition)
      2)))
