;;;; The options that start the stepper.

(in-package #:fido)

(defoption ("--step") :around (text run)
  "Run each goal and query under the stepper"
  (call-stepping text run #'converse))

(defoption ("--page" "FILE") :around (path text run)
  "Write the run's steps as one HTML page"
  (call-filming text run path *page-steps*))

(defoption ("--page-steps" "N") :setting (text)
  "Stop the run for --page after N steps, not 1000"
  (setf *page-steps* (parse-count "--page-steps" text 1 (expt 10 15))))

(declaim (type (or null fixnum) *figure-step*))
(defvar *figure-step* nil)

(defoption ("--figure" "FILE") :around (path text run)
  "Draw the machine's memory at the first answer, with arrows"
  (values (call-drawing text run *figure-step* (picture-file path) *plot-settings*)))

(defoption ("--figure-step" "N") :setting (text)
  "Let --figure draw it after step N instead"
  (setf *figure-step* (parse-count "--figure-step" text 0 (expt 10 15))))
