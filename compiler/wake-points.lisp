;;;; Goals that one unification wakes must run before the next one. Calls, cuts, choices and most
;;;; tests see to that, so this pass keeps a `wake` only where none of them has come between.
;;;;
;;;;   wake, A1 = a, wake, A2 = b, !, wake, A3 = c
;;;;
;;;;   A1 = a, wake, A2 = b, !, A3 = c

(in-package #:fido.compiler)

(declaim (ftype (function (list boolean) (values list boolean)) needed-wakes construct-wakes))
(defun construct-wakes (construct bound-before)
  "Whatever leads to a later part, a failed test or a choice point, has run the woken goals."
  (let ((bound-after nil))
    (flet ((part (goals bound)
             (multiple-value-bind (goals bound) (needed-wakes goals bound)
               (setf bound-after (or bound-after bound))
               goals)))
      (values (if (eq (first construct) 'or)
                  (map-parts (lambda (goals) (part goals nil)) construct)
                  (destructuring-bind (tests then else) (rest construct)
                    (multiple-value-bind (tests bound) (needed-wakes tests bound-before)
                      `(branch ,tests ,(part then bound) ,(part else nil)))))
              bound-after))))

(defun needed-wakes (goals bound-before)
  "The goals without needless wakes, and whether a binding may have woken goals at their end."
  (let ((bound bound-before) (result '()))
    (dolist (goal goals (values (nreverse result) bound))
      (case (first goal)
        (wake (when bound (push goal result)))
        ((or branch) (multiple-value-bind (construct after) (construct-wakes goal bound)
                       (push construct result)
                       (setf bound after)))
        (t (push goal result)))
      (case (first goal)
        ((match examine) (setf bound t))
        ((build compute or branch))
        ;; A comparison that holds of two integers does not stop for woken goals.
        (test (unless (comparison-instruction (second goal)) (setf bound nil)))
        (t (setf bound nil))))))

(declaim (ftype (function (clause) t) place-wakes))
(defun place-wakes (clause)
  (setf (clause-goals clause) (values (needed-wakes (clause-goals clause) nil))))
