;;;; Chains of clauses. No choice point is made if the guards leave only one clause to try, or if
;;;; the first is sure to get to its cut.
;;;;
;;;;   p(X, Y, a) :- X < Y.           (skip_unless < 1 2 L2)
;;;;   p(X, Y, b) :- X >= Y.          (skip_unless >= 1 2 L1)
;;;;                                  (try L1 3) (trust L2 3)
;;;;
;;;;   q(_, a) :- !.                  (skip_if_free 2 L1)
;;;;   q(X, X).                       (try L1 2) (trust L2 2)
;;;;
;;;; A link of a chain is (LABEL GUARD GUARDED-P OUTPUT). If either of the last two is given, the
;;;; clause gets to its cut whenever the guard holds (GUARDED-P) and the register OUTPUT is unbound.

(in-package #:fido.compiler)

(declaim (ftype (function (list list) list) either-guard))
(defun either-guard (a b)
  "A guard that is false only if both are, or NIL if there is none."
  (let ((orders (cond ((not (and a b)) 7)
                      ((equal (rest a) (rest b)) (first b))
                      ((equal (rest a) (reverse (rest b))) (svref #(0 4 2 6 1 5 3) (first b)))
                      (t 7))))
    (and (/= orders 7) (/= (logior orders (first a)) 7) (cons (logior orders (first a)) (rest a)))))

(declaim (ftype (function (list list) t) guard-excludes-p))
(defun guard-excludes-p (guard known)
  "Whether the guard is false, given a list of (register . key)."
  (flet ((value (operand)
           (if (and (consp operand) (eq (first operand) :register))
               (cdr (assoc (second operand) known))
               operand)))
    (let ((left (value (second guard))) (right (value (third guard))))
      (and (integerp left) (integerp right)
           (not (logtest (first guard) (cond ((< left right) 1) ((= left right) 2) (t 4))))))))

(declaim (ftype (function (list keyword list) list) usable-guard))
(defun usable-guard (guard class known)
  "The guard, if its operands can be had and may be integers."
  (and (loop for operand in (rest guard)
             always (cond ((atom operand) t)
                          ((eq (first operand) :argument) (consp (cdr (assoc 1 known))))
                          (t (or (/= (second operand) 1) (member class '(:integer :any))))))
       guard))

(declaim (ftype (function (list keyword list) (values list list)) chain-links))
(defun chain-links (entries class known)
  "The links for the entries that are worth trying, and those entries. X1 is of the class, and KNOWN
is a list of (register . key)."
  (let ((links '()) (tried '()))
    (dolist (entry entries)
      (unless (guard-excludes-p (entry-guard entry) known)
        (multiple-value-bind (commits-p guarded-p output) (entry-commitment entry class known)
          (let ((guard (usable-guard (entry-guard entry) class known)))
            (push entry tried)
            (push (list* (or (and (assoc 1 known) (entry-after-key entry)) (entry-start entry))
                         guard
                         (and (or guard (not guarded-p)) (or guarded-p output)
                              (not (and (eql output 1) (not (member class '(:variable :any)))))
                              (list guarded-p output)))
                  links)
            (when (and commits-p (not guarded-p) (not output)) (return))))))
    (values (nreverse links) (nreverse tried))))

(declaim (ftype (function (list t) list) operand-instructions))
(defun operand-instructions (registers key)
  "Loads operands, given as (operand . register). X1 is known to have the functor of KEY."
  (flet ((argument-place (position)
           (let ((register (cdr (assoc `(:argument ,position) registers :test #'equal))))
             (if register (make-place :x register nil t) (make-place :void 0)))))
    (append (when (find-if #'consp registers :key #'car)
              (equation-instructions nil (make-place :x 1)
                                     (cons (first key) (loop for position from 1 to (term-arity key)
                                                             collect (argument-place position)))))
            (loop for (operand . register) in registers
                  when (integerp operand) collect `(:put_constant ,operand ,register)))))

(declaim (ftype (function (list t fixnum) list) skip-instructions))
(defun skip-instructions (skips key arity)
  "The code for a list of (guard . label)."
  (let ((registers '()))
    (flet ((register (operand)
             (cond ((and (consp operand) (eq (first operand) :register)) (second operand))
                   ((cdr (assoc operand registers :test #'equal)))
                   (t (cdar (push (cons operand (+ arity 1 (length registers))) registers))))))
      (let ((code (loop for ((orders left right) . label) in skips
                        when orders
                          collect `(:skip_unless ,(nth orders *orders*)
                                                 ,(register left) ,(register right) ,label))))
        (append (operand-instructions registers key) code)))))

(declaim (ftype (function (list fixnum) list) try-instructions))
(defun try-instructions (labels arity)
  (loop for (label . more) on labels
        for first-p = t then nil
        collect (list (cond (first-p :try) (more :retry) (t :trust)) label arity)))

(declaim (ftype (function (list label list t fixnum) list) link-code))
(defun link-code (link later later-guard key arity)
  "The code that tries one link, and then the rest of the chain, which is at LATER."
  (destructuring-bind (label guard &optional guarded-p output) link
    (let ((tries (try-instructions (list label later) arity))
          (holds (if output (make-label) label))
          (opposite (and guarded-p (cons (- 7 (first guard)) (rest guard)))))
      (when (equal opposite later-guard) (setf opposite nil))
      (append (skip-instructions `((,guard . ,later) (,later-guard . ,label) (,opposite . ,holds))
                                 key arity)
              (and opposite output `(,@tries (:label ,holds)))
              (and output (or opposite (not guarded-p)) `((:skip_if_free ,output ,label)))
              tries))))

(declaim (ftype (function (list t fixnum) (values target list)) chain-code))
(defun chain-code (links key arity)
  "Where to go to try each of the links, and the code that does it. X1 has the functor of KEY."
  (let ((code '()) (labels '()) (later-guard nil))
    (labels ((start (instructions)
               (let ((label (make-label)))
                 (setf code `((:label ,label) ,@instructions ,@code))
                 label))
             (chain ()
               (if (rest labels) (start (try-instructions labels arity)) (or (first labels) :[]))))
      (loop for link in (reverse links)
            for (label guard . commitment) = link
            for last-p = t then nil
            do (setf labels (if (and (not last-p) (or guard later-guard commitment))
                                (list (start (link-code link (chain) later-guard key arity)))
                                (cons label labels))
                     later-guard (if last-p guard (either-guard guard later-guard))))
      (values (chain) code))))
