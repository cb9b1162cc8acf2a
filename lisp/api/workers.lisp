;;;; Asking for workers.

(in-package #:fido)

(deftype worker-count () '(or (integer 1) (member :all :mpi)))

(declaim (ftype (function () worker-count) workers))
(defun workers ()
  "How many processes each search of this machine may use: a number, or :ALL for one a core. It is 1
at first, and SETF changes it.

  (setf (workers) :all)"
  (ask :current_prolog_flag :workers))

(declaim (ftype (function (t) worker-count) (setf workers)))
(defun (setf workers) (count)
  (check-type count worker-count)
  (tell :set_prolog_flag :workers count)
  count)
