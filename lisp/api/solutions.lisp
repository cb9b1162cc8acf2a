;;;; Queries as a Lisp programmer asks them.

(in-package #:fido)

(declaim (ftype (function (list) list) equations))
(defun equations (alist)
  (loop for (name . value) in alist
        collect (vector := (atom-named (string name)) value)))

(declaim (ftype (function (t) string) prolog-text))
(defun prolog-text (query)
  "A query as text. The variable ?LONG-NAME of an s-expression is Long_name there."
  (check-type query (or string list symbol))
  (when (stringp query) (return-from prolog-text query))
  (let ((*spellings* t))
    (multiple-value-bind (term variables)
        (handler-bind ((warning #'muffle-warning)) (expression-term query))
      (ask :$goal_text term
           (loop for (symbol . variable) in variables
                 for name = (substitute-if-not #\_ #'alphanumericp (subseq (string symbol) 1))
                 when (alpha-char-p (char name 0))
                   collect (vector := (atom-named (string-upcase (string-downcase name) :end 1))
                                   variable))))))

(declaim (ftype (function (list list) list) answer-alist))
(defun answer-alist (equations variables)
  "The keys are strings, or the symbols of an s-expression's VARIABLES, which are in the same order."
  (loop for equation in equations
        for name = (atom-text (svref equation 1))
        collect (cons (if variables
                          (loop for (symbol) = (pop variables)
                                when (string= name symbol) return symbol)
                          name)
                      (svref equation 2))))

(declaim (ftype (function (function (or string list symbol) list t (or null package)) null)
                map-query))
(defun map-query (function query parameters residue-p package)
  "Calls the function on each answer's alist and, if they are wanted, its residual goals."
  (let ((goal (make-var)) (bindings (make-var)) (answer (make-var))
        (residue (if residue-p (make-var) :unwanted))
        (*spellings* (and (not (stringp query)) (if package (make-hash-table :size 32) t))))
    (multiple-value-bind (term variables) (if (stringp query) query (expression-term query))
      (map-answers (lambda (found more)
                     (declare (ignore more))
                     (funcall function (answer-alist (car found) variables) (cdr found)))
                   (vector :|,|
                           (if (stringp query)
                               (vector :$read_query query goal bindings)
                               (vector :$lisp_goal term (equations variables) goal bindings))
                           (vector :$lisp_query goal bindings (equations parameters) answer residue))
                   (cons answer residue)
                   nil
                   (and package (lambda (atom) (own-symbol atom package)))))))

(declaim (ftype (function (function t &key (:limit t) (:with t) (:symbols t) (:residue t)) null)
                map-solutions))
(defun map-solutions (function query &key limit with symbols residue)
  (check-type query (or string list symbol))
  (check-type limit (or null unsigned-byte))
  (unless (eql limit 0)
    (map-query (lambda (answer goals)
                 (funcall function answer goals)
                 (when (and limit (zerop (decf limit)))
                   (return-from map-solutions nil)))
               query with residue
               (and symbols
                    (or (if (eq symbols t) *package* (find-package symbols))
                        (error "There is no package ~A for the symbols." symbols))))))

(declaim (ftype (function (t &key (:limit t) (:with t) (:symbols t)) (values list list)) solutions))
(defun solutions (query &key limit with symbols)
  "Returns the answers to a query, or the first LIMIT of them. The query is a string or an
s-expression. An answer is an alist from the names of its variables to their values. WITH is such
an alist too, of parameters: values that variables have from the start. Atoms are keywords, or with
SYMBOLS, which is T or a package, your own symbols.

The second value has for each answer the list of its residual goals: the constraints that are still
open. Unless that is empty, the answer is conditional, and may have no solution at all.

  (solutions \"member(X, L)\" :with '((\"L\" 1 2)))  =>  (((\"X\" . 1)) ((\"X\" . 2))), (NIL NIL)"
  (let ((answers '()) (residues '()))
    (map-solutions (lambda (answer goals) (push answer answers) (push goals residues))
                   query :limit limit :with with :symbols symbols :residue t)
    (values (nreverse answers) (nreverse residues))))

(declaim (ftype (function (t &key (:with t) (:symbols t)) (values list boolean list)) solution))
(defun solution (query &key with symbols)
  "Returns the first answer to a query, as SOLUTIONS would, whether there is one, and any residual
goals that it is conditional on."
  (multiple-value-bind (answers residues) (solutions query :limit 1 :with with :symbols symbols)
    (if (first residues)
        (values (first answers) t (first residues))
        (values (first answers) (consp answers)))))

(declaim (ftype (function ((or string symbol) list) t) answer-value))
(defun answer-value (name answer)
  "A string names a variable exactly, and a symbol whatever its case, hyphens and question mark."
  (flet ((plain (name) (remove-if (lambda (char) (find char "?-_")) (string name))))
    (cdr (or (assoc name answer :test #'string=)
             (and (symbolp name) (assoc (plain name) answer :key #'plain :test #'string-equal))
             (error "The answer has no variable ~A." name)))))

(defmacro do-solutions (((&rest variables) query &rest options &key limit with symbols residue)
                        &body body)
  "Runs the body for each answer to a query, before looking for the next. Each of VARIABLES is a
symbol, bound to the query's variable of that name, or (SYMBOL \"Name\"). RESIDUE is a symbol to
bind to the residual goals; the other options are those of SOLUTIONS. The body is in a block NIL,
and leaving it in any way closes the query.

  (do-solutions ((n) \"between(1, inf, N)\") (when (> (* n n) 50) (return n)))  =>  8"
  (declare (ignore limit with symbols))
  (check-type residue symbol "a variable for the residual goals")
  (let ((answer (gensym "ANSWER")) (goals (gensym "GOALS")))
    `(block nil
       (map-solutions
        (lambda (,answer ,goals)
          (declare (ignorable ,answer ,goals))
          (let (,@(loop for variable in variables
                        for (symbol name) = (if (consp variable) variable (list variable variable))
                        collect `(,symbol (answer-value ',name ,answer)))
                ,@(and residue `((,residue ,goals))))
            ,@body))
        ,query
        ,@(loop for (key value) on options by #'cddr
                collect key collect (if (eq key :residue) (and value t) value))))))
