;;;; Generating the propagation rules of finite relations, after Abdennadher and Rigotti.
;;;;
;;;; Values are numbered from 0, and variables from -1 downwards. A constraint is a relation's number
;;;; and its arguments, and a head is a list of constraints. With relation 0 as `and`,
;;;;
;;;;   and(X, 1, Z) ==> X = Z     is the head ((0 -1 1 -2)) and the body ((:= -1 -2)).
;;;;
;;;; A body may also hold (:dif Variable Value), and (:holds Relation . Variables) for a candidate.
;;;;
;;;; Heads are visited from the general to the special. One gets a rule only if the rules so far add no
;;;; equation to it, and miss something that all its solutions share. So no rule is redundant.

(defpackage #:fido.rules
  (:use #:common-lisp)
  (:export #:propagation-rules))

(in-package #:fido.rules)

(defconstant +most-heads+ 1000000)

(defstruct (miner (:copier nil))
  (tuples #() :type simple-vector)     ; for each relation
  (symmetries #() :type simple-vector) ; likewise: the orders of arguments that leave it the same
  (value-count 0 :type fixnum)
  (left '() :type list)                ; := if heads may hold values and equal variables
  (right '() :type list)               ; what bodies may hold: :=, :dif, and relations
  (rules '() :type list)               ; (head body), newest first
  (by-relations (make-hash-table :test 'equal) :type hash-table))

;;; Heads

(declaim (ftype (function (list) fixnum) variable-count))
(defun variable-count (head)
  (loop for (nil . arguments) in head
        maximize (- (reduce #'min arguments :initial-value 0))))

(declaim (ftype (function (list) list) renamed))
(defun renamed (head)
  "Numbers the variables in the order in which they occur."
  (let ((names '()) (last 0))
    (declare (fixnum last))
    (loop for (relation . arguments) in head
          collect (cons relation
                        (loop for argument fixnum in arguments
                              collect (cond ((>= argument 0) argument)
                                            ((cdr (assoc argument names)))
                                            (t (push (cons argument (decf last)) names)
                                               last)))))))

(declaim (ftype (function (miner list) list) spellings))
(defun spellings (miner head)
  "The heads that say the same, through a symmetry or with two like constraints swapped."
  (destructuring-bind (first &optional second)
      (loop for (relation . arguments) in head
            collect (loop for order in (svref (miner-symmetries miner) relation)
                          collect (cons relation (loop for n in order collect (nth n arguments)))))
    (if second
        (loop for a in first
              nconc (loop for b in second
                          collect (list a b)
                          when (eql (first a) (first b)) collect (list b a)))
        (mapcar #'list first))))

(declaim (ftype (function (miner list) integer) head-code))
(defun head-code (miner head)
  "A number that two heads of the same relations share only if they say the same."
  (let* ((places (loop for constraint in head sum (length constraint)))
         (radix (+ places (miner-value-count miner))))
    (loop for spelling in (spellings miner head)
          minimize (let ((code 0))
                     (dolist (constraint (renamed spelling) code)
                       (dolist (argument (rest constraint))
                         (setf code (+ (* code radix) argument places))))))))

(declaim (ftype (function (list fixnum fixnum) list) equated))
(defun equated (head a b)
  "The head with two arguments made one. They are not both values."
  (loop with old = (min a b) and new = (max a b)
        for (relation . arguments) in head
        collect (cons relation (loop for argument in arguments
                                     collect (if (eql argument old) new argument)))
          into result
        finally (return (renamed result))))

(declaim (ftype (function (list) boolean) connected-p))
(defun connected-p (head)
  (or (null (rest head))
      (loop for argument fixnum in (rest (first head))
            thereis (and (minusp argument) (member argument (rest (second head))) t))))

(declaim (ftype (function (list list list) (or list (eql :mismatch))) match))
(defun match (patterns arguments bindings)
  "Extends an alist of variables so that the patterns become the arguments."
  (loop for pattern fixnum in patterns
        for argument in arguments
        do (let ((binding (and (minusp pattern) (assoc pattern bindings))))
             (cond ((and (minusp pattern) (not binding)) (push (cons pattern argument) bindings))
                   ((not (eql (if binding (cdr binding) pattern) argument)) (return :mismatch))))
        finally (return bindings)))

;;; What is true of a head

(declaim (ftype (function (miner list list) list) solutions))
(defun solutions (miner head bindings)
  (if head
      (loop for tuple in (svref (miner-tuples miner) (first (first head)))
            for extended = (match (rest (first head)) tuple bindings)
            when (listp extended) nconc (solutions miner (rest head) extended))
      (list bindings)))

(declaim (ftype (function (list fixnum) list) arrangements))
(defun arrangements (items count)
  (if (zerop count)
      (list '())
      (loop for item in items
            nconc (mapcar (lambda (rest) (cons item rest))
                          (arrangements (remove item items :test #'eq) (1- count))))))

(declaim (ftype (function (miner fixnum) fixnum) arity))
(defun arity (miner relation)
  (length (first (svref (miner-symmetries miner) relation))))

(declaim (ftype (function (miner fixnum list) list) candidate-goals))
(defun candidate-goals (miner relation columns)
  "The goals of a relation that hold in every row of the columns, each (variable . values)."
  (loop for chosen in (arrangements columns (arity miner relation))
        for constraint = (cons relation (mapcar #'car chosen))
        when (and chosen
                  (subsetp (apply #'mapcar #'list (mapcar #'cdr chosen))
                           (svref (miner-tuples miner) relation) :test #'equal)
                  (loop for (image) in (spellings miner (list constraint))
                        never (member (cons :holds image) goals :test #'equal)))
          collect (cons :holds constraint) into goals
        finally (return goals)))

(declaim (ftype (function (miner list) list) candidates consequences))
(defun candidates (miner head)
  "A head with a candidate in it gets none in its body, or the rules might never end."
  (and (notany (lambda (constraint) (member (first constraint) (miner-right miner))) head)
       (remove-if-not #'integerp (miner-right miner))))

(defun consequences (miner head)
  "All that the solutions of a head share, as a body."
  (loop with solutions = (or (solutions miner head '()) (return-from consequences '((:false))))
        with equate = (member := (miner-right miner))
        for variable from -1 downto (- (variable-count head))
        for column = (loop for solution in solutions collect (cdr (assoc variable solution)))
        for twin = (and equate (rassoc column columns :test #'equal))
        if (and equate (loop for value in column always (eql value (first column))))
          collect (list := variable (first column)) into equations
        else if twin
               collect (list := (car twin) variable) into equations
        else
          collect (cons variable column) into columns
          and nconc (loop for value below (miner-value-count miner)
                          when (and (member :dif (miner-right miner)) (not (member value column)))
                            collect (list :dif variable value))
                into disequations
        finally (return (nconc equations disequations
                               (loop for relation in (candidates miner head)
                                     nconc (candidate-goals miner relation columns))))))

;;; What the rules so far make of it

(declaim (ftype (function (list list) (or list (eql :mismatch))) match-head))
(defun match-head (general special)
  (let ((bindings (match (rest (first general)) (rest (first special)) '())))
    (if (and (rest general) (listp bindings))
        (match (rest (second general)) (rest (second special)) bindings)
        bindings)))

(declaim (ftype (function (function miner list) null) map-conclusions))
(defun map-conclusions (function miner head)
  "Calls the function on each goal of each rule that applies."
  (dolist (part (if (rest head) (list (butlast head) (rest head) head) (list head)))
    (dolist (spelling (spellings miner part))
      (loop for (general body) in (gethash (mapcar #'first part) (miner-by-relations miner))
            for bindings = (match-head general spelling)
            when (listp bindings)
              do (flet ((side (argument) (or (cdr (assoc argument bindings)) argument)))
                   (loop for (kind . arguments) in body
                         do (funcall function (cons kind (mapcar #'side arguments)))))))))

(declaim (ftype (function (miner list) list) specializations visit))
(defun specializations (miner head)
  (loop for variable from -1 downto (- (variable-count head))
        nconc (loop for other from (1+ variable) below (miner-value-count miner)
                    collect (equated head variable other))))

(defun visit (miner head)
  "Adds a rule for the head if it needs one, and returns the heads to go on with."
  (let ((known '()))
    (map-conclusions (lambda (goal)
                       (destructuring-bind (kind &optional a b &rest others) goal
                         (declare (ignore others))
                         (cond ((eq kind :holds)
                                (loop for (image) in (spellings miner (list (rest goal)))
                                      do (push (cons :holds image) known)))
                               ((eql a b) (unless (eq kind :=) (return-from visit '())))
                               ((eq kind :dif) (push goal known))
                               (t (return-from visit
                                    (and (minusp (min a b)) (list (equated head a b))))))))
                     miner head)
    (let ((body (consequences miner head)))
      (unless (subsetp body known :test #'equal)
        (push (list head body) (miner-rules miner))
        (push (list head body) (gethash (mapcar #'first head) (miner-by-relations miner))))
      (case (first (first body))
        (:false '())
        (:= (list (apply #'equated head (rest (first body)))))
        (t (specializations miner head))))))

;;; The search

(declaim (ftype (function (miner list) boolean) explore))
(defun explore (miner heads)
  "Visits some heads of the same relations and all below them, those with most variables first.
Returns false if they are too many."
  (let ((seen (make-hash-table))
        (levels (make-array (1+ (reduce #'max heads :key #'variable-count :initial-value 0))
                            :initial-element '())))
    (flet ((enqueue (head)
             (when (and (connected-p head) (not (shiftf (gethash (head-code miner head) seen) t)))
               (push head (svref levels (variable-count head))))))
      (mapc #'enqueue heads)
      (loop for level from (1- (length levels)) downto 0
            always (loop for head in (reverse (svref levels level))
                         for below = (visit miner head)
                         when (miner-left miner) do (mapc #'enqueue below)
                         always (<= (hash-table-count seen) +most-heads+))))))

(declaim (ftype (function (miner list) list) widest-heads))
(defun widest-heads (miner relations)
  "The most general heads on one relation, or on two that share a variable."
  (let* ((last 0)
         (head (loop for relation in relations
                     collect (cons relation
                                   (loop repeat (arity miner relation) collect (decf last))))))
    (if (rest head)
        (loop for a in (rest (first head))
              nconc (loop for b in (rest (second head)) collect (equated head a b)))
        (list head))))

(declaim (ftype (function (list list fixnum list list list) (or list keyword)) propagation-rules))
(defun propagation-rules (tuples symmetries value-count left right combinations)
  "Returns a (head body) for each rule, or :LIMIT. LEFT and RIGHT are the candidates. A combination
is the list of the relations in a head, rising; those of one relation come first."
  (let ((miner (make-miner :tuples (coerce tuples 'vector) :symmetries (coerce symmetries 'vector)
                           :value-count value-count :left left :right right)))
    (if (every (lambda (relations) (explore miner (widest-heads miner relations))) combinations)
        (reverse (miner-rules miner))
        :limit)))
