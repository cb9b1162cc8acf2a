;;;; Machines as Lisp objects.

(in-package #:fido)

(defstruct (machine (:constructor wrap-machine (pointer)) (:copier nil) (:print-object print-machine))
  (pointer nil :type (or null si:foreign-data))
  (lock (mp:make-lock :name 'machine :recursive t) :type mp:lock)
  (functions (make-hash-table :test 'equal) :type hash-table) ; by the text that denotes them
  (generators (make-hash-table) :type hash-table)             ; of the open calls, by number
  (cause nil :type list))                    ; (ball . condition) for the last Lisp error in it

(declaim (ftype (function (machine stream) t) print-machine))
(defun print-machine (machine stream)
  (print-unreadable-object (machine stream :identity t)
    (format stream "FIDO machine~:[, freed~;~]" (machine-pointer machine))))

(declaim (type (or null machine) *machine*))
(defvar *machine* nil
  "The machine that holds the program and runs the queries. While it is NIL, the first use makes
one. A machine serves one thread at a time, so bind this in each thread that uses FIDO.")

(declaim (ftype (function (machine function) t) call-holding))
(defun call-holding (machine function)
  "Calls the function with the machine kept from other threads."
  (let ((held nil))
    (unwind-protect
         (if (mp:without-interrupts (setf held (mp:get-lock (machine-lock machine) nil)))
             (funcall function)
             (error "~S is in use by another thread." machine))
      (when held (mp:giveup-lock (machine-lock machine))))))

(declaim (ftype (function (machine) null) release-machine free-machine))
(defun release-machine (machine)
  (mp:without-interrupts
    (let ((pointer (shiftf (machine-pointer machine) nil)))
      (and pointer (%free-machine pointer)))))

(defun free-machine (machine)
  "Gives back a machine's memory and closes its files now, as the collector would once the machine
has been dropped."
  (call-holding machine
                (lambda ()
                  (when (> (mp:lock-count (machine-lock machine)) 1)
                    (error "~S is running a query." machine))
                  (release-machine machine))))

(declaim (type unsigned-byte *machines-made*))
(defvar *machines-made* 0)

(declaim (ftype (function () machine) make-machine current-machine))
(defun make-machine ()
  "Returns a new machine with an empty program, for *MACHINE*."
  ;; The collector cannot see how much a machine holds, and so would be in no hurry to free one.
  (when (zerop (mod (incf *machines-made*) 16))
    (ext:gc t))
  (mp:without-interrupts
    (let ((machine (wrap-machine (or (%make-machine) (error "There is no memory for a machine.")))))
      (ext:set-finalizer machine #'release-machine)
      machine)))

(defun current-machine ()
  (or *machine* (setf *machine* (make-machine))))

(declaim (type (or null machine) *program-machine*))
(defvar *program-machine* nil
  "The machine that the program fido started with, or NIL in any other Lisp.")

(declaim (ftype (function (si:foreign-data) t) adopt-machine))
(defun adopt-machine (pointer)
  "Called once by the program fido, whose machine is older than its Lisp and lives as long."
  (setf *machine* (wrap-machine pointer)
        *program-machine* *machine*
        *package* (find-package '#:fido-user)
        *load-verbose* nil
        *compile-verbose* nil)
  (mp:get-lock (machine-lock *machine*)))

(declaim (ftype (function () si:foreign-data) ready-machine))
(defun ready-machine ()
  "Every primitive calls this before it enters the machine."
  (flush-output)
  (let ((machine (current-machine)))
    (or (machine-pointer machine) (error "~S has been freed." machine))))

(defmacro with-machine (&body body)
  "Runs the body with the current machine kept from other threads."
  `(let ((*machine* (current-machine)))
     (call-holding *machine* (lambda () ,@body))))
