;;;; What indexing knows of a clause, from the goals that open it.
;;;;
;;;;   p([H|T], 0, Y, f(H)) :- H < Y, !, ...
;;;;
;;;; Its keys are a list cell in X1, 0 in X2 and f/1 in X4, and its guard is H < Y. If the first two
;;;; keys are known to match, the guard holds and X4 is unbound, it is sure to get to its cut.

(in-package #:fido.compiler)

(declaim (type list *classes*))
(defparameter *classes* '(:variable :integer :atom :list :structure :nil :other)
  "What switch_on_type tells apart, in the order of its labels.")

(defstruct (entry (:copier nil) (:predicate nil))
  (clause nil :type (or null clause))
  (classes '() :type list)              ; what its first argument may be
  (keys '() :type list)                 ; (register . the constant or structure that it must match)
  (guard '() :type list)
  (start (make-label) :type label)
  (after-key nil :type (or null label))) ; where it goes on if X1 is known to be its constant

(declaim (ftype (function (t) keyword) class-of-term))
(defun class-of-term (term)
  (cond ((eq term :[]) :nil)
        ((symbolp term) :atom)
        ((small-integer-p term) :integer)
        ((has-functor-p term :|.| 2) :list)
        ((consp term) :structure)
        (t :other)))

(declaim (ftype (function (keyword) list) classes-of-type))
(defun classes-of-type (type)
  "The classes of which a test may hold. It holds of the whole of each, except :OTHER."
  (case type
    (:var '(:variable))
    (:nonvar (rest *classes*))
    (:atom '(:atom :nil))
    ((:integer :number) '(:integer :other))
    (:float '(:other))
    (:atomic '(:integer :atom :nil :other))
    (:compound '(:list :structure))
    (:callable '(:atom :nil :list :structure))
    (t *classes*)))

(declaim (ftype (function (t clause) (or null fixnum)) parameter-register))
(defun parameter-register (term clause)
  (and (member term (clause-parameters clause)) (1+ (local-number term))))

(declaim (ftype (function (clause) list) clause-keys))
(defun clause-keys (clause)
  (loop for (operator nil left right) in (clause-goals clause)
        while (member operator '(match build))
        when (and (eq operator 'match) (parameter-register left clause) (term-key right))
          collect (cons (parameter-register left clause) (term-key right))))

(declaim (ftype (function (entry fixnum) t) entry-key))
(defun entry-key (entry register)
  (cdr (assoc register (entry-keys entry))))

;;; A guard is (ORDERS LEFT RIGHT). ORDERS has a bit each for less, equal and greater. An operand is
;;; a small integer, (:register N), or (:argument N) for an argument of the structure in X1.

(declaim (type list *orders*))
(defparameter *orders* '(nil :< :|=:=| :=< :> :|=\\=| :>=))

(declaim (ftype (function (clause t) list) clause-guard))
(defun clause-guard (clause key)
  "The guard of a clause whose first argument must match KEY, or NIL."
  (flet ((operand (term)
           (cond ((small-integer-p term) term)
                 ((not (local-p term)) nil)
                 ((parameter-register term clause) `(:register ,(parameter-register term clause)))
                 ((and (consp key) (member term key)) `(:argument ,(position term key))))))
    (loop for (operator name left right) in (clause-goals clause)
          while (member operator '(match build test))
          when (and (eq operator 'test) (comparison-instruction name))
            return (and (operand left) (operand right)
                        (list (position name *orders*) (operand left) (operand right))))))

(declaim (ftype (function (clause) list) tested-classes))
(defun tested-classes (clause)
  "The classes that an early type test leaves for X1. A variable may be bound before the test."
  (loop with bound-p = nil
        for (operator name subject) in (clause-goals clause)
        while (case operator
                ((match build wake) (setf bound-p t))
                (test (not (comparison-instruction name))))
        when (and (eq operator 'test) (eql (parameter-register subject clause) 1))
          do (return-from tested-classes
               (let ((classes (classes-of-type name)))
                 (cond ((not bound-p) classes)
                       ((eq name :nonvar) *classes*)
                       (t (adjoin :variable classes))))))
  *classes*)

(declaim (ftype (function (clause) entry) clause-entry))
(defun clause-entry (clause)
  (let* ((keys (clause-keys clause))
         (key (cdr (assoc 1 keys))))
    (make-entry :clause clause
                :classes (if key (list :variable (class-of-term key)) (tested-classes clause))
                :keys keys
                :guard (clause-guard clause key)
                :after-key (and key
                                (eq (third (first (clause-goals clause)))
                                    (first (clause-parameters clause)))
                                (member (first (first (clause-code clause)))
                                        '(:get_constant :get_nil))
                                (make-label)))))

(declaim (ftype (function (t integer) boolean) sure-match-p))
(defun sure-match-p (term seen)
  "Whether the flat term matches whatever has its functor. SEEN is the set of older variables."
  (if (consp term)
      (loop for (argument . later) on (rest term)
            always (and (local-p argument) (not (in-set-p argument seen))
                        (not (member argument later))))
      (cell-constant-p term)))

(declaim (ftype (function (t t clause) (or null fixnum)) output-register))
(defun output-register (left right clause)
  "The parameter that an equation is likely to bind. Results tend to come last."
  (let ((one (parameter-register left clause)) (other (parameter-register right clause)))
    (if (and one other) (max one other) (or one other))))

(declaim (ftype (function (entry keyword list) (values boolean boolean (or null fixnum)))
                entry-commitment))
(defun entry-commitment (entry class known)
  "Whether the clause can be sure to get to a cut, when X1 is of the class and KNOWN lists the
registers that have its keys. Then, whether its guard must hold for that, and which register must be
an ordinary variable, if any."
  (let* ((clause (entry-clause entry))
         (seen (variable-set (cons nil (clause-parameters clause))))
         (parts '()) (guarded-p nil) (output nil))
    (flet ((sure-test-p (name subject)
             (if (comparison-instruction name)
                 (and (entry-guard entry) (not (shiftf guarded-p t)))
                 (and (eql (parameter-register subject clause) 1)
                      (not (and output (eq class :variable)))
                      (not (eq class :other)) (not (eq (classes-of-type name) *classes*))
                      (member class (classes-of-type name)))))
           (sure-equation-p (left right)
             (cond ((assoc (parameter-register left clause) known)
                    (and (eq right (entry-key entry (parameter-register left clause)))
                         (sure-match-p right seen)))
                   ((or (member left parts)
                        (and (not output) (setf output (output-register left right clause))))
                    (when (consp right)
                      (dolist (part (rest right))
                        (when (and (local-p part) (local-part-p part)) (push part parts))))
                    (not (assoc output known))))))
      (loop for goal in (clause-goals clause)
            for (operator detail left right) = goal
            when (eq operator 'cut) do (return-from entry-commitment (values t guarded-p output))
            while (case operator
                    ((build wake) t)
                    (test (sure-test-p detail left))
                    (match (sure-equation-p left right)))
            do (setf seen (logior seen (variable-set goal))))
      (values nil nil nil))))
