;;;; Running a goal from Lisp. All else that Lisp asks of the machine goes through here.

(in-package #:fido)

(defstruct (var (:include fido.terms:var) (:constructor make-var (&optional domain)) (:copier nil)
                (:print-object print-var))
  "An unbound variable. VAR-DOMAIN lists the values that it may take, or is NIL if it has no domain."
  (domain nil :type list :read-only t))

(declaim (ftype (function (var stream) t) print-var))
(defun print-var (var stream)
  (print-unreadable-object (var stream)
    (format stream "VAR~@[ ~S~]" (var-domain var))))

(declaim (ftype (function (t) list) domain-of))
(defun domain-of (object)
  (and (var-p object) (var-domain object)))

(declaim (ftype (function (function t t &optional t (or null function)) null) map-answers))
(defun map-answers (function goal template &optional syntax rename)
  "Runs a goal in module system. Calls the function on each answer as it is found: on the template,
and on whether there may be more. With SYNTAX, terms are in the compiler's form. RENAME takes the
keyword of each atom in an answer, and returns the symbol to stand there."
  (with-machine
    (let ((depth (%query-depth (current-pointer))))
      (unwind-protect
           (loop with cell = (%open-query goal template syntax)
                 for answer = (%next-answer cell syntax rename)
                 while answer
                 do (let ((*in-call* nil)) (funcall function (car answer) (cdr answer)))
                 while (cdr answer))
        (%close-queries depth)))))

(declaim (ftype (function (t t &optional t) (values t boolean)) first-answer))
(defun first-answer (goal template &optional syntax)
  (map-answers (lambda (answer more)
                 (declare (ignore more))
                 (return-from first-answer (values answer t)))
               goal template syntax)
  (values nil nil))

(declaim (ftype (function (keyword list) t) call-term))
(defun call-term (name arguments)
  (if arguments (coerce (cons name arguments) 'vector) name))

(declaim (ftype (function (keyword &rest t) (values t boolean)) ask))
(defun ask (name &rest arguments)
  "Calls a predicate with one more argument, and returns that."
  (let ((result (make-var)))
    (first-answer (call-term name (append arguments (list result))) result)))

(declaim (ftype (function (keyword &rest t) boolean) tell))
(defun tell (name &rest arguments)
  "Calls a predicate, and returns whether it succeeded."
  (nth-value 1 (first-answer (call-term name arguments) nil)))
