;;;; A session of the stepper: it runs a query, and has a driver called wherever the machine stops.

(in-package #:fido)

(defstruct (session (:copier nil) (:predicate nil))
  (atlas (make-atlas) :type atlas)
  (driver #'identity :type function)    ; takes why the machine has stopped, and returns to go on
  (breakpoints '() :type list)          ; of (name . arity), where the arity may be NIL
  (watches '() :type list)
  (library-p nil :type boolean)
  (ended-p nil :type boolean)
  (shown nil :type (or null fixnum))    ; the step that was last shown
  (last-command "step" :type string))

(declaim (type (or null session) *session*))
(defvar *session* nil)

;;; The machine calls these two.

(declaim (ftype (function (integer) (or null simple-vector)) code-names))
(defun code-names (address)
  (let ((code (find-code (session-atlas *session*) address)))
    (and code (known-code-names code))))

(declaim (ftype (function (t) null) stop-stepping))
(defun stop-stepping (reason)
  (funcall (session-driver *session*) reason)
  nil)

(declaim (ftype (function (&optional t) list) snapshot))
(defun snapshot (&optional earlier)
  "The machine after the current step, or after the one before it in the history."
  (fido.views:name-registers (with-places (session-atlas *session*) (%snapshot earlier))))

(declaim (ftype (function (list) list) snapshot-before))
(defun snapshot-before (after)
  "The machine before the current step, or NIL if that was not recorded."
  (let ((before (snapshot t)))
    (and before (= (1+ (fido.views:snapshot-number before)) (fido.views:snapshot-number after))
         before)))

(declaim (ftype (function () nil) end-session))
(defun end-session ()
  "Abandons the query, if it is still running."
  (throw 'end-session nil))

(declaim (ftype (function (string function function) t) call-stepping))
(defun call-stepping (text run driver)
  "Calls RUN, which runs the query. Returns its result, or 0 if the driver ends the session first.
The driver is called at step 0, and with :END once the query is over."
  (let ((*session* (make-session :atlas (make-atlas :query (trim text)) :driver driver))
        (result 0))
    (flet ((serve (&rest answer)
             (declare (ignore answer))
             (catch 'end-session
               (setf result (call-counting run #'identity)
                     (session-ended-p *session*) t)
               (when (%snapshot nil) (funcall driver :end)))))
      (with-machine
        (unless (%open-stepper) (error "The stepper is already running."))
        ;; While a query is open the machine frees no code, which the history points into.
        (unwind-protect (progn (tell :nb_setval :$stepper :waiting)
                               (map-answers #'serve :true nil))
          (%close-stepper)
          (tell :$end_stepping))))
    result))

(declaim (ftype (function (string function function fixnum) t) map-steps))
(defun map-steps (text run function limit)
  "Calls the function on the snapshots before and after each step up to the limit. Returns RUN's
result, and whether the query came to its end. After an answer only going on can tell that."
  (let ((before nil) (ended nil))
    (flet ((visit (after)
             (let ((number (fido.views:snapshot-number after)))
               (when (> number limit) (end-session))
               (funcall function (shiftf before after) after)
               (if (or (< number limit)
                       (member (fido.views:snapshot-kind after) '(:answer :exhausted :uncaught)))
                   (%advance (1+ number))
                   (end-session)))))
      (values (call-stepping text run
                             (lambda (reason)
                               (case reason
                                 (:end (setf ended t))
                                 (:interrupt (interrupt))
                                 (t (visit (snapshot))))))
              ended))))
