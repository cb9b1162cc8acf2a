;;;; Reordering gives each equation its direction. A term that a new variable names is built from
;;;; the inside out (:=), and any other is matched from the outside in (=).
;;;;
;;;;   A1 = f(V1), V1 = g(X), V2 = [X|V3], V3 = [b], q(V2)
;;;;
;;;;   wake, A1 = f(V1), V1 = g(X), V3 := [b], V2 := [X|V3], q(V2)
;;;;
;;;; No equation leaves its unification, since binding a variable may wake a goal.

(in-package #:fido.compiler)

(declaim (ftype (function (local t list) (values list list)) building-goals))
(defun building-goals (variable term sides)
  "The goals that build a term whose parts' equations open SIDES, and the sides after those.
The last part comes first, so that a list needs few registers."
  (let ((goals `((build nil ,variable ,term))) (rest sides))
    (loop while (and (local-p (first rest)) (local-part-p (first rest)))
          do (push `(build nil ,(pop rest) ,(pop rest)) goals))
    (values goals rest)))

(declaim (ftype (function (t t list integer) (values list list)) equation-goals))
(defun equation-goals (left right sides seen)
  "The goals for an equation that SIDES follow, and the sides that are left."
  (flet ((new-p (term) (and (local-p term) (not (in-set-p term seen)))))
    (multiple-value-bind (goals rest) (and (new-p left) (building-goals left right sides))
      (cond ((and goals (loop for goal in goals never (in-set-p left (variable-set (fourth goal)))))
             (values goals rest))
            ((new-p right) (values `((build nil ,right ,left)) sides))
            (t (values `((match nil ,left ,right)) sides))))))

(declaim (ftype (function (list integer) (values list integer)) reorder-equations reorder-goals))
(defun reorder-equations (sides seen-before)
  "The goals for one unification, and the variables seen after it."
  (let ((pending sides) (seen seen-before) (matched nil) (result '()))
    (loop while pending
          do (multiple-value-bind (goals rest)
                 (equation-goals (first pending) (second pending) (cddr pending) seen)
               (when (and (eq (first (first goals)) 'match) (not matched))
                 (setf matched t)
                 (push '(wake) result))
               (dolist (goal goals)
                 (push goal result)
                 (setf seen (logior seen (variable-set goal))))
               (setf pending rest)))
    (values (nreverse result) seen)))

(declaim (ftype (function (list integer) (values list integer)) reorder-goal))
(defun reorder-goal (goal seen)
  (let ((seen-after seen))
    (flet ((part (goals seen)
             (multiple-value-bind (goals seen) (reorder-goals goals seen)
               (setf seen-after (logior seen-after seen))
               goals)))
      (case (first goal)
        (unify (reorder-equations (cddr goal) seen))
        (or (values (list (map-parts (lambda (goals) (part goals seen)) goal)) seen-after))
        ((if soft-if)
         (destructuring-bind (condition then else) (rest goal)
           (values `((,(first goal) ,(part condition seen) ,(part then seen-after)
                      ,(part else seen)))
                   seen-after)))
        (t (values (list goal) (logior seen (variable-set goal))))))))

(defun reorder-goals (goals seen-before)
  (let ((seen seen-before))
    (values (loop for goal in goals
                  nconc (multiple-value-bind (result seen-after) (reorder-goal goal seen)
                          (setf seen seen-after)
                          (copy-list result)))
            seen)))

(declaim (ftype (function (clause) t) reorder-clause))
(defun reorder-clause (clause)
  (let ((parameters (variable-set (cons nil (clause-parameters clause)))))
    (setf (clause-goals clause) (values (reorder-goals (clause-goals clause) parameters)))))
