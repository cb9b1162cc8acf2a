;;;; How the machine calls Lisp. A serious condition stops here, and becomes a ball to throw.

(in-package #:fido)

(declaim (ftype (function (t) string) brief-text))
(defun brief-text (object)
  (let ((*print-length* 8) (*print-level* 4) (*print-pretty* nil) (*print-readably* nil))
    (prin1-to-string object)))

(declaim (ftype (function (condition) string) slots-text condition-text))
(defun slots-text (condition)
  (format nil "~A was signalled~@[ with~{ ~A ~S~^,~}~]" (type-of condition)
          (loop for slot in (clos:class-slots (class-of condition))
                for name = (clos:slot-definition-name slot)
                when (and (clos:slot-definition-initargs slot) (slot-boundp condition name))
                  collect name and collect (slot-value condition name))))

(defun condition-text (condition)
  "A condition's report, kept short whatever data it holds. Without one, its type and its slots."
  (typecase condition
    (ext:stack-overflow "the Lisp stack is full")
    (ext:storage-exhausted "the Lisp heap is full")
    (t (let* ((*print-length* 20) (*print-level* 6) (*print-circle* t) (*print-pretty* nil)
              (*print-readably* nil)
              (report (ignore-errors (princ-to-string condition))))
         (if (and report (string/= report (ignore-errors (prin1-to-string condition))))
             (string-right-trim '(#\Space #\Newline) report)
             (or (ignore-errors (slots-text condition)) (prin1-to-string (type-of condition))))))))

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

(defvar *pass-conditions* nil
  "If true, an error that Lisp code signals inside a query is not made an exception. It reaches the
handlers of the query's caller, or the debugger, as itself, and its restarts can resume the query.")

(declaim (type boolean *in-call*))
(defvar *in-call* nil
  "True while a function of this package holds the machine, but not in any code that it calls back.")

(declaim (ftype (function (condition) t) passes-p))
(defun passes-p (condition)
  (and *pass-conditions* (not (typep condition '(or storage-condition ext:interactive-interrupt)))))

(declaim (ftype (function (t list t t) (values t t)) call-from-machine))
(defun call-from-machine (function arguments output errors)
  "Returns the function's result, or else a ball as a second value."
  (let ((has-caller *in-call*)
        (*in-call* nil))
    (values nil
            (funcall *condition-ball*
                     (block stopped
                       (handler-bind ((serious-condition
                                        (lambda (condition)
                                          (unless (and has-caller (passes-p condition))
                                            (return-from stopped condition)))))
                         (let ((ext:*interrupts-enabled* t))
                           (si::check-pending-interrupts)
                           (deliver-output output errors)
                           (return-from call-from-machine
                             (values (apply function arguments) (flush-output))))))))))

(declaim (type list *stopping-handlers*))
(defvar *stopping-handlers*
  (handler-bind ((serious-condition (lambda (condition) (throw 'stopped condition))))
    (list (first si::*handler-clusters*)))
  "What HANDLER-BIND would make at each call_lisp_briskly().")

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
