;;;; Help on predicates, instructions and Lisp functions. The reference pages say the same.

(in-package #:fido)

(defstruct (entry (:constructor make-entry (module template text)) (:copier nil))
  (module "" :type string)
  (template "" :type string)
  (text "" :type string))

(declaim (ftype (function (string) (values string fixnum)) template-indicator))
(defun template-indicator (template)
  "The name and the arity of a template such as append(?A, ?B, ?C), phrase_of(+X)// or {+X}."
  (when (char= (char template 0) #\{)
    (return-from template-indicator (values "{}" 1)))
  (let* ((open (position #\( template :start 1))
         (grammar (and (> (length template) 2)
                       (string= "//" template :start2 (- (length template) 2))))
         (name (subseq template 0 (or open (- (length template) (if grammar 2 0))))))
    (values (if (char= (char name 0) #\') (subseq name 1 (1- (length name))) name)
            (+ (if grammar 2 0)
               (if open
                   (loop with depth = 0
                         for char across (subseq template open)
                         do (incf depth (cond ((find char "([{") 1) ((find char ")]}") -1) (t 0)))
                         count (and (= depth 1) (char= char #\,)) into commas
                         finally (return (1+ commas)))
                   0)))))

(declaim (ftype (function (entry) string) entry-name entry-indicator))
(defun entry-name (entry)
  (values (template-indicator (entry-template entry))))

(defun entry-indicator (entry)
  (multiple-value-call #'format nil "~A/~D" (template-indicator (entry-template entry))))

(declaim (type list *predicate-entries*))
(defvar *predicate-entries* '())

(declaim (ftype (function () list) predicate-entries instruction-entries))
(defun predicate-entries ()
  "The public predicates of C and of the library, by name."
  (or *predicate-entries*
      (let ((entries (append (loop for builtin in (ask :$builtins)
                                   collect (make-entry "system" (svref builtin 1) (svref builtin 2)))
                             (loop for line in (butlast (split (%library-help) #\Newline))
                                   collect (apply #'make-entry (split line #\Tab))))))
        (setf *predicate-entries*
              (mapcar #'cdr (stable-sort (loop for entry in entries
                                               unless (char= (char (entry-name entry) 0) #\$)
                                                 collect (cons (substitute #\Space #\/
                                                                           (entry-indicator entry))
                                                               entry))
                                         #'string< :key #'car))))))

(defun instruction-entries ()
  (loop for instruction in (ask :$instructions)
        for (nil name kinds effect) = (coerce instruction 'list)
        collect (make-entry "WAM"
                            (format nil "~A~@[(~{~A~^, ~})~]" (atom-text name)
                                    (mapcar #'atom-text kinds))
                            (if (symbolp effect) (atom-text effect) effect))))

(declaim (ftype (function (entry) null) write-entry))
(defun write-entry (entry)
  (let ((module (entry-module entry)))
    (format t "~&~A~A~%   ~{~<~%   ~1,80:; ~A~>~}~%"
            (entry-template entry)
            (cond ((string= module "system") "")
                  ((string= module "WAM") "   [WAM instruction]")
                  (t (format nil "   [library(~A)]" module)))
            (split (entry-text entry) #\Space))))

(declaim (ftype (function (symbol) symbol) defining-name))
(defun defining-name (symbol)
  "A reader or a constructor is defined, and described, with its type."
  (case symbol
    ((make-var var-p var-domain) 'var)
    ((error-ball error-cause) 'fido-error)
    (halt-status 'halted)
    (t symbol)))

(declaim (ftype (function (symbol) (or null string)) lisp-help))
(defun lisp-help (symbol)
  (some (lambda (kind) (documentation (defining-name symbol) kind)) '(function variable type)))

(declaim (ftype (function (string) boolean) write-lisp-help))
(defun write-lisp-help (topic)
  (multiple-value-bind (symbol status) (find-symbol (substitute #\- #\_ (string-upcase topic)) :fido)
    (let ((text (and (eq status :external) (lisp-help symbol))))
      (when text
        (format t "~&~(fido:~A~)   [Lisp]~%~{    ~A~%~}" symbol (split text #\Newline))
        t))))

(declaim (type string *overview*))
(defparameter *overview*
  "?- member(X, [1,2]).     a query; ; asks for the next answer
(+ 1 2)                  a Lisp form
(consult \"file.fido\")    loads a program, as does  ?- [file].
(listing \"app/3\")        its WAM code; (passes \"app/3\") shows how the compiler gets there
step app(X, Y, [1]).     watches the machine run a query, one instruction at a time
(example)                the example programs
help append              help on a predicate, instruction or Lisp function, or a search for a word
(quit)                   leaves, as do Ctrl-D and  ?- halt.
")

(declaim (ftype (function (string) null) write-topic))
(defun write-topic (topic)
  (let* ((entries (append (predicate-entries) (instruction-entries)))
         (exact (remove-if-not (lambda (entry)
                                 (or (string= topic (entry-name entry))
                                     (string= topic (entry-indicator entry))))
                               entries)))
    (mapc #'write-entry exact)
    (unless (or (write-lisp-help topic) exact)
      (format t "~&There is no help on ~A.~@[ See:~{~<~%    ~1,80:; ~A~>~}~]~%" topic
              (loop for entry in entries
                    when (or (search topic (entry-name entry) :test #'char-equal)
                             (search topic (entry-text entry) :test #'char-equal))
                      collect (entry-indicator entry))))))

(declaim (ftype (function (&optional t) t) help))
(defun help (&optional topic)
  "Prints help on a predicate (\"append\" or \"append/3\"), a WAM instruction or a function of this
package. For any other word, names the predicates whose help holds it."
  (if topic
      (write-topic (procedure-text topic))
      (write-string *overview*))
  (values))
