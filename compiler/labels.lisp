;;;; The last pass numbers the labels that are used, and gives each instruction its form as a term.
;;;;
;;;;   (:label #<label>) (:get_nil #<place>) (:proceed)        label(1), get_nil(2), proceed

(in-package #:fido.compiler)

(declaim (ftype (function (list) t) mark-used-labels))
(defun mark-used-labels (code)
  (labels ((mark (operand)
             (cond ((label-p operand) (setf (label-used-p operand) t))
                   ((simple-vector-p operand)
                    (loop for (nil . target) across operand do (mark target))))))
    (loop for (name . operands) in code
          unless (eq name :label) do (dolist (operand operands) (mark operand)))))

(declaim (ftype (function (t) term) operand-term))
(defun operand-term (operand)
  (cond ((place-p operand) (place-number operand))
        ((label-p operand) (label-number operand))
        ((simple-vector-p operand)
         (list-term (loop for (key . target) across operand
                          collect (list :- key (operand-term target)))))
        (t operand)))

(declaim (ftype (function (list) list) instruction-terms))
(defun instruction-terms (code)
  "Labels that stand together get one number."
  (mark-used-labels code)
  (let ((count 0) (kept '()))
    (dolist (instruction code)
      (cond ((not (eq (first instruction) :label)) (push instruction kept))
            ((label-used-p (second instruction))
             (unless (eq (first (first kept)) :label)
               (incf count)
               (push instruction kept))
             (setf (label-number (second instruction)) count))))
    (loop for (name . operands) in (nreverse kept)
          collect (if operands (cons name (mapcar #'operand-term operands)) name))))
