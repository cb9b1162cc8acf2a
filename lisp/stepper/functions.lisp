;;;; The stepper and its page as functions of package FIDO.

(in-package #:fido)

(declaim (type fixnum *page-steps*))
(defvar *page-steps* 1000)

(declaim (ftype (function (t t) function) query-runner))
(defun query-runner (query limit)
  "A function that prints the query's answers, as -q does."
  (check-type query string)
  (check-type limit (or null (integer 1)))
  (lambda () (ask :$run_query query (or limit :inf))))

(declaim (ftype (function (t &key (:limit t)) (values)) stepper))
(defun stepper (query &key limit)
  "Runs a query, which is a string, under the stepper, for all its answers or the first LIMIT.
It takes commands from *STANDARD-INPUT* up to quit; help lists them."
  (call-stepping query (query-runner query limit) #'converse)
  (values))

(declaim (ftype (function (t &key (:steps t)) list) steps))
(defun steps (query &key (steps *page-steps*))
  "Runs a query for all its answers, up to so many steps, and returns a property list for each step:
its :NUMBER, :KIND, :INSTRUCTION, :PLACE, whether it :FAILED, and its :SENTENCE."
  (check-type query string)
  (check-type steps (and fixnum unsigned-byte))
  (let* ((plists '()) (goal (make-var)) (names (make-var))
         (run (vector :|,| (vector :$read_query query goal names) (vector :$observed goal names))))
    (map-steps query (lambda () (map-answers (constantly nil) run nil))
               (lambda (before after) (push (fido.views:step-plist before after) plists))
               steps)
    (nreverse plists)))

(declaim (ftype (function (string function t fixnum) t) call-filming))
(defun call-filming (text run path limit)
  "The file is written only if the query has run, but then even if it halts."
  (let ((film (fido.views:make-film :query text)) (started nil) (ended t) (result nil))
    (save-text path nil)
    (unwind-protect
         (multiple-value-setq (result ended)
           (map-steps text run
                      (lambda (before after)
                        (setf started t)
                        (fido.views:add-to-film film before after))
                      limit))
      (when started
        (save-text path (fido.views:film-html film ended))))
    (unless (or ended (not started))
      (format *error-output* "~&The run was stopped after step ~D, where the page ends.~%" limit))
    result))

(declaim (ftype (function (t t &key (:steps t) (:limit t)) t) write-page))
(defun write-page (query path &key (steps *page-steps*) limit)
  "Runs a query as STEPPER does, up to so many steps, and writes them as an HTML page that needs no
other file. Returns the path."
  (check-type path (or string pathname))
  (check-type steps (and fixnum unsigned-byte))
  (call-filming query (query-runner query limit) (if (pathnamep path) (pathname-text path) path)
                steps)
  path)
