;;;; WAM code from Lisp: assembling it, listing it, and showing how the compiler gets there.

(in-package #:fido)

(defvar *instruction-table* nil)

(declaim (ftype (function (keyword &rest t) (values t boolean)) ask-syntax))
(defun ask-syntax (name &rest arguments)
  "As ASK, with terms in the compiler's form."
  (let ((result (fido.terms:make-var)))
    (first-answer `(,name ,@arguments ,result) result t)))

(declaim (ftype (function () t) instruction-table))
(defun instruction-table ()
  (or *instruction-table*
      (setf *instruction-table*
            (fido.compiler:make-instruction-table (ask-syntax :$instructions)))))

(declaim (ftype (function (cons) t) assemble))
(defun assemble (form)
  (destructuring-bind (indicator instructions)
      (rest (fido.compiler:listing-to-term form (instruction-table)))
    (first-answer `(:$assemble (:|:| :user ,indicator) ,instructions) :[] t)
    (second form)))

(defmacro defprocedure (&whole form name &body instructions)
  "Verifies WAM code, and makes it the definition of the procedure NAME, such as APP/3."
  (declare (ignore name instructions))
  `(assemble ',form))

(declaim (ftype (function (t) string) procedure-text))
(defun procedure-text (procedure)
  (check-type procedure (or string symbol) "a procedure's name, such as \"append/3\"")
  (if (stringp procedure) procedure (atom-text (symbol-atom procedure))))

(declaim (ftype (function (t &optional t) list) listing))
(defun listing (procedure &optional (stream *standard-output*))
  "Prints the WAM code of a procedure, such as \"app/3\" or APP/3, and of those that the compiler
made for it. Evaluating what it prints assembles the code again. If STREAM is NIL, returns the
DEFPROCEDURE forms instead."
  (let ((forms (loop for term in (fido.terms:term-list
                                  (ask-syntax :$listing_code (procedure-text procedure)))
                     collect (fido.compiler:term-to-listing term (instruction-table)))))
    (if stream
        (dolist (form forms (values))
          (fido.compiler:write-listing form stream)
          (fresh-line stream))
        forms)))

(declaim (ftype (function (t &optional t) (or null string)) passes))
(defun passes (procedure &optional (stream *standard-output*))
  "Prints a procedure after each pass of the compiler. If STREAM is NIL, returns that text."
  (if stream
      (let ((text (procedure-text procedure)))
        (write-string (ask :$source_passes text) stream)
        (loop for (nil request names) in (fido.terms:term-list (ask-syntax :$compile_requests text))
              do (loop for (nil name variable) in (fido.terms:term-list names)
                       do (setf (fido.terms:var-name variable) (atom-text name)))
                 (fido.compiler:show-passes request (instruction-table) stream))
        (values))
      (with-output-to-string (text)
        (passes procedure text))))
