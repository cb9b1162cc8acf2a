;;;; The textbook's clauses have only calls and cuts. So each other control construct becomes a
;;;; procedure of its own, which is handed the level to cut to if it needs that.
;;;;
;;;;   p(X) :- q(X, Y), (Y = 0 -> ! ; r(Y)).
;;;;
;;;;   p(X) :- get_level(L), q(X, Y), $p_1_1(Y, L).
;;;;   $p_1_1(Y, L) :- get_level(M), Y = 0, cut(M), cut(L).
;;;;   $p_1_1(Y, L) :- r(Y).
;;;;
;;;; A goal is (call PROCEDURE ARGUMENT...), (level nil VARIABLE), (cut nil VARIABLE), (neck-cut) or
;;;; (fire-rule nil NAME).

(in-package #:fido.compiler)

(defstruct (rule (:copier nil) (:predicate nil))
  "A clause of that kind."
  (number 0 :type fixnum)               ; of the source clause that it comes from
  (arguments '() :type list)
  (goals '() :type list))

(defstruct (family (:copier nil) (:predicate nil))
  "A procedure, and those that have been made for its constructs."
  (module :user :type keyword)
  (name :p :type keyword)
  (arity 0 :type fixnum)
  (helpers '() :type list)              ; of (name . rules), the last one first
  (number 0 :type fixnum)               ; the clause in hand
  (clause nil :type (or null term)))

(declaim (ftype (function (t) hash-table) occurrences))
(defun occurrences (term)
  "How often each variable stands in a term."
  (loop with counts = (make-hash-table :test 'eq :size 16)
        with pending = (list term)
        while pending
        do (let ((next (pop pending)))
             (cond ((consp next) (setf pending (append (rest next) pending)))
                   ((var-p next) (incf (gethash next counts 0)))))
        finally (return counts)))

(declaim (ftype (function (term) t) cuts-p))
(defun cuts-p (body)
  "Whether a body has a cut that reaches its clause."
  (loop for goal in (conjuncts body)
        thereis (cond ((has-functor-p goal :|;| 2) (some #'cuts-p (rest goal)))
                      ((or (conditional-p goal) (has-functor-p goal :|:| 2)) (cuts-p (third goal)))
                      (t (eq goal :!)))))

(declaim (ftype (function (list var list family) rule) finish-rule))
(defun finish-rule (arguments level goals family)
  "LEVEL stands for the rule's own cut. Before the first call that needs no variable."
  (let ((goals (loop for goal in goals
                     for called = nil then (or called was-call)
                     for was-call = (eq (first goal) 'call)
                     collect (if (and (not called) (equal goal `(cut nil ,level)))
                                 '(neck-cut)
                                 goal))))
    (make-rule :number (family-number family) :arguments arguments
               :goals (if (some (lambda (goal) (member level goal)) goals)
                          `((level nil ,level) ,@goals)
                          goals))))

(declaim (ftype (function (term keyword var family) list) plain-goals))

(declaim (ftype (function (term (or null var) family function) list) helper-call))
(defun helper-call (construct level family make-rules)
  "MAKE-RULES takes the helper's arguments: the variables that it shares with the rest of the
clause, and the level if there is one."
  (let* ((inside (occurrences construct))
         (all (occurrences (family-clause family)))
         (arguments `(,@(remove-if (lambda (variable)
                                     (eql (gethash variable inside) (gethash variable all)))
                                   (term-variables construct))
                      ,@(and level (list level))))
         (helper (list (atom-named (format nil "$~A_~D_~D" (atom-text (family-name family))
                                           (family-arity family)
                                           (1+ (length (family-helpers family))))))))
    (push helper (family-helpers family))
    (setf (rest helper) (funcall make-rules arguments))
    (call-goal (if arguments (cons (first helper) arguments) (first helper)) nil)))

(declaim (ftype (function (term keyword family) list) condition-goals))
(defun condition-goals (condition module family)
  "A cut in a condition is local to it."
  (let ((own (make-var)))
    (flet ((goals () (plain-goals condition module own family)))
      (if (cuts-p condition)
          (list (helper-call condition nil family
                             (lambda (arguments)
                               (list (finish-rule arguments own (goals) family)))))
          (goals)))))

(declaim (ftype (function (term) list) alternatives))
(defun alternatives (construct)
  (loop while (has-functor-p construct :|;| 2)
        collect (second construct) into ways
        do (setf construct (third construct))
        finally (return (append ways (list construct)))))

(declaim (ftype (function (term keyword var family) list) construct-call))
(defun construct-call (construct module level family)
  (flet ((rule (way arguments)
           (let ((own (make-var)))
             (finish-rule arguments own
                          (if (has-functor-p way :-> 2)
                              `(,@(condition-goals (second way) module family) (cut nil ,own)
                                ,@(plain-goals (third way) module level family))
                              (plain-goals way module level family))
                          family))))
    (helper-call construct (and (cuts-p construct) level) family
                 (lambda (arguments)
                   (loop for way in (alternatives construct) collect (rule way arguments))))))

(defun plain-goals (body module level family)
  "A soft cut is left to call/1, and with a cut in its branches so is the whole procedure."
  (flet ((call (goal) (call-goal goal (if (eq module (family-module family)) nil module))))
    (loop for goal in (conjuncts body)
          append (cond ((eq goal :true) '())
                       ((eq goal :!) `((cut nil ,level)))
                       ((and (has-functor-p goal :|:| 2) (symbolp (second goal))
                             (body-p (third goal)))
                        (plain-goals (third goal) (second goal) level family))
                       ((or (not (callable-p goal)) (has-functor-p goal :|:| 2)
                            (find-if (lambda (way) (has-functor-p way :*-> 2)) (alternatives goal)))
                        (when (cuts-p goal) (decline))
                        (list (call (list :call goal))))
                       ((or (has-functor-p goal :|;| 2) (has-functor-p goal :-> 2))
                        (list (construct-call goal module level family)))
                       ((and (has-functor-p goal :|\\+| 1) (body-p (second goal)))
                        (plain-goals `(:|;| (:-> ,(second goal) :fail) :true) module level family))
                       ((has-functor-p goal :$fire_rule 1) `((fire-rule nil ,(second goal))))
                       (t (list (call goal)))))))

(declaim (ftype (function (keyword keyword fixnum list) list) plain-procedures))
(defun plain-procedures (module name arity terms)
  "A list of (name . rules): the procedure itself, and then its helpers."
  (loop with family = (make-family :module module :name name :arity arity)
        for term in terms
        for number from 1
        for level = (make-var)
        do (setf (family-number family) number (family-clause family) term)
        collect (multiple-value-bind (head body) (clause-parts term)
                  (finish-rule (term-arguments head) level (plain-goals body module level family)
                               family))
          into rules
        finally (return (acons name rules (reverse (family-helpers family))))))
