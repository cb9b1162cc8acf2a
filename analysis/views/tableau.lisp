;;;; The tableau of library(clpq) and library(clpr), a line for each unknown.
;;;;
;;;;   Y    = 7 - 1/2 X + 1/2 s1          at 7 - eps     0 =< Y
;;;;   s1   nonbasic                      at 14 - eps    s1 =< 14

(in-package #:fido.views)

(define-record unknown
  (address fixnum)
  (name text)                           ; NIL for a slack
  (settled-p boolean)
  (value real)
  (drift real)                          ; how many infinitesimals it lies beyond that
  (low real)
  (high real)
  (strict fixnum)                       ; bit 0 for the low limit, and bit 1 for the high one
  (excluded list)
  (row list))                           ; its scale, and then (address . factor)

(declaim (ftype (function (address list) string) unknown-label))
(defun unknown-label (address snapshot)
  "Slacks are numbered as they were made."
  (let* ((unknowns (snapshot-tableau snapshot)) (unknown (assoc address unknowns)))
    (cond ((null unknown) "_")
          ((unknown-name unknown))
          (t (format nil "s~D" (count-if (lambda (other)
                                           (and (null (unknown-name other))
                                                (<= (unknown-address other) address)))
                                         unknowns))))))

(declaim (ftype (function (list) string) sum-text))
(defun sum-text (terms)
  "Each term is (FACTOR . NAME), with no name for the constant."
  (let ((*read-default-float-format* 'double-float))
    (with-output-to-string (out)
      (loop for (factor . name) in (or (remove-if #'zerop terms :key #'car) '((0)))
            for first = t then nil
            do (format out "~A~@[~A~]~:[~; ~]~@[~A~]"
                       (cond (first (if (minusp factor) "-" "")) ((minusp factor) " - ") (t " + "))
                       (and (or (null name) (/= (abs factor) 1)) (abs factor))
                       (and name (/= (abs factor) 1)) name)))))

(declaim (ftype (function (list list) string) equation-text limits-text))
(defun equation-text (unknown snapshot)
  "The machine keeps no constant in a row: it follows from the values."
  (loop with (scale . entries) = (unknown-row unknown)
        for (address . factor) in entries
        for value = (or (unknown-value (assoc address (snapshot-tableau snapshot))) 0)
        sum (* (/ factor scale) value) into varying
        collect (cons (/ factor scale) (unknown-label address snapshot)) into terms
        finally (return (sum-text (cons (list (- (unknown-value unknown) varying)) terms)))))

(defun limits-text (unknown snapshot)
  (let ((label (unknown-label (unknown-address unknown) snapshot))
        (low (unknown-low unknown)) (high (unknown-high unknown)))
    (flet ((sign (side) (if (logbitp side (unknown-strict unknown)) "<" "=<"))
           (text (number) (sum-text (list (list number)))))
      (format nil "~{~A~^, ~}"
              `(,@(and (or low high)
                       (list (format nil "~@[~{~A ~A ~}~]~A~@[~{ ~A ~A~}~]"
                                     (and low (list (text low) (sign 0))) label
                                     (and high (list (sign 1) (text high))))))
                ,@(loop for value in (unknown-excluded unknown)
                        collect (format nil "~A =\\= ~A" label (text value))))))))

(declaim (ftype (function (list list) list) unknown-columns))
(defun unknown-columns (unknown snapshot)
  (list (unknown-label (unknown-address unknown) snapshot)
        (if (unknown-row unknown) (format nil "= ~A" (equation-text unknown snapshot)) "nonbasic")
        (format nil "at ~A"
                (sum-text `((,(unknown-value unknown)) (,(unknown-drift unknown) . "eps"))))
        (limits-text unknown snapshot)))

(declaim (ftype (function (list address) list) tableau-lines))
(defun tableau-lines (snapshot from)
  (window (remove-if #'unknown-settled-p (snapshot-tableau snapshot)) (or from 0) "tableau"
          (lambda (unknowns)
            (table-lines (loop for unknown in unknowns collect (unknown-columns unknown snapshot))
                         '(6 32 22)))))

(declaim (ftype (function (list) string) pivot-sentence))
(defun pivot-sentence (snapshot)
  (destructuring-bind (entering leaving) (event-pivot (snapshot-event snapshot))
    (format nil "The simplex pivots: ~A becomes basic, and ~A ~:[becomes nonbasic~;has its value ~
                 and leaves the tableau~]."
            (unknown-label entering snapshot) (unknown-label leaving snapshot)
            (unknown-settled-p (assoc leaving (snapshot-tableau snapshot))))))
