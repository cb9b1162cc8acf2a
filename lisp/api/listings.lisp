;;;; WAM code from Lisp: assembling it, listing it, and showing how the compiler gets there.

(in-package #:fido)

(declaim (type (or null hash-table) *instruction-table*))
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

(declaim (ftype (function (t) t) by-the-book-p))
(defun by-the-book-p (indicator)
  "Whether a procedure's code runs on the textbook engine."
  (nth-value 1 (first-answer `(:$by_the_book (:|:| :user ,indicator)) :[] t)))

(declaim (ftype (function (t &optional t) list) listing))
(defun listing (procedure &optional (stream *standard-output*))
  "Prints the WAM code of a procedure, such as \"app/3\" or APP/3, and of those that the compiler
made for it. What it prints loads again as a .wam file. If STREAM is NIL, returns DEFPROCEDURE forms
instead, which assemble the code when they are evaluated."
  (let ((terms (fido.terms:term-list (ask-syntax :$listing_code (procedure-text procedure))))
        (stream (if (eq stream t) *standard-output* stream)))
    (flet ((form (term) (fido.compiler:term-to-listing term (instruction-table))))
      (cond ((null stream) (mapcar #'form terms))
            ((and (by-the-book-p (second (first terms)))
                  (fido.compiler:book-listings-p terms (instruction-table)))
             (dolist (term terms (values))
               (fido.compiler:write-book-listing term (instruction-table) stream)))
            (t (dolist (term terms (values))
                 (fido.compiler:write-listing (form term) stream)
                 (fresh-line stream)))))))

(declaim (ftype (function (t &optional t) (or null string)) passes))
(defun passes (procedure &optional (stream *standard-output*))
  "Prints a procedure after each pass of the compiler. If STREAM is NIL, returns that text."
  (if stream
      (let ((text (procedure-text procedure)))
        (write-string (ask :$source_passes text) stream)
        (loop for (nil request names) in (fido.terms:term-list (ask-syntax :$compile_requests text))
              do (loop for (nil name variable) in (fido.terms:term-list names)
                       do (setf (fido.terms:var-name variable) (atom-text name)))
                 (when (by-the-book-p `(:|:| ,(second request) ,(third request)))
                   (setf (first request) :textbook))
                 (fido.compiler:show-passes request (instruction-table) stream))
        (values))
      (with-output-to-string (text)
        (passes procedure text))))

(declaim (ftype (function (string string list list) t) load-book-listing))
(defun load-book-listing (file text form positions)
  "Returns false after an error."
  (handler-case (assemble form)
    (mishap (condition)
      (report-at file text (nth (or (faulty-instruction condition) 0) positions)
                 (condition-text condition)))))

(declaim (ftype (function (keyword string) fixnum) load-wam-text))
(defun load-wam-text (name text)
  "Loads a .wam file, which is in the textbook's notation unless it begins as Lisp does. Returns the
number of errors."
  (if (find (find-if (lambda (char) (char> char #\Space)) text) '(nil #\( #\; #\#))
      (load-lisp-file name text)
      (handler-case (loop for (form positions) in (fido.compiler:read-book-listings text)
                          count (not (load-book-listing (atom-text name) text form positions)))
        (fido.compiler:notation-error (condition)
          (report-at (atom-text name) text (fido.compiler:notation-position condition)
                     (condition-text condition))
          1))))
