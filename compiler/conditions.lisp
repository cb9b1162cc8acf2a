;;;; This pass decides how each if-then-else commits. A condition that binds nothing becomes a
;;;; branch (=>), which needs no choice point. Any other becomes a disjunction with a cut.
;;;;
;;;;   (X > 0 -> p ; q), (r(X) -> s ; t)
;;;;
;;;;   (X > 0 => p ; q), get_choice(V1), (r(X), cut_to(V1), s ; t)
;;;;
;;;; The first clauses of a procedure are branches too, if only tests come before their cuts.

(in-package #:fido.compiler)

(declaim (ftype (function (list) boolean) only-tests-p cannot-fail-p))
(defun only-tests-p (goals)
  "Whether the goals leave no binding and no choice behind them."
  (loop for goal in goals
        always (case (first goal)
                 ((test compute build fail) t)
                 (branch (every #'only-tests-p (rest goal))))))

(defun cannot-fail-p (tests)
  (loop for goal in tests always (member (first goal) '(compute build))))

(declaim (ftype (function (list list list) list) branch-goals))
(defun branch-goals (tests then else)
  (if (or (cannot-fail-p tests) (fail-p else))
      (append tests then)
      `((branch ,tests ,then ,else))))

(declaim (ftype (function (list) list) first-solution))
(defun first-solution (condition)
  "If the condition ends in a disjunction of tests, makes branches of that."
  (let ((last (first (last condition))))
    (if (and (eq (first last) 'or) (every #'only-tests-p (rest last)))
        (append (butlast condition)
                (if (> (length last) +max-nesting+)
                    (decline)
                    (reduce (lambda (tests else) (branch-goals tests '() else))
                            (rest last) :from-end t)))
        condition)))

(declaim (ftype (function (list local) (values list boolean)) confine-cuts))
(defun confine-cuts (condition choice)
  "The condition with its cuts going back to CHOICE, and whether it has any."
  (let ((found nil))
    (labels ((confine (goals)
               (loop for goal in goals
                     collect (cond ((construct-p goal) (map-parts #'confine goal))
                                   ((eq (first goal) 'cut) (setf found t) `(cut-to nil ,choice))
                                   (t goal)))))
      (values (confine condition) found))))

(declaim (ftype (function (symbol list list list clause) list) choice-goals))
(defun choice-goals (operator condition then else clause)
  "An if-then-else with a choice point. BELOW is the choice point before it, and OWN is its own."
  (let ((own (new-local clause)))
    (multiple-value-bind (goals cuts-p) (confine-cuts condition own)
      (let ((note-own `((get-choice nil ,own))))
        (cond ((and (eq operator 'if) (fail-p else))
               `(,@note-own ,@goals (cut-to nil ,own) ,@then))
              ((eq operator 'if)
               (let ((below (new-local clause)))
                 `((get-choice nil ,below)
                   (or (,@(and cuts-p note-own) ,@goals (cut-to nil ,below) ,@then) ,else))))
              ((fail-p else) `(,@(and cuts-p note-own) ,@goals ,@then))
              (t `((or (,@note-own ,@goals (soft-cut nil ,own) ,@then) ,else))))))))

(declaim (ftype (function (list clause) list) commit-goals))
(defun commit-goals (goals clause)
  (loop for goal in goals
        append (if (construct-p goal)
                   (destructuring-bind (operator condition &optional then else &rest more)
                       (setf goal (map-parts (lambda (part) (commit-goals part clause)) goal))
                     (declare (ignore more))
                     (when (eq operator 'if) (setf condition (first-solution condition)))
                     (cond ((eq operator 'or) (list goal))
                           ((only-tests-p condition) (branch-goals condition then else))
                           (t (choice-goals operator condition then else clause))))
                   (list goal))))

(declaim (ftype (function (clause list) symbol) commit-guard))
(defun commit-guard (clause later-clauses)
  "Makes a branch of a clause that no choice point precedes, if only tests come before its cut.
Returns :branches then, :final if no later clause can be reached, and otherwise NIL."
  (let* ((goals (clause-goals clause))
         (cut (member 'cut goals :key #'first))
         (guard (ldiff goals cut)))
    (cond ((not (and cut (only-tests-p guard))) nil)
          ((or (null later-clauses) (cannot-fail-p guard))
           (setf (clause-goals clause) (append guard (rest cut)))
           :final)
          (t (setf (clause-goals clause)
                   `((branch ,guard ,(rest cut) ((next nil ,@(clause-parameters clause)))))
                   (clause-falls-through-p clause) t)
             :branches))))

(declaim (ftype (function (list) list) commit-clauses))
(defun commit-clauses (clauses)
  "Returns the clauses that can be reached."
  (dolist (clause clauses)
    (setf (clause-goals clause) (commit-goals (clause-goals clause) clause)))
  (loop for (clause . later) on clauses
        for outcome = (commit-guard clause later)
        while (eq outcome :branches)
        finally (return (if (eq outcome :final) (ldiff clauses later) clauses))))
