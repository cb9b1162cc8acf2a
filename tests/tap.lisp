;;;; TAP for tests in Lisp. A test file is a series of (tap:is ...), (tap:ok ...) and (tap:signals ...).

(defpackage #:tap
  (:use #:common-lisp)
  (:export #:ok #:is #:signals #:finish))

(in-package #:tap)

(defvar *count* 0)

(defun report (name fault)
  (format t "~&~@[# ~A~%~]~:[ok~;not ok~] ~D - ~A~%"
          (and fault (substitute #\Space #\Newline fault)) fault (incf *count*) name))

(defun check (name function)
  "The function returns NIL, or a text that says what is wrong."
  (report name (handler-case (let ((*print-length* 50) (*print-level* 10)) (funcall function))
                 (serious-condition (condition) (format nil "signalled: ~A" condition)))))

(defun same-p (found wanted)
  "As EQUAL, but it looks inside vectors too."
  (loop while (and (consp found) (consp wanted))
        unless (same-p (pop found) (pop wanted)) do (return-from same-p nil))
  (if (and (simple-vector-p found) (simple-vector-p wanted))
      (same-p (coerce found 'list) (coerce wanted 'list))
      (equal found wanted)))

(defmacro ok (name form)
  "The form is true."
  `(check ,name (lambda () (if ,form nil "it is false"))))

(defmacro is (name form wanted)
  "The form's value is the wanted one."
  `(check ,name (lambda ()
                  (let ((found ,form) (wanted ,wanted))
                    (unless (same-p found wanted)
                      (format nil "found ~S, wanted ~S" found wanted))))))

(defmacro signals (name form type &optional (text ""))
  "The form signals a condition of the type, whose report holds the text."
  `(check ,name (lambda ()
                  (handler-case (format nil "returned ~S" ,form)
                    (,type (condition)
                      (unless (search ,text (princ-to-string condition))
                        (format nil "signalled: ~A" condition)))))))

(defun finish ()
  (format t "~&~:[1..~D~;Bail out! There is no test.~]~%" (zerop *count*) *count*))
