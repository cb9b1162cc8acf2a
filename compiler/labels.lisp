;;;; The last pass numbers the labels that are used, and gives each instruction its form as a term.
;;;;
;;;;   (:label #<label>) (:try #<label> 2) (:proceed)        label(1), try(2, 2), proceed

(in-package #:fido.compiler)

(declaim (ftype (function (list) t) mark-used-labels))
(defun mark-used-labels (code)
  (labels ((mark (operand)
             (typecase operand
               (label (setf (label-used-p operand) t))
               (simple-vector (loop for (nil . target) across operand do (mark target))))))
    (loop for (name . operands) in code
          unless (eq name :label) do (mapc #'mark operands))))

(declaim (ftype (function (t) term) operand-term))
(defun operand-term (operand)
  (typecase operand
    (label (label-number operand))
    (simple-vector (list-term (loop for (key . target) across operand
                                    collect (list :- key (operand-term target)))))
    (t operand)))

(declaim (ftype (function (list) list) instruction-terms))
(defun instruction-terms (code)
  (mark-used-labels code)
  (let ((count 0))
    (loop for (name label) in code
          when (and (eq name :label) (label-used-p label))
            do (setf (label-number label) (incf count))))
  (loop for (name . operands) in code
        unless (and (eq name :label) (not (label-used-p (first operands))))
          collect (if operands (cons name (mapcar #'operand-term operands)) name)))
