;;;; How the machine calls Lisp. No condition gets past here: each becomes a ball to throw.

(in-package #:fido)

(declaim (ftype (function (t) string) brief-text))
(defun brief-text (object)
  (let ((*print-length* 8) (*print-level* 4) (*print-pretty* nil) (*print-readably* nil))
    (prin1-to-string object)))

(declaim (ftype (function (condition) string) condition-text))
(defun condition-text (condition)
  "A condition's report, kept short whatever data it holds."
  (typecase condition
    (ext:stack-overflow "the Lisp stack is full")
    (ext:storage-exhausted "the Lisp heap is full")
    (t (let ((*print-length* 20) (*print-level* 6) (*print-circle* t) (*print-pretty* nil))
         (string-right-trim '(#\Space #\Newline)
                            (or (ignore-errors (princ-to-string condition))
                                (prin1-to-string (type-of condition))))))))

(declaim (ftype (function (condition) t) lisp-error-ball))
(defun lisp-error-ball (condition)
  (if (typep condition 'ext:interactive-interrupt)
      (vector :$unwind :interrupt)
      (vector :error
              (vector :lisp_error
                      (intern (substitute #\_ #\- (string (type-of condition))) :keyword)
                      (condition-text condition))
              :lisp)))

(declaim (type function *condition-ball*))
(defvar *condition-ball* #'lisp-error-ball
  "Takes a condition, and returns the term that stands for it in the machine.")

(declaim (ftype (function (t t) null) deliver-output))
(defun deliver-output (output errors)
  "Writes what the machine has written for Lisp streams that are not the process's own."
  (when output (write-string output *standard-output*))
  (when errors (write-string errors *error-output*))
  nil)

(declaim (ftype (function () null) flush-output))
(defun flush-output ()
  (force-output ext:+process-standard-output+)
  (force-output ext:+process-error-output+)
  nil)

(declaim (ftype (function (t list t t) (values t t)) call-from-machine))
(defun call-from-machine (function arguments output errors)
  "Returns the function's result, or else a ball as a second value."
  (handler-case (let ((ext:*interrupts-enabled* t))
                  (si::check-pending-interrupts)
                  (deliver-output output errors)
                  (values (apply function arguments) (flush-output)))
    (serious-condition (condition)
      (values nil (funcall *condition-ball* condition)))))

(declaim (ftype (function (t) t) compile-procedure))
(defun compile-procedure (request)
  "A procedure that is too much for the compiler's stack or heap stays interpreted."
  (handler-case (fido.compiler:compile-request request)
    (storage-condition () nil)))

(declaim (ftype (function (&rest t) t) interrupt))
(defun interrupt (&rest details)
  "What Ctrl-C does to Lisp code in the program fido. No handler may stop SIGTERM."
  (declare (ignore details))
  (when (%must-end-p)
    (ext:quit 2))
  (error 'ext:interactive-interrupt))
