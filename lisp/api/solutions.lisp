;;;; Queries as a Lisp programmer asks them.

(in-package #:fido)

(declaim (ftype (function (list) list) equations))
(defun equations (alist)
  (loop for (name . value) in alist
        collect (vector := (atom-named (string name)) value)))

(declaim (ftype (function (function (or string list symbol) list) null) map-query))
(defun map-query (function query parameters)
  "Calls the function on each answer's alist."
  (let ((goal (make-var)) (bindings (make-var)) (answer (make-var)))
    (multiple-value-bind (term variables) (if (stringp query) query (expression-term query))
      (flet ((key (atom)
               (if (stringp query)
                   (atom-text atom)
                   (car (assoc (atom-text atom) variables :test #'string=)))))
        (map-answers (lambda (equations more)
                       (declare (ignore more))
                       (funcall function (loop for equation in equations
                                               collect (cons (key (svref equation 1))
                                                             (svref equation 2)))))
                     (vector :|,|
                             (if (stringp query)
                                 (vector :$read_query query goal bindings)
                                 (vector :$lisp_goal term (equations variables) goal bindings))
                             (vector :$lisp_query goal bindings (equations parameters) answer))
                     answer)))))

(declaim (ftype (function (function t &key (:limit t) (:with t)) null) map-solutions))
(defun map-solutions (function query &key limit with)
  (check-type query (or string list symbol))
  (check-type limit (or null unsigned-byte))
  (unless (eql limit 0)
    (map-query (lambda (answer)
                 (funcall function answer)
                 (when (and limit (zerop (decf limit)))
                   (return-from map-solutions nil)))
               query with)))

(declaim (ftype (function (t &key (:limit t) (:with t)) list) solutions))
(defun solutions (query &key limit with)
  "Returns the answers to a query, or the first LIMIT of them. The query is a string or an
s-expression. An answer is an alist from the names of its variables to their values. WITH is such
an alist too, of parameters: values that variables have from the start.

  (solutions \"member(X, L)\" :with '((\"L\" 1 2)))  =>  (((\"X\" . 1)) ((\"X\" . 2)))"
  (let ((answers '()))
    (map-solutions (lambda (answer) (push answer answers)) query :limit limit :with with)
    (nreverse answers)))

(declaim (ftype (function (t &key (:with t)) (values list boolean)) solution))
(defun solution (query &key with)
  "Returns the first answer to a query, as SOLUTIONS would, and whether there is one."
  (let ((answers (solutions query :limit 1 :with with)))
    (values (first answers) (consp answers))))

(declaim (ftype (function ((or string symbol) list) t) answer-value))
(defun answer-value (name answer)
  "A string names a variable exactly, and a symbol whatever its case, hyphens and question mark."
  (flet ((plain (name) (remove-if (lambda (char) (find char "?-_")) (string name))))
    (cdr (or (assoc name answer :test #'string=)
             (and (symbolp name) (assoc (plain name) answer :key #'plain :test #'string-equal))
             (error "The answer has no variable ~A." name)))))

(defmacro do-solutions (((&rest variables) query &rest options &key limit with) &body body)
  "Runs the body for each answer to a query, before looking for the next. Each of VARIABLES is a
symbol, bound to the query's variable of that name, or (SYMBOL \"Name\"). The body is in a block
NIL, and leaving it in any way closes the query.

  (do-solutions ((n) \"between(1, inf, N)\") (when (> (* n n) 50) (return n)))  =>  8"
  (declare (ignore limit with))
  (let ((answer (gensym "ANSWER")))
    `(block nil
       (map-solutions
        (lambda (,answer)
          (declare (ignorable ,answer))
          (let ,(loop for variable in variables
                      for (symbol name) = (if (consp variable) variable (list variable variable))
                      collect `(,symbol (answer-value ',name ,answer)))
            ,@body))
        ,query ,@options))))
