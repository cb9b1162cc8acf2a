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

(declaim (ftype (function (t keyword keyword fixnum list) list) procedure-codes compile-clauses))
(defun procedure-codes (by-the-book module name arity terms)
  "A list of (indicator . code) for a procedure and any helpers, or NIL."
  (if by-the-book
      (textbook-codes module name arity terms)
      (let ((code (run-passes module arity terms nil)))
        (and code `(((:/ ,name ,arity) . ,code))))))

(defun compile-clauses (by-the-book module name arity terms)
  "A term defprocedure(Name/Arity, Instructions) for each of those."
  (loop for (indicator . code) in (procedure-codes by-the-book module name arity terms)
        collect (list :defprocedure indicator (list-term (instruction-terms code)))))

(declaim (ftype (function (keyword fixnum list &optional t) list) operand-variables))
(defun operand-variables (module arity terms &optional by-the-book)
  "For each instruction of the procedure but labels and clause marks, a list of (KIND NUMBER VAR):
the registers (:X) and slots (:Y) that it names, where these hold a variable of the terms."
  (loop for (name . operands) in (cdar (procedure-codes by-the-book module :p arity terms))
        unless (member name '(:label :clause))
          collect (loop for place in operands
                        for local = (and (place-p place) (place-variable place))
                        when (and local (local-source local))
                          collect (list (place-kind place) (place-number place)
                                        (local-source local)))))

(declaim (ftype (function (cons) (or null term)) compile-request))
(defun compile-request (request)
  "Answers procedure(Module, Name/Arity, Clauses, Declaration) with a list of
defprocedure(Name/Arity, Instructions), or with NIL to leave the procedure to the interpreter. A
request that is named textbook instead is compiled by the book."
  (destructuring-bind (kind module (slash name arity) clauses declaration) request
    (declare (ignore slash))
    (flet ((compile-as (name)
             (compile-clauses (eq kind :textbook) module name arity (term-list clauses))))
      (let ((definitions (if (eq declaration :none)
                             (compile-as name)
                             (compile-constraint name arity (term-list clauses) declaration
                                                 #'compile-as))))
        (and definitions (list-term definitions))))))
