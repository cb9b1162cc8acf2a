;;;; Machines as Lisp objects.

(in-package #:fido)

(defstruct (machine (:constructor wrap-machine (pointer)) (:copier nil) (:print-object print-machine))
  (pointer nil :type (or null si:foreign-data))
  (lock (mp:make-lock :name 'machine :recursive t) :type mp:lock)
  (loans '() :type list)                                      ; the latest first (sharing.lisp)
  (objects (make-hash-table :size 16) :type hash-table)       ; the atom of each opaque object
  (symbols (make-hash-table :size 16) :type hash-table)       ; those of its clauses, by atom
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
one. Threads that share a machine take turns; for one of its own, a thread binds this.")

(declaim (ftype (function (machine) null) release-machine))
(defun release-machine (machine)
  (mp:without-interrupts
    (let ((pointer (shiftf (machine-pointer machine) nil)))
      (and pointer (%free-machine pointer)))))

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

(declaim (type mp:lock *first-use*))
(defvar *first-use* (mp:make-lock :name 'first-use))

(defun current-machine ()
  (or *machine*
      (mp:with-lock (*first-use*) (or *machine* (setf *machine* (make-machine))))))

(declaim (type (or null machine) *program-machine*))
(defvar *program-machine* nil
  "The machine that the program fido started with, or NIL in any other Lisp.")

(declaim (type (or null mp:process) *main-thread*))
(defvar *main-thread* nil
  "The thread that the program fido started with, likewise.")

(declaim (ftype (function (si:foreign-data) t) adopt-machine))
(defun adopt-machine (pointer)
  "Called once by the program fido, whose machine is older than its Lisp and lives as long. It is
running, so this thread holds it from the start."
  (setf *machine* (wrap-machine pointer)
        *program-machine* *machine*
        *main-thread* mp:*current-process*
        *package* (find-package '#:fido-user)
        *load-verbose* nil
        *compile-verbose* nil)
  (mp:get-lock (machine-lock *machine*)))

(declaim (ftype (function () si:foreign-data) current-pointer ready-machine))
(defun current-pointer ()
  (let ((machine (current-machine)))
    (or (machine-pointer machine) (error "~S has been freed." machine))))

(defun ready-machine ()
  "Every primitive calls this before it enters the machine."
  (flush-output)
  (current-pointer))
