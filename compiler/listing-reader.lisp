;;;; From a listing, in the Lisp syntax of the thesis, to the terms that the assembler reads.
;;;;
;;;;   (defprocedure p/1                    defprocedure(p/1, [
;;;;     (try_me_else L1 1)                     try_me_else(l1, 1),
;;;;     (get_structure f/2 1) ...              get_structure(f/2, 1), ...
;;;;   L1                                       label(l1),
;;;;     (trust_me_else_fail 1) ...)            trust_me_else_fail(1), ...])
;;;;
;;;; An operand that makes no sense is handed on as a string. The assembler then rejects it, and
;;;; says where it stands.

(in-package #:fido.compiler)

(define-condition listing-error (simple-error) ())

(declaim (ftype (function (string t) nil) bad-listing))
(defun bad-listing (message form)
  (error 'listing-error :format-control "~A: ~A"
                        :format-arguments (list message (form-text form))))

(declaim (ftype (function (term) hash-table) make-instruction-table))
(defun make-instruction-table (instructions)
  "The kinds of each instruction's operands, from a list of instruction(Name, Kinds, Effect)."
  (let ((table (make-hash-table :test 'eq)))
    (loop for (nil name kinds) in (term-list instructions)
          do (setf (gethash name table) (values (term-list kinds))))
    table))

(defmacro with-listing-syntax (&body body)
  `(with-standard-io-syntax
     (let ((*package* (or (find-package '#:fido-user) *package*))
           (*print-case* :downcase) (*print-readably* nil) (*print-pretty* nil) (*read-eval* nil))
       ,@body)))

(declaim (ftype (function (t) string) form-text))
(defun form-text (form)
  (with-listing-syntax (let ((*print-circle* t) (*print-length* 8) (*print-level* 4))
                         (prin1-to-string form))))

(declaim (ftype (function (t) t) proper-list-p))
(defun proper-list-p (form)
  (and (listp form) (ignore-errors (list-length form))))

(declaim (ftype (function (symbol) keyword) symbol-term))
(defun symbol-term (symbol)
  (if symbol (values (intern (symbol-name symbol) :keyword)) :[]))

(declaim (ftype (function (t) term) form-term))
(defun form-term (form)
  "A symbol is an atom, a list is a list, and #(f a b) is a structure."
  (typecase form
    (symbol (symbol-term form))
    ((or rational double-float string) form)
    (float (let ((text (let ((*read-default-float-format* (type-of form))) (prin1-to-string form)))
                 (*read-default-float-format* 'double-float))
             (values (read-from-string text))))
    (cons (unless (handler-case (list-length form) (type-error () t))
            (bad-listing "this list has no end" form))
          (loop for rest = form then (rest rest)
                while (consp rest)
                collect (form-term (first rest)) into elements
                finally (return (list-term elements (form-term rest)))))
    (t (unless (and (simple-vector-p form) (> (length form) 1) (symbolp (svref form 0)))
         (bad-listing "this is no term" form))
       (map 'list #'form-term form))))

(declaim (ftype (function (t (or null integer)) term) indicator-term))
(defun indicator-term (form default-arity)
  "Reads F/2, the thesis's (F 2), or (MODULE F/2)."
  (typecase form
    (symbol (let* ((name (symbol-name form))
                   (slash (position #\/ name :from-end t))
                   (digits (if slash (subseq name (1+ slash)) "")))
              (cond ((and (plusp (length digits)) (every #'digit-char-p digits))
                     `(:/ ,(intern (subseq name 0 slash) :keyword) ,(parse-integer digits)))
                    (default-arity `(:/ ,(symbol-term form) ,default-arity))
                    (t (form-text form)))))
    ((cons symbol (cons integer null)) `(:/ ,(symbol-term (first form)) ,(second form)))
    ((cons symbol (cons symbol null))
     `(:|:| ,(symbol-term (first form)) ,(indicator-term (second form) default-arity)))
    (t (form-text form))))

(declaim (ftype (function (t t) term) label-term))
(defun label-term (form fail-is-label-p)
  "FAIL, unless the procedure has such a label, stands for backtracking. So does NIL."
  (cond ((integerp form) form)
        ((not (symbolp form)) (form-text form))
        ((and (string= form '#:fail) (not fail-is-label-p)) :[])
        (t (symbol-term form))))

(declaim (ftype (function (t keyword) term) key-term))
(defun key-term (form name)
  "In a table that holds both kinds of key, a functor is written (F 2)."
  (if (or (eq name :switch_on_structure) (and (eq name :switch_on_key) (consp form)))
      (indicator-term form nil)
      (form-term form)))

(declaim (ftype (function (t keyword t) term) table-term))
(defun table-term (form name fail-is-label-p)
  "An entry is (KEY LABEL) or (KEY . LABEL)."
  (if (and (proper-list-p form) (every #'consp form))
      (list-term (loop for (key . target) in form
                       for label = (if (typep target '(cons t null)) (first target) target)
                       collect (list :- (key-term key name) (label-term label fail-is-label-p))))
      (form-text form)))

(declaim (ftype (function (t) term) lambda-term))
(defun lambda-term (form)
  "The machine keeps a function as its text."
  (list :lambda (if (stringp form) form (with-listing-syntax (prin1-to-string form)))))

(declaim (ftype (function (symbol) (values keyword (or null integer))) instruction-name))
(defun instruction-name (symbol)
  "A hyphen may stand for an underscore. The second value is the N of N- or Np-consistent."
  (let* ((name (substitute #\_ #\- (symbol-name symbol)))
         (end (or (position-if-not #'digit-char-p name) 0))
         (family (and (plusp end) (find (string-left-trim "_" (subseq name end))
                                        '(:consistent :p_consistent) :test #'string=))))
    (if family
        (values family (parse-integer name :end end))
        (values (intern name :keyword) nil))))

(declaim (ftype (function (list list) list) with-arity))
(defun with-arity (operands kinds)
  "Table 4.4 leaves out the number of arguments after a procedure's name. The appendices have it."
  (let ((procedure (and (eq (first kinds) :procedure) (eq (second kinds) :arguments)
                        (= (length operands) (1- (length kinds)))
                        (indicator-term (first operands) nil))))
    (when (has-functor-p procedure :|:| 2) (setf procedure (third procedure)))
    (if (consp procedure) (list* (first operands) (third procedure) (rest operands)) operands)))

(declaim (ftype (function (cons hash-table integer t) term) instruction-term))
(defun instruction-term (form table arity fail-is-label-p)
  "A procedure that is named without an arity has ARITY."
  (multiple-value-bind (name count) (instruction-name (first form))
    (when (and count (not (eql (proper-list-p (second form)) count)))
      (bad-listing (format nil "this instruction needs a list of ~D registers" count) form))
    (let* ((kinds (gethash name table))
           (operands
             (loop for operand in (with-arity (rest form) kinds)
                   collect (case (pop kinds)
                             (:label (label-term operand fail-is-label-p))
                             (:table (table-term operand name fail-is-label-p))
                             ((:structure :function) (indicator-term operand nil))
                             (:procedure (indicator-term operand (or count arity)))
                             (:literal (if (eq name :consistent)
                                           (lambda-term operand)
                                           (form-term operand)))
                             (t (form-term operand))))))
      (if operands (cons name operands) name))))

(declaim (ftype (function (t hash-table) term) listing-to-term))
(defun listing-to-term (form table)
  "The term defprocedure(Name/Arity, Instructions) for a DEFPROCEDURE form."
  (let* ((indicator (and (proper-list-p form) (indicator-term (second form) nil)))
         (plain (if (has-functor-p indicator :|:| 2) (third indicator) indicator)))
    (unless (consp plain)
      (bad-listing "a procedure needs a name with an arity, such as app/3" form))
    (let ((fail-is-label-p (find-if (lambda (item) (and (symbolp item) (string= item '#:fail)))
                                    (cddr form))))
      (list :defprocedure indicator
            (list-term (loop for item in (thesis-forms (cddr form) table (third plain))
                             collect (cond ((atom item) (list :label (label-term item t)))
                                           ((and (proper-list-p item) (symbolp (first item)))
                                            (instruction-term item table (third plain)
                                                              fail-is-label-p))
                                           (t (form-text item)))))))))
