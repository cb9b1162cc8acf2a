;;;; Flattening (Definition 27) names every nested term, so that each goal is a few instructions.
;;;;
;;;;   A1 = f(g(X), a), Y is X * X + 1, q([Y])
;;;;
;;;;   A1 = f(V1, a), V1 = g(X), V2 is X * X, V3 is V2 + 1, Y = V3, V4 = [Y], q(V4)
;;;;
;;;; A domain is flattened likewise, to X = {...}: a domain variable does not fit in a structure.

(in-package #:fido.compiler)

(defconstant +literal-cells+ 40 "A ground term of more cells than this is copied whole.")

(declaim (ftype (function (var clause) local) local-for))
(defun local-for (variable clause)
  (let ((renaming (or (clause-renaming clause)
                      (setf (clause-renaming clause) (make-hash-table :test 'eq :size 16)))))
    (or (gethash variable renaming)
        (setf (gethash variable renaming) (new-local clause variable)))))

(declaim (ftype (function (t (or null fixnum)) t) literal-if-large))
(defun literal-if-large (term cells)
  (if (and cells (> cells +literal-cells+)) (make-literal term) term))

(declaim (ftype (function (t clause fixnum) (values t (or null fixnum))) weigh-term))
(defun weigh-term (term clause depth)
  "The term in the clause's own variables, with its large ground parts as literals; and its size in
cells if it is ground. Last arguments are walked in a loop, since lists are long."
  (when (> depth +max-nesting+) (decline))
  (let ((spine '()))
    (loop for rest = term then (first (last rest))
          while (consp rest)
          do (push rest spine)
          finally (let ((result (if (var-p rest) (local-for rest clause) rest))
                        (size (if (var-p rest) nil 0)))
                    (dolist (compound spine)
                      (multiple-value-setq (result size)
                        (weigh-compound compound result size clause depth)))
                    (return (values result size))))))

(declaim (ftype (function (cons t (or null fixnum) clause fixnum) (values t (or null fixnum)))
                weigh-compound))
(defun weigh-compound (compound last last-size clause depth)
  "As WEIGH-TERM, given the results for the last argument."
  (let* ((total (and last-size (+ last-size (length compound))))
         (arguments (loop for (argument . more) on (rest compound)
                          collect (if more
                                      (multiple-value-bind (part size)
                                          (weigh-term argument clause (1+ depth))
                                        (setf total (and total size (+ total size)))
                                        (literal-if-large part size))
                                      (literal-if-large last last-size)))))
    (values (if total compound (cons (first compound) arguments)) total)))

(declaim (ftype (function (t clause) t) own-term))
(defun own-term (term clause)
  (multiple-value-call #'literal-if-large (weigh-term term clause 0)))

(declaim (ftype (function (cons clause) (values cons list)) name-arguments))
(defun name-arguments (compound clause)
  "The compound with a new variable for each compound argument, and the equations for those."
  (when (> (length compound) +max-variables+) (decline))
  (loop for argument in (rest compound)
        for part = (and (consp argument) (new-local clause))
        collect (or part argument) into arguments
        when part
          do (setf (local-part-p part) t) and nconc (list part argument) into equations
        finally (return (values (cons (first compound) arguments) equations))))

(declaim (ftype (function (list clause) list) flatten-equations))
(defun flatten-equations (sides clause)
  "The goal for equations L1 R1 L2 R2 ... A structure's equation comes before those of its parts."
  (let ((pending sides) (flat '()))
    (loop while pending
          do (let ((left (pop pending)) (right (pop pending)))
               (when (and (var-p right) (not (var-p left))) (rotatef left right))
               (cond ((and (var-p left) (consp right))
                      (multiple-value-bind (structure parts) (name-arguments right clause)
                        (setf flat (list* structure left flat)
                              pending (nconc parts pending))))
                     ((var-p left) (setf flat (list* right left flat)))
                     ((same-functor-p left right)
                      (setf pending (nconc (mapcan #'list (rest left) (rest right)) pending)))
                     (t (let ((both (new-local clause)))
                          (setf pending (list* both left both right pending)))))))
    `(unify nil ,@(nreverse flat))))

(declaim (ftype (function (t) t) inlined-function-p))
(defun inlined-function-p (term)
  "Whether instructions compute the term. Any other is built, and evaluated when the clause runs."
  (and (consp term)
       (member (first term)
               (case (length (rest term))
                 (1 '(:- :+ :|\\| :abs :sign :sqrt :sin :cos :atan :exp :log :float :integer
                      :truncate :round :ceiling :floor :float_integer_part :float_fractional_part))
                 (2 '(:+ :- :* :// :mod :/ :rem :div :min :max :>> :<< :|/\\| :|\\/| :xor
                      :** :^))))))

(declaim (ftype (function (list clause) list) flatten-goals flatten-goal))
(defun flatten-goal (goal clause)
  "The goals that stand for one that is no construct."
  (let ((before '()))
    (labels ((operand (term)
               (let ((own (own-term term clause)))
                 (if (consp own)
                     (let ((variable (new-local clause)))
                       (push (flatten-equations (list variable own) clause) before)
                       variable)
                     own)))
             (compute (function operands)
               (let ((result (new-local clause)))
                 (push `(compute ,function ,result ,@operands) before)
                 result))
             (expression (term depth)
               (when (> depth +max-nesting+) (decline))
               (if (inlined-function-p term)
                   (compute (first term) (loop for operand in (rest term)
                                               collect (expression operand (1+ depth))))
                   (operand term)))
             (value (term)
               (if (or (numberp term) (inlined-function-p term))
                   (expression term 0)
                   (compute nil (list (operand term))))))
      (destructuring-bind (operator &optional detail &rest terms) goal
        (let ((flat (cond ((eq operator 'unify)
                           (flatten-equations (loop for term in terms
                                                    collect (own-term term clause))
                                              clause))
                          ((eq operator 'is)
                           (flatten-equations (list (own-term (first terms) clause)
                                                    (value (second terms)))
                                              clause))
                          ((and (eq operator 'test) (comparison-instruction detail))
                           `(test ,detail ,@(loop for term in terms collect (expression term 0))))
                          (t `(,operator ,detail ,@(mapcar #'operand terms))))))
          (nreverse (cons flat before)))))))

(defun flatten-goals (goals clause)
  (loop for goal in goals
        if (construct-p goal)
          collect (map-parts (lambda (part) (flatten-goals part clause)) goal)
        else
          nconc (flatten-goal goal clause)))

(declaim (ftype (function (clause) t) flatten-clause))
(defun flatten-clause (clause)
  (setf (clause-parameters clause) (loop for parameter in (clause-parameters clause)
                                         for local = (local-for parameter clause)
                                         do (setf (local-source local) nil)
                                         collect local)
        (clause-goals clause) (flatten-goals (clause-goals clause) clause)
        (clause-renaming clause) nil))
