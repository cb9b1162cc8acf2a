;;;; FIDO's exceptions as Lisp conditions, and the reverse.

(in-package #:fido)

(define-condition fido-error (error)
  ((ball :initarg :ball :reader error-ball :type t)
   (cause :initarg :cause :reader error-cause :type (or null condition))
   (message :initarg :message :reader error-message :type string))
  (:report (lambda (condition stream) (write-string (error-message condition) stream)))
  (:documentation "An exception that left a query. ERROR-BALL is the term that was thrown, and
ERROR-CAUSE the Lisp condition that it stands for, or NIL."))

(define-condition halted (serious-condition)
  ((status :initarg :status :reader halt-status :type integer))
  (:report (lambda (condition stream)
             (format stream "The program halted with status ~D." (halt-status condition))))
  (:documentation "A query called halt/0 or halt/1, with HALT-STATUS."))

(declaim (ftype (function (t keyword fixnum) boolean) compound-is))
(defun compound-is (value name arity)
  (and (simple-vector-p value) (= (length value) (1+ arity)) (eq (svref value 0) name)))

(declaim (ftype (function (t) t) ball-formal))
(defun ball-formal (ball)
  (and (compound-is ball :error 2) (svref ball 1)))

(declaim (ftype (function (condition) t) condition-ball))
(defun condition-ball (condition)
  (typecase condition
    (fido-error (remember-cause (error-ball condition) (error-cause condition)))
    (halted (vector :$unwind (vector :halt (halt-status condition))))
    (t (remember-cause (lisp-error-ball condition) condition))))

(setf *condition-ball* #'condition-ball)

(declaim (ftype (function (t (or null condition)) t) remember-cause))
(defun remember-cause (ball cause)
  (setf (machine-cause *machine*) (cons ball cause))
  ball)

(declaim (ftype (function (t) (or null condition)) ball-cause))
(defun ball-cause (ball)
  (destructuring-bind (&optional thrown . cause) (shiftf (machine-cause *machine*) nil)
    (and (equalp (ball-formal thrown) (ball-formal ball)) cause)))

(declaim (type boolean *describing*))
(defvar *describing* nil
  "True while the machine words a message, which may itself go wrong.")

(declaim (ftype (function (t) string) ball-message))
(defun ball-message (ball)
  (or (and (not *describing*)
           (let ((*describing* t) (*in-call* nil))
             (ignore-errors (ask :$message_text ball))))
      (brief-text ball)))

(declaim (ftype (function (t) nil) raise-ball))
(defun raise-ball (ball)
  (let ((reason (and (compound-is ball :$unwind 1) (svref ball 1))))
    (cond ((eq reason :interrupt) (interrupt))
          ((compound-is reason :halt 1) (raise (make-condition 'halted :status (svref reason 1))))
          (t (raise (make-condition 'fido-error :ball ball :cause (ball-cause ball)
                                                :message (ball-message ball)))))))

(declaim (ftype (function (&optional integer) nil) quit))
(defun quit (&optional (status 0))
  "Ends the process with this exit status."
  ;; The main thread of the program fido exits as soon as it is told to end, so it must go last.
  (when (and *main-thread* (not (eq *main-thread* mp:*current-process*)))
    (mp:interrupt-process *main-thread* (lambda () (ext:quit status)))
    (mp:exit-process))
  (ext:quit status))
