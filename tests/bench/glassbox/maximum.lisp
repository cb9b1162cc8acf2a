;;;; maximum/2 as a propagator in Lisp, which the benchmark compiles.

(in-package #:fido-user)

(defpropagator largest (top (:list xs)) (:wake :bounds)
  (let ((low most-negative-fixnum) (high most-negative-fixnum) (candidates 0) candidate)
    (declare (fixnum low high candidates))
    (dolist (x xs)
      (setf low (max low (fd-min x)) high (max high (fd-max x))))
    (fd-narrow top '>= low)
    (fd-narrow top '<= high)
    (setf low (fd-min top) high (fd-max top))
    (dolist (x xs)
      (let ((most (fd-max x)))
        (when (> most high) (fd-narrow x '<= high))
        (when (>= most low) (incf candidates) (setf candidate x))))
    (when (= candidates 1) (fd-narrow candidate '>= low))
    (when (and (= low high) (dolist (x xs) (when (= (fd-min x) low) (return t))))
      (fd-entailed))))
