;;;; Counting what a query costs.

(in-package #:fido)

(declaim (ftype (function () list) current-counts))
(defun current-counts ()
  (append (%counts)
          (list :milliseconds (round (* 1000 (get-internal-real-time))
                                     internal-time-units-per-second))))

(declaim (ftype (function (function function) t) call-counting))
(defun call-counting (run report)
  "Calls RUN and then, however that ends, REPORT on a property list of what it counted."
  (with-machine
    (let ((ours (%start-counting))
          (before (current-counts)))
      (unwind-protect (funcall run)
        (when ours (%stop-counting))
        (funcall report (loop for (name count) on (current-counts) by #'cddr
                              collect name
                              collect (- count (getf before name))))))))

(declaim (ftype (function (t &key (:limit t) (:with t)) list) statistics))
(defun statistics (query &key limit with)
  "Runs a query as SOLUTIONS does, and returns a property list of counts: :ANSWERS, :INSTRUCTIONS,
:CALLS, :CHOICES, :FAILS, :WAKES, :WASTED_WAKES, :COLLECTIONS and :MILLISECONDS; and of a search that
learns, :CONFLICTS, :CLAUSES, :JUMPS and :RESTARTS."
  (let ((answers 0) (counts '()))
    (call-counting (lambda () (do-solutions (() query :limit limit :with with) (incf answers)))
                   (lambda (counted) (setf counts counted)))
    (list* :answers answers counts)))
