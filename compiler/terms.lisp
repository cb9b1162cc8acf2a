;;;; FIDO's terms as Lisp data.
;;;;
;;;;   foo  'Foo'  'FOO'  []     :foo  :|Foo|  :|foo|  :[]     a keyword, its case inverted
;;;;   1  1r3  2.5  "text"       1  1/3  2.5d0  "text"
;;;;   f(a, b)                   (:f :a :b)
;;;;   [a|T]                     (:|.| :a #<var T>)            a variable is EQ only to itself

(defpackage #:fido.terms
  (:use #:common-lisp)
  (:export #:term #:var #:make-var #:var-p #:var-name
           #:invert-case #:atom-named #:atom-text
           #:constant-p #:compound-p #:callable-p #:small-integer-p
           #:term-name #:term-arguments #:term-arity #:has-functor-p #:indicator
           #:list-term #:term-list #:term-variables #:conjuncts #:clause-parts))

(in-package #:fido.terms)

(defstruct (var (:constructor make-var (&optional name)) (:copier nil))
  (name nil :type (or null string)))

(deftype term () '(or var keyword rational double-float string cons))

(declaim (ftype (function (string) string) invert-case))
(defun invert-case (text)
  "Swaps the case of a name whose ASCII letters all have one case. It is its own inverse."
  (let ((inverse (copy-seq text)) (lower-p nil) (upper-p nil))
    (dotimes (position (length text) (if (and lower-p upper-p) text inverse))
      (let ((char (char text position)))
        (cond ((char<= #\a char #\z) (setf lower-p t (char inverse position) (char-upcase char)))
              ((char<= #\A char #\Z)
               (setf upper-p t (char inverse position) (char-downcase char))))))))

(declaim (ftype (function (string) keyword) atom-named))
(defun atom-named (text)
  (values (intern (invert-case text) :keyword)))

(declaim (ftype (function (symbol) string) atom-text))
(defun atom-text (atom)
  "The result is shared, and must not be changed."
  (or (get atom 'text) (setf (get atom 'text) (invert-case (symbol-name atom)))))

(declaim (inline constant-p compound-p callable-p term-name term-arguments term-arity)
         (ftype (function (t) boolean) constant-p compound-p callable-p small-integer-p))

(defun compound-p (term)
  (consp term))

(defun constant-p (term)
  (or (symbolp term) (numberp term) (stringp term)))

(defun callable-p (term)
  (or (consp term) (symbolp term)))

(defun small-integer-p (term)
  "Whether the term is an integer that fits a cell."
  (typep term '(signed-byte 61)))

(declaim (ftype (function (term) term) term-name))
(defun term-name (term)
  (if (consp term) (first term) term))

(declaim (ftype (function (term) list) term-arguments))
(defun term-arguments (term)
  (if (consp term) (rest term) '()))

(declaim (ftype (function (term) fixnum) term-arity))
(defun term-arity (term)
  (length (term-arguments term)))

(declaim (ftype (function (t keyword fixnum) boolean) has-functor-p))
(defun has-functor-p (term name arity)
  "Whether the term is a compound with this name and arity."
  (and (consp term) (eq (first term) name) (= (length (rest term)) arity)))

(declaim (ftype (function (term) cons) indicator))
(defun indicator (term)
  "The term Name/Arity."
  (list :/ (term-name term) (term-arity term)))

(declaim (ftype (function (list &optional term) term) list-term))
(defun list-term (elements &optional (tail :[]))
  "The Prolog list of a Lisp list's elements."
  (dolist (element (reverse elements) tail)
    (setf tail (list :|.| element tail))))

(declaim (ftype (function (term) (values list term)) term-list))
(defun term-list (term)
  "The elements of a Prolog list, and its tail, which is :[] if the list is proper."
  (loop while (has-functor-p term :|.| 2)
        collect (second term) into elements
        do (setf term (third term))
        finally (return (values elements term))))

(declaim (ftype (function (term) list) term-variables))
(defun term-variables (term)
  "The distinct variables of a term, from left to right."
  (let ((seen (make-hash-table :test 'eq :size 16))
        (pending (list term)))
    (loop while pending
          for next = (pop pending)
          if (consp next)
            do (setf pending (append (rest next) pending))
          else if (and (var-p next) (not (gethash next seen)))
                 collect (setf (gethash next seen) next))))

(declaim (ftype (function (term) list) conjuncts))
(defun conjuncts (goal)
  "The goals that commas join, from left to right."
  (let ((pending (list goal)))
    (loop while pending
          for next = (pop pending)
          if (has-functor-p next :|,| 2)
            do (setf pending (append (rest next) pending))
          else
            collect next)))

(declaim (ftype (function (term) (values term term)) clause-parts))
(defun clause-parts (clause)
  "The head and the body of a clause. A fact's body is true."
  (if (has-functor-p clause :|:-| 2)
      (values (second clause) (third clause))
      (values clause :true)))
