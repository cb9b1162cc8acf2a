;;;; Partial evaluation solves the equations that need no running: it puts a variable's value in its
;;;; place, drops what is true, and ends a list of goals at what is false.
;;;;
;;;;   A1 = X, A2 = [X|T], A3 = T, Y = a, q(Y), Y = b, r(T)
;;;;
;;;;   A2 = [A1|A3], q(a), fail

(in-package #:fido.compiler)

;;; A variable's value is NIL until it has been met, and then itself or what stands for it.

(declaim (ftype (function (t) t) current-value substituted))
(defun current-value (term)
  (loop for current = term then value
        for value = (and (local-p current) (local-value current))
        when (or (null value) (eq value current)) return current))

(defun substituted (term)
  "A flat term with values in place of variables. Those that are left have now been met."
  (let ((value (current-value term)))
    (typecase value
      (local (setf (local-value value) value))
      (cons (cons (first value) (mapcar #'substituted (rest value))))
      (t value))))

(declaim (ftype (function (t t) t) solve-for))
(defun solve-for (variable value)
  "Makes the value stand for the variable, if that is new and the value costs nothing to repeat."
  (when (and (local-p variable) (null (local-value variable)) (not (eq variable value))
             (or (local-p value) (cell-constant-p value)))
    (when (and (local-p value) (null (local-source value)))
      (setf (local-source value) (local-source variable)))
    (setf (local-value variable) value)))

(declaim (ftype (function (list) list) simplified-equations))
(defun simplified-equations (sides)
  "The goals that are left of a unification: none, fail, or itself with fewer equations."
  (loop for (left right) on (mapcar #'substituted sides) by #'cddr
        unless (equal left right)
          nconc (cond ((or (local-p left) (domain-p right)) (list left right))
                      ((local-p right) (list right left))
                      (t (return '((fail)))))
            into left-over
        finally (return (and left-over `((unify nil ,@left-over))))))

(declaim (ftype (function (list boolean) list) evaluate-goals evaluate-goal))
(defun evaluate-goal (goal outermost-p)
  "Only an outermost equation holds for the whole rest of the clause, so only it is solved."
  (cond ((construct-p goal)
         (let ((construct (map-parts (lambda (part) (evaluate-goals part nil)) goal)))
           (cond ((eq (first construct) 'or) (list construct))
                 ((null (second construct)) (third construct))
                 ((fail-p (second construct)) (fourth construct))
                 (t (list construct)))))
        ((eq (first goal) 'unify)
         (when outermost-p
           (loop for (left right) on (cddr goal) by #'cddr
                 do (let ((left (current-value left)) (right (current-value right)))
                      (or (solve-for right left) (solve-for left right)))))
         (simplified-equations (cddr goal)))
        (t `((,(first goal) ,(second goal) ,@(mapcar #'substituted (cddr goal)))))))

(defun evaluate-goals (goals outermost-p)
  (loop for goal in goals
        for result = (evaluate-goal goal outermost-p)
        append result
        until (fail-p (last result))))

(declaim (ftype (function (clause) t) evaluate-clause))
(defun evaluate-clause (clause)
  (mapc #'substituted (clause-parameters clause))
  (setf (clause-goals clause) (evaluate-goals (clause-goals clause) t)))
