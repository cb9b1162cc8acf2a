;;;; The code of a declared constraint (section 8.2 of the thesis).
;;;;
;;;;   forward ne(d,d).            ne/2:     (forward 2 (d d) $c$ne/2)
;;;;   ne(X, Y) :- X =\= Y.        $c$ne/2:  (2-consistent (1 2) (lambda (x y) (/= x y)))
;;;;                                         (proceed)
;;;;
;;;; Clauses that are no expression are compiled as $c$c$p, and the body is (np-consistent ...).

(in-package #:fido.compiler)

(declaim (ftype (function (term) (values (or null string) list)) written-lambda))
(defun written-lambda (clause)
  "If the clause only hands its arguments to lisp/2, the lambda's text and the arguments' places."
  (multiple-value-bind (head body) (clause-parts clause)
    (when (and (has-functor-p body :lisp 2) (equal (term-variables head) (term-arguments head)))
      (multiple-value-bind (arguments tail) (term-list (third body))
        (let ((text (if (symbolp (second body)) (atom-text (second body)) (second body)))
              (places (mapcar (lambda (argument) (position argument head)) arguments)))
          (when (and (stringp text) (eql 0 (search "(lambda " text)) (eq tail :[])
                     places (every (lambda (place) (and place (plusp place))) places))
            (return-from written-lambda (values text places))))))
    (values nil '())))

(declaim (ftype (function (term) boolean) ground-fact-p))
(defun ground-fact-p (clause)
  (multiple-value-bind (head body) (clause-parts clause)
    (and (eq body :true) (null (term-variables head)))))

(declaim (ftype (function (list list) (or null cons)) consistent-instruction))
(defun consistent-instruction (clauses registers)
  "The instruction for clauses that a lambda can stand for. Facts are better kept as a table."
  (multiple-value-bind (text places) (and (null (rest clauses)) (written-lambda (first clauses)))
    (let ((text (or text (and (notevery #'ground-fact-p clauses) (clauses-lambda clauses)))))
      (and text (list :consistent (list-term (or places registers)) (list :lambda text))))))

(declaim (ftype (function (keyword fixnum list term function) list) compile-constraint))
(defun compile-constraint (name arity clauses declaration compile-as)
  "The definitions of a declared procedure and its helpers, or NIL if it is left to the machine.
COMPILE-AS gives those for its clauses, under another name."
  (labels ((helper (prefix)
             (list :/ (atom-named (format nil "~A~A" prefix (atom-text name))) arity))
           (definition (prefix &rest instructions)
             (list :defprocedure (helper prefix) (list-term instructions))))
    (let* ((registers (loop for register from 1 to arity collect register))
           (modes (list-term (term-arguments (second declaration))))
           (entry (definition "" (list (first declaration) arity modes (helper "$c$"))))
           (consistent (consistent-instruction clauses registers))
           (code (and clauses (not consistent) (funcall compile-as (second (helper "$c$c$"))))))
      (cond (consistent (list entry (definition "$c$" consistent :proceed)))
            (code (list* entry
                         (definition "$c$"
                                     (list :p_consistent (list-term registers) (helper "$c$c$"))
                                     :proceed)
                         code))))))
