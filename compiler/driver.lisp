;;;; The order of the passes, and the entry point that the machine calls.

(in-package #:fido.compiler)

(declaim (ftype (function (keyword fixnum list (or null function)) list) run-passes))
(defun run-passes (module arity terms observer)
  "The code for a procedure's clauses, or NIL if it is too large to compile.
The observer is called after each pass, with its name and the clauses."
  (catch 'decline
    (let ((clauses (group-clauses module arity terms)))
      (labels ((done (name) (when observer (funcall observer name clauses)))
               (pass (name function) (mapc function clauses) (done name)))
        ;; Horizontal passes, from source to source.
        (done :grouping)
        (pass :flattening #'flatten-clause)
        (pass :partial-evaluation #'evaluate-clause)
        (pass :reordering #'reorder-clause)
        (setf clauses (commit-clauses clauses))
        (done :conditions)
        (pass :wake-points #'place-wakes)
        (pass :variable-classification #'classify-clause)
        ;; Vertical passes, from source to instructions.
        (pass :register-allocation #'allocate-registers)
        (pass :instruction-selection #'select-instructions)
        (index-clauses clauses arity)))))

(declaim (ftype (function (keyword fixnum list) list) compile-clauses operand-variables))
(defun compile-clauses (module arity terms)
  "The instruction terms for a procedure's clauses, or NIL."
  (instruction-terms (run-passes module arity terms nil)))

(defun operand-variables (module arity terms)
  "For each instruction of COMPILE-CLAUSES but labels and clause marks, a list of (KIND NUMBER VAR):
the registers (:X) and slots (:Y) that it names, where these hold a variable of the terms."
  (loop for (name . operands) in (run-passes module arity terms nil)
        unless (member name '(:label :clause))
          collect (loop for place in operands
                        for local = (and (place-p place) (place-variable place))
                        when (and local (local-source local))
                          collect (list (place-kind place) (place-number place)
                                        (local-source local)))))

(declaim (ftype (function (cons) (or null term)) compile-request))
(defun compile-request (request)
  "Answers procedure(Module, Name/Arity, Clauses, Declaration) with a list of
defprocedure(Name/Arity, Instructions), or with NIL to leave the procedure to the interpreter."
  (destructuring-bind (module (slash name arity) clauses declaration) (rest request)
    (let* ((terms (term-list clauses))
           (definitions
             (if (eq declaration :none)
                 (let ((code (compile-clauses module arity terms)))
                   (and code `((:defprocedure (,slash ,name ,arity) ,(list-term code)))))
                 (compile-constraint module name arity terms declaration))))
      (and definitions (list-term definitions)))))
