;;;; How threads share a machine: one holds it for the length of a query, and the others wait.
;;;;
;;;; A holder that only waits, for input or for a Lisp file to load, lends the machine. The queries
;;;; of other threads then run on top of its own, so it goes on only once they have all ended.

(in-package #:fido)

(declaim (ftype (function (condition) nil) raise))
(defun raise (condition)
  "Signals a query's error from outside the call that holds the machine, so that neither a handler
nor the debugger keeps other threads waiting."
  (if *in-call* (throw 'raised condition) (error condition)))

(declaim (ftype (function (machine function) t) call-holding))
(defun call-holding (machine function)
  (let ((allowed si:*allow-with-interrupts*)) ; which WITH-LOCK turns off
    (raise (catch 'raised
             (return-from call-holding
               (mp:with-lock ((machine-lock machine))
                 (let ((*machine* machine) (*in-call* t) (si:*allow-with-interrupts* allowed))
                   (funcall function))))))))

(defmacro with-machine (&body body)
  "Runs the body with the current machine kept from other threads. Every primitive needs this."
  `(call-holding (current-machine) (lambda () ,@body)))

(declaim (ftype (function (machine) null) free-machine))
(defun free-machine (machine)
  "Gives back a machine's memory and closes its files now, as the collector would once the machine
has been dropped."
  (unless (mp:with-lock ((machine-lock machine))
            (when (and (= (mp:lock-count (machine-lock machine)) 1) (null (machine-loans machine)))
              (release-machine machine)
              t))
    (error "~S is running a query." machine)))

(defstruct (loan (:constructor make-loan (machine holds)) (:copier nil) (:predicate nil))
  (machine nil :type machine)
  (lender mp:*current-process* :type mp:process)
  (holds 0 :type fixnum))               ; how often the lender had taken the lock; 0 once it is back

(declaim (ftype (function () loan) lend-machine))
(defun lend-machine ()
  "Lets go of the current machine, if this thread holds it. Interrupts must be off."
  (let* ((lock (machine-lock *machine*))
         (loan (make-loan *machine* (if (mp:holding-lock-p lock) (mp:lock-count lock) 0))))
    (when (plusp (loan-holds loan))
      (push loan (machine-loans *machine*))
      (loop repeat (loan-holds loan) do (mp:giveup-lock lock)))
    loan))

(declaim (ftype (function (loan) (or null mp:process)) try-taking-back))
(defun try-taking-back (loan)
  "Returns the thread that is in the way, if there is one."
  (let* ((machine (loan-machine loan))
         (lock (machine-lock machine)))
    (mp:without-interrupts
      (loop until (zerop (loan-holds loan))
            do (cond ((not (mp:get-lock lock nil))
                      (let ((holder (mp:lock-owner lock)))
                        (when holder (return holder))))
                     ((eq loan (first (machine-loans machine)))
                      (pop (machine-loans machine))
                      (loop repeat (1- (shiftf (loan-holds loan) 0)) do (mp:get-lock lock)))
                     (t (return (prog1 (loan-lender (first (machine-loans machine)))
                                  (mp:giveup-lock lock)))))))))

(declaim (ftype (function (loan &optional t) null) take-back))
(defun take-back (loan &optional by-force)
  "Waits for the machine. BY-FORCE ends the threads that are in the way."
  (loop with ended = '()
        for thread = (try-taking-back loan)
        while thread
        do (when (and by-force (not (member thread ended)))
             (push thread ended)
             (ignore-errors (mp:process-kill thread)))
           (sleep 0.001)))

(declaim (ftype (function (function &key (:final t)) t) call-lending))
(defun call-lending (function &key final)
  "Calls the function with the machine open to other threads. Nothing may go on until it is back, so
it is taken by force if the wait is interrupted, or if this is the program's FINAL call."
  (current-machine)
  (mp:without-interrupts
    (let ((loan (lend-machine)))
      (unwind-protect (mp:allow-with-interrupts (mp:with-restored-interrupts (funcall function)))
        (unwind-protect (unless final (mp:with-restored-interrupts (take-back loan)))
          (take-back loan t))))))
