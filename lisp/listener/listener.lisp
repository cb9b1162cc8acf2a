;;;; The listener: it evaluates Lisp forms and answers queries, and outlives their errors.

(in-package #:fido)

(declaim (ftype (function () string) version))
(defun version ()
  (format nil "~{~D~^.~}" (coerce (subseq (ask :current_prolog_flag :version_data) 1 4) 'list)))

(declaim (type list *wrappers*))
(defvar *wrappers* '()
  "Functions that watch each goal or query. Each takes its text, and a function that runs it.")

(declaim (ftype (function (string function) t) call-wrapped))
(defun call-wrapped (text run)
  (funcall (reduce (lambda (wrapper inner) (lambda () (funcall wrapper text inner)))
                   *wrappers* :from-end t :initial-value run)))

(declaim (ftype (function () (member nil :next :all)) typed-wish scripted-wish))
(defun typed-wish ()
  (case (%read-key)
    ((#\; #\Space #\n #\Tab) :next)
    (#\a :all)))

(defun scripted-wish ()
  "A script asks with a line that holds ; or ;a, and any other line is left for the listener."
  (let ((line (and (string= (trim *unfinished*) "")
                   (eql (%peek-input 0) #\;)
                   (trim (read-input-line "")))))
    (cond ((equal line ";") :next)
          ((equal line ";a") :all))))

(declaim (ftype (function (string) null) answer-query))
(defun answer-query (text)
  (let ((answer (make-var)) (wish nil))
    (map-answers (lambda (bindings more)
                   (when (eq bindings :error) (return-from answer-query nil))
                   (format t "~&~A" bindings)
                   (when (and more (not (eq wish :all)))
                     (setf wish (if *terminal* (typed-wish) (scripted-wish))))
                   (if (and more wish)
                       (format t " ;~%")
                       (return-from answer-query (format t ".~%"))))
                 (vector :$listener_query text answer)
                 answer)
    (format t "~&false.~%")))

(declaim (ftype (function (t) null) evaluate-and-print))
(defun evaluate-and-print (form)
  (setf - form)
  (let ((values (multiple-value-list (eval form)))
        (*print-circle* t))
    (shiftf +++ ++ + form)
    (shiftf /// // / values)
    (shiftf *** ** * (first values))
    (format t "~{~&~S~%~}" values)))

(declaim (ftype (function (condition) null) report-condition))
(defun report-condition (condition)
  (ignore-errors (fresh-line) (force-output))
  (format *error-output* "~&~A~%"
          (if (typep condition 'ext:interactive-interrupt)
              "Interrupted."
              (format nil "error: ~A" (condition-text condition)))))

(declaim (ftype (function () boolean) serve-entry))
(defun serve-entry ()
  "Returns false at the end of the input."
  (multiple-value-bind (kind entry) (next-entry)
    (ecase kind
      (:query (call-wrapped (trim entry) (lambda () (answer-query entry))))
      (:step (stepper entry))
      (:form (evaluate-and-print entry))
      (:help (help entry))
      ((:comment :end)))
    (fresh-line)
    (not (or (eq kind :end) (%must-end-p))))) ; an optimisation may have answered to SIGTERM

(declaim (ftype (function (condition) boolean) output-lost-p))
(defun output-lost-p (condition)
  (and (typep condition 'stream-error)
       (eq (stream-error-stream condition) ext:+process-standard-output+)))

(declaim (ftype (function () (eql 0)) listener))
(defun listener ()
  "Serves standard input to its end, and returns the exit status."
  (let ((*terminal* (%terminal-p))
        (pending nil))
    (when *terminal*
      (when (history-file) (with-machine (%load-history (history-file))))
      (format t "~&FIDO ~A. Type help for help, ?- Goal. for a query, or any Lisp form.~%"
              (version)))
    ;; Ctrl-C may come at any moment, so the report is made inside the next round's handler.
    (mp:without-interrupts
      (loop while (handler-case
                      (mp:with-local-interrupts
                        (when pending (report-condition (shiftf pending nil)))
                        (with-simple-restart (abort "Return to the FIDO listener.")
                          (unless (serve-entry) (return)))
                        t)
                    ((and serious-condition (not halted) (not (satisfies output-lost-p)))
                        (condition)
                      (setf *unfinished* "" pending condition)))))
    (when *terminal* (terpri))
    0))
