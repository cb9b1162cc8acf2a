;;;; The function in a goal (lisp FUNCTION ARGUMENTS) of an s-expression.

(in-package #:fido)

(declaim (ftype (function (t) boolean) self-contained-p))
(defun self-contained-p (form)
  "Whether this is a lambda of integers, standard symbols and its parameters alone. Its text then
says all, and the machine can often evaluate that without Lisp."
  (and (typep form '(cons (eql lambda) (cons list)))
       (labels ((plain-p (part)
                  (typecase part
                    ((cons (eql quote)) nil)
                    (cons (and (plain-p (car part)) (plain-p (cdr part))))
                    ((or integer keyword) t)
                    (symbol (or (eq (symbol-package part) (symbol-package 'lambda))
                                (and (member part (second form)) (symbol-package part) t))))))
         (plain-p form))))

(declaim (ftype (function (t) keyword) source-atom))
(defun source-atom (form)
  (atom-named (with-standard-io-syntax
                (let ((*package* (find-package '#:fido-user))
                      (*print-case* :downcase) (*print-readably* nil) (*print-pretty* nil))
                  (prin1-to-string form)))))

(declaim (ftype (function (t) t) function-term))
(defun function-term (form)
  "The term for a lambda or a function's name, quoted or not. NIL if the form is neither."
  (cond ((typep form '(cons (member function quote) (cons t null))) (function-term (second form)))
        ((self-contained-p form)
         (source-atom (sublis (loop for parameter in (second form)
                                    when (typep parameter '(and symbol (not keyword)))
                                      collect (cons parameter
                                                    (intern (symbol-name parameter) '#:fido-user)))
                              form)))
        ((typep form '(cons (eql lambda))) (coerce form 'function))
        ((or (not (symbolp form)) (null form) (keywordp form) (variable-symbol-p form)) nil)
        ((symbol-package form) (source-atom form))
        (t (opaque form))))

(declaim (ftype (function (t) t) goal-closure closing-form))
(defun goal-closure (expression)
  "If this is a goal (lisp FUNCTION ...) whose function may need its surroundings, the form for it."
  (when (and (typep expression '(cons symbol cons)) (eq (symbol-atom (first expression)) :lisp))
    (let ((form (second expression)))
      (and (typep form '(cons (member lambda function)))
           (not (self-contained-p (if (eq (first form) 'function) (second form) form)))
           form))))

(defun closing-form (expression)
  "A form that is as good as quoting the expression, but makes closures of the lambdas in its goals."
  (cond ((or (atom expression) (eq (first expression) 'quote)) `',expression)
        ((goal-closure expression)
         `(list* ',(first expression) ,(goal-closure expression) ',(cddr expression)))
        (t (let ((parts (loop for (part) on expression collect (closing-form part))))
             (if (every (lambda (part) (eq (first part) 'quote)) parts)
                 `',expression
                 `(list* ,@parts ',(cdr (last expression))))))))
