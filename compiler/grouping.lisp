;;;; Grouping (Definition 26) gives all clauses one head, and reads each body as a list of goals.
;;;;
;;;;   p(a, X) :- \+ q(X).      p(A1, A2) <->  A1 = a, A2 = X, (q(X) -> fail ; true)
;;;;   p(X, X).                            v   A1 = X, A2 = X

(in-package #:fido.compiler)

(declaim (ftype (function (term) boolean) body-p domain-values-p))
(defun body-p (term)
  "Whether the term can be run: no number or string stands where a goal should."
  (let ((pending (list term)))
    (loop for goal = (pop pending)
          while goal
          always (or (callable-p goal) (var-p goal))
          when (and (= (term-arity goal) 2) (member (first goal) '(:|,| :|;| :-> :*->)))
            do (setf pending (append (rest goal) pending)))))

(defun domain-values-p (term)
  "Whether the term is a list of constants and ranges that no instruction could object to."
  (multiple-value-bind (values tail) (term-list term)
    (and values (eq tail :[])
         (loop for value in values
               always (if (has-functor-p value :|..| 2)
                          (and (every #'small-integer-p (rest value)) (apply #'<= (rest value)))
                          (cell-constant-p value))))))

(declaim (ftype (function (term) list) inlined-goal))
(defun inlined-goal (goal)
  "The goal for a built-in that has instructions, or NIL. No program may redefine any of these."
  (let ((name (term-name goal)) (arguments (term-arguments goal)))
    (case (length arguments)
      (0 (case name
           (:! '(cut))
           ((:fail :false) '(fail))))
      (1 (case name
           ((:var :nonvar :atom :integer :float :number :atomic :compound :callable)
            `(test ,name ,@arguments))
           (:$fire_rule `(examine :fire_rule ,@arguments))))
      (2 (case name
           (:= `(unify nil ,@arguments))
           (:|\\=| `(if ((unify nil ,@arguments)) ((fail)) ()))
           (:is `(is nil ,@arguments))
           ((:== :|\\==| :@< :@=< :@> :@>=) `(test ,name ,@arguments))
           (:$domain (when (domain-values-p (second arguments))
                       `(unify nil ,(first arguments) ,(make-domain (second arguments)))))
           (t (when (comparison-instruction name) `(test ,name ,@arguments)))))
      (3 (case name
           ((:arg :functor :compare) `(examine ,name ,@arguments)))))))

(declaim (ftype (function (term (or null keyword)) list) call-goal))
(defun call-goal (goal module)
  (when (> (term-arity goal) +max-arity+) (decline))
  `(call ,(if module (list :|:| module (indicator goal)) (indicator goal))
         ,@(term-arguments goal)))

(declaim (ftype (function (term) boolean) conditional-p))
(defun conditional-p (term)
  (or (has-functor-p term :-> 2) (has-functor-p term :*-> 2)))

(declaim (ftype (function (term keyword keyword fixnum) list) body-goals))
(defun body-goals (body module home depth)
  "The goals of a body that runs in MODULE, within a procedure of the module HOME."
  (when (> depth +max-nesting+) (decline))
  (labels ((part (term &optional (module module))
             (body-goals term module home (1+ depth)))
           (call (goal)
             (call-goal goal (if (eq module home) nil module)))
           (conditional (term else)
             (list (if (eq (first term) :->) 'if 'soft-if)
                   (part (second term)) (part (third term)) else))
           (disjunction (term)
             (loop for rest = term then (third rest)
                   while (and (has-functor-p rest :|;| 2) (not (conditional-p (second rest))))
                   collect (part (second rest)) into branches
                   finally (return `(or ,@branches ,(part rest)))))
           (goal (term)
             (cond ((or (not (callable-p term)) (has-functor-p term :|:| 2))
                    (call (list :call term)))
                   ((conditional-p term) (conditional term '((fail))))
                   ((has-functor-p term :|;| 2)
                    (if (conditional-p (second term))
                        (conditional (second term) (part (third term)))
                        (disjunction term)))
                   ((and (has-functor-p term :|\\+| 1) (body-p (second term)))
                    `(if ,(part (second term)) ((fail)) ()))
                   (t (or (inlined-goal term) (call term))))))
    (loop for term in (conjuncts body)
          if (and (has-functor-p term :|:| 2) (symbolp (second term)) (body-p (third term)))
            append (part (third term) (second term))
          else unless (eq term :true)
                 collect (goal term))))

(declaim (ftype (function (keyword fixnum list) list) group-clauses))
(defun group-clauses (module arity terms)
  "The clauses of a procedure, from their terms."
  (when (> (length terms) +max-operand+) (decline))
  (loop with parameters = (loop repeat arity collect (make-var))
        for term in terms
        for number from 1
        collect (multiple-value-bind (head body) (clause-parts term)
                  (make-clause :number number
                               :parameters parameters
                               :goals `((unify nil ,@(mapcan #'list parameters
                                                             (term-arguments head)))
                                        ,@(body-goals body module module 0))))))
