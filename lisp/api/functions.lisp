;;;; Lisp functions as constraints and predicates.
;;;;
;;;; The machine names a function by an atom: Lisp source, a name given out here, or an opaque object.

(in-package #:fido)

(declaim (ftype (function (string) t) read-one-form))
(defun read-one-form (text)
  (let ((*package* (find-package '#:fido-user)))
    (multiple-value-bind (form end) (read-from-string text)
      (unless (eq (read-from-string text nil text :start end) text)
        (error "There is more than one form in ~S." text))
      form)))

(declaim (ftype (function (symbol) symbol) function-name-for))
(defun function-name-for (symbol)
  "A name that has crossed as a symbol of an s-expression has underscores for its hyphens."
  (let ((hyphenated (find-symbol (substitute #\- #\_ (symbol-name symbol)) '#:fido-user)))
    (if (and (not (fboundp symbol)) hyphenated (fboundp hyphenated)) hyphenated symbol)))

(declaim (ftype (function (string) (or function symbol)) function-from-text))
(defun function-from-text (text)
  "A symbol is kept as it is, so that it follows a later DEFUN."
  (let ((functions (machine-functions *machine*)))
    (or (gethash text functions)
        (setf (gethash text functions)
              (let* ((form (read-one-form text))
                     (function (if (symbolp form) (function-name-for form) (eval form))))
                (if (typep function '(or function (and symbol (not null))))
                    function
                    (error "~A is no function." text)))))))

(declaim (ftype (function (keyword fixnum function) keyword) name-function))
(defun name-function (name arity function)
  "Returns an atom that denotes the function. An earlier one for this predicate follows suit, since
live constraints may still hold it."
  (with-machine
    (let* ((text (format nil "#<~A/~D>" (atom-text name) arity))
           (functions (machine-functions *machine*))
           (symbol (or (gethash text functions) (setf (gethash text functions) (make-symbol text)))))
      (setf (symbol-function symbol) function)
      (atom-named text))))

(deftype parameter () '(and symbol (not keyword) (not boolean)))

(declaim (ftype (function (t t) boolean) list-of-p))
(defun list-of-p (type object)
  (and (listp object) (null (cdr (last object))) (every (lambda (item) (typep item type)) object)))

(declaim (ftype (function (fixnum) list) fresh-variables))
(defun fresh-variables (count)
  (loop repeat count collect (make-var)))

(declaim (ftype (function (symbol keyword list function) symbol) define-constraint))
(defun define-constraint (symbol kind modes test)
  (let ((name (symbol-atom symbol))
        (variables (fresh-variables (length modes))))
    (consult-terms
     (list (vector kind (call-term name modes))
           (vector :|:-| (call-term name variables)
                   (vector :lisp (name-function name (length modes) test) variables))))
    symbol))

(defmacro defconstraint (&whole form &optional name kind-and-parameters &body body)
  "Defines a constraint whose test is the body. Its kind is :FORWARD or :LOOKAHEAD. A parameter is a
symbol, for a domain variable or a constant, or (:GROUND SYMBOL), for any ground term.

  (defconstraint roman-length (:lookahead n len) (= len (length (format nil \"~@R\" n))))"
  (unless (and (typep name '(and symbol (not null)))
               (typep kind-and-parameters '(cons (member :forward :lookahead) cons))
               (list-of-p '(or parameter (cons (eql :ground) (cons parameter null)))
                          (rest kind-and-parameters)))
    (malformed form "(defconstraint name (kind parameter...) body...), where the kind is :forward or ~
                     :lookahead, and a parameter is a symbol or (:ground symbol)"))
  (destructuring-bind (kind &rest parameters) kind-and-parameters
    `(progn ,(placed-form 'defconstraint (list name))
            (define-constraint ',name ,kind
              ',(loop for parameter in parameters collect (if (consp parameter) :g :d))
              (lambda ,(loop for parameter in parameters
                             collect (if (consp parameter) (second parameter) parameter))
                ,@body)))))

(declaim (ftype (function (symbol keyword fixnum fixnum function) symbol) define-predicate))
(defun define-predicate (symbol caller input-count output-count function)
  "CALLER is a predicate that takes the function, the list of inputs and the list of outputs."
  (let ((name (symbol-atom symbol))
        (inputs (fresh-variables input-count))
        (outputs (fresh-variables output-count)))
    (consult-terms
     (list (vector :|:-| (call-term name (append inputs outputs))
                   (vector caller (name-function name (+ input-count output-count) function)
                           inputs outputs))))
    symbol))

(declaim (ftype (function (cons) null) check-predicate))
(defun check-predicate (form)
  (unless (and (typep (rest form) '(cons symbol (cons list (cons list))))
               (list-of-p 'symbol (fourth form)))
    (malformed form (format nil "(~(~A~) name (input...) (output...) body...)" (first form)))))

(defmacro defpredicate (&whole form name inputs &optional outputs &body body)
  "Defines a predicate with at most one answer. Its arguments are the INPUTS, which the body gets,
and then the OUTPUTS, which are unified with the body's values. It fails if the body returns too few
values, or, where there is no output, NIL.

  (defpredicate roman (n) (text) (format nil \"~@R\" n))"
  (check-predicate form)
  `(progn ,(placed-form 'defpredicate (list name))
          (define-predicate ',name :$lisp ,(length inputs) ,(length outputs)
            (lambda ,inputs
              ,(if outputs
                   `(first-values ,(length outputs) (multiple-value-list (locally ,@body)))
                   `(if (locally ,@body) '() :fail))))))

(declaim (ftype (function (fixnum list) t) first-values))
(defun first-values (count values)
  (if (< (length values) count) :fail (subseq values 0 count)))

(defmacro defgenerator (&whole form name inputs &optional outputs &body body)
  "Defines a predicate with several answers, with arguments as for DEFPREDICATE. The body returns a
list of the answers, each a list if there are several outputs. Or it returns a function, which is
called for each answer as it is needed, and returns the outputs as values, or no value at the end.

  (defgenerator divisor (n) (d) (loop for d from 1 to n when (zerop (mod n d)) collect d))"
  (check-predicate form)
  (unless outputs (malformed form "at least one output"))
  `(progn ,(placed-form 'defgenerator (list name))
          (define-predicate ',name :$lisp_answers ,(length inputs) ,(length outputs)
            (lambda ,inputs (open-generator ,(length outputs) (locally ,@body))))))

(declaim (ftype (function (fixnum t) fixnum) open-generator))
(defun open-generator (count answers)
  "Returns a number for NEXT-OUTPUTS and CLOSE-GENERATOR. Generators nest, as their calls do."
  (check-type answers (or list function))
  (let* ((open (machine-generators *machine*))
         (number (loop for number from (hash-table-count open)
                       unless (gethash number open) return number)))
    (setf (gethash number open)
          (lambda ()
            (cond ((functionp answers) (first-values count (multiple-value-list (funcall answers))))
                  ((null answers) :fail)
                  ((= count 1) (list (pop answers)))
                  (t (pop answers)))))
    number))

(declaim (ftype (function (fixnum) t) next-outputs close-generator))
(defun next-outputs (number)
  (funcall (gethash number (machine-generators *machine*))))

(defun close-generator (number)
  (remhash number (machine-generators *machine*)))
