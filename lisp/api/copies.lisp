;;;; Copying a machine's program into a new machine.

(in-package #:fido)

(declaim (ftype (function (machine machine) null) copy-lisp-side))
(defun copy-lisp-side (from to)
  "A function that has a name from NAME-FUNCTION may be redefined in one machine alone."
  (maphash (lambda (text function)
             (setf (gethash text (machine-functions to))
                   (if (and (symbolp function) (null (symbol-package function)))
                       (copy-symbol function t)
                       function)))
           (machine-functions from))
  (maphash (lambda (atom symbol) (setf (gethash atom (machine-symbols to)) symbol))
           (machine-symbols from)))

(declaim (ftype (function (&optional machine) machine) copy-machine))
(defun copy-machine (&optional (machine (current-machine)))
  "Returns a new machine with the program of this one: its procedures and their clauses as they are
now, operators, flags and global variables. From then on the two change apart.

  (let ((*machine* (copy-machine))) ...)   gives a thread a machine of its own"
  (let ((copy (make-machine)) (part (make-var)))
    (call-holding machine
                  (lambda ()
                    (copy-lisp-side machine copy)
                    (map-answers (lambda (part more)
                                   (declare (ignore more))
                                   (let ((*machine* copy) (*in-call* t))
                                     (tell :$install_part part)))
                                 (vector :$program_part part) part)))
    copy))
