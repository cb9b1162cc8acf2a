;;;; The textbook's indexing. A clause whose first argument is a variable parts the others into
;;;; runs. Each run is tried in turn, and looks at the first argument to pick among its clauses.
;;;;
;;;;   p(a).             switch_on_term L1, L2, fail, L8      L1: try_me_else L4
;;;;   p(b).         L2: switch_on_constant 2, {a: L3, b: L5}     ...
;;;;   p(f(_)).

(in-package #:fido.compiler)

(declaim (ftype (function (rule) t) rule-key))
(defun rule-key (rule)
  "A constant or a functor. A float, a string or a big integer cannot be looked up, and is none."
  (let ((term (first (rule-arguments rule))))
    (and term (or (consp term) (cell-constant-p term)) (key-name term))))

(declaim (ftype (function (list) list) runs-of))
(defun runs-of (rules)
  (loop while rules
        for count = (max 1 (or (position nil rules :key #'rule-key) (length rules)))
        collect (subseq rules 0 count)
        do (setf rules (nthcdr count rules))))

(declaim (ftype (function (list index) target) bucket-target))
(defun bucket-target (starts index)
  "Where to go to try each of a list of (key . label)."
  (if (rest starts)
      (let ((label (make-label)))
        (setf (index-code index) `((:label ,label)
                                   ,@(try-instructions (mapcar #'cdr starts) (index-arity index))
                                   ,@(index-code index)))
        label)
      (or (cdar starts) :[])))

(declaim (ftype (function (list keyword index) target) table-target))
(defun table-target (starts instruction index)
  (if (rest starts)
      (let ((table (loop for (key) in (reverse (remove-duplicates starts :key #'car :test #'equal
                                                                         :from-end t))
                         collect (cons key (bucket-target (remove key starts :key #'car
                                                                             :test-not #'equal)
                                                          index)))))
        (add-switch `(,instruction ,(length table) ,(coerce (reverse table) 'vector) :[]) index))
      (bucket-target starts index)))

(declaim (ftype (function (list fixnum) list) run-code))
(defun run-code (rules arity)
  (let* ((starts (loop for rule in rules collect (cons (rule-key rule) (make-label))))
         (clauses (alternatives-code (loop for rule in rules
                                           for (nil . label) in starts
                                           collect `(((:clause ,(rule-number rule)))
                                                     (:label ,label) ,@(rule-code rule)))
                                     arity))
         (index (make-index arity))
         (all (make-label)))
    (flet ((of-class (class)
             (remove class starts :test-not #'eq
                                  :key (lambda (start)
                                         (cond ((atom (car start)) :constant)
                                               ((equal (car start) '(:/ :|.| 2)) :list)
                                               (t :structure))))))
      (if (rest rules)
          (let* ((structures (table-target (of-class :structure) :switch_on_structure index))
                 (lists (bucket-target (of-class :list) index))
                 (constants (table-target (of-class :constant) :switch_on_constant index)))
            `((:switch_on_term ,all ,constants ,lists ,structures) ,@(index-code index)
              (:label ,all) ,@clauses))
          clauses))))

(declaim (ftype (function (list) list) rules-code))
(defun rules-code (rules)
  "The code of a procedure. A run of one clause has that clause's mark before its choice."
  (let ((arity (length (rule-arguments (first rules)))))
    (alternatives-code (loop for run in (runs-of rules)
                             for code = (run-code run arity)
                             collect (if (rest run)
                                         (cons '() code)
                                         (cons (list (first code)) (rest code))))
                       arity)))

(declaim (ftype (function (keyword keyword fixnum list) list) textbook-codes))
(defun textbook-codes (module name arity terms)
  "A list of (indicator . code) for the procedure and its helpers, or NIL if it is too large."
  (catch 'decline
    (loop for (name . rules) in (and terms (plain-procedures module name arity terms))
          collect (cons (list :/ name (length (rule-arguments (first rules))))
                        (rules-code rules)))))
