;;;; Chains of clauses. A clause that opens with a comparison of its arguments is passed over before
;;;; any choice point is made, if they are small integers and the comparison is false.
;;;;
;;;;   p(X, Y, a) :- X < Y.           (skip_unless < 1 2 L2)
;;;;   p(X, Y, b) :- X >= Y.          (skip_unless >= 1 2 L1)
;;;;                                  (try L1 3) (trust L2 3)

(in-package #:fido.compiler)

;;; A guard is (ORDERS LEFT RIGHT). ORDERS has a bit each for less, equal and greater. An operand is
;;; a small integer, (:register N), or (:argument N) for an argument of the structure in X1.

(declaim (type simple-vector *orders*))
(defparameter *orders* #(nil :< :|=:=| :=< :> :|=\\=| :>=))

(declaim (ftype (function (clause t) list) clause-guard))
(defun clause-guard (clause key)
  "The guard of a clause whose first argument must match the flat term KEY, or NIL."
  (flet ((operand (term)
           (cond ((small-integer-p term) term)
                 ((not (local-p term)) nil)
                 ((member term (clause-parameters clause)) `(:register ,(1+ (local-number term))))
                 ((and (consp key) (member term key)) `(:argument ,(position term key))))))
    (loop for (operator name . terms) in (clause-goals clause)
          while (member operator '(match build test))
          when (and (eq operator 'test) (comparison-instruction name))
            return (let ((operands (mapcar #'operand terms)))
                     (and (notany #'null operands) (cons (position name *orders*) operands))))))

(declaim (ftype (function (list list) list) either-guard))
(defun either-guard (a b)
  "A guard that is false only if both are, or NIL if there is none."
  (let ((orders (cond ((not (and a b)) 7)
                      ((equal (rest a) (rest b)) (first b))
                      ((equal (rest a) (reverse (rest b))) (svref #(0 4 2 6 1 5 3) (first b)))
                      (t 7))))
    (and (/= orders 7) (/= (logior orders (first a)) 7) (cons (logior orders (first a)) (rest a)))))

(declaim (ftype (function (list t) t) guard-excludes-p))
(defun guard-excludes-p (guard key)
  "Whether the guard is false whenever X1 is KEY."
  (destructuring-bind (&optional orders left right) (substitute key '(:register 1) guard
                                                                :test #'equal)
    (and (integerp left) (integerp right)
         (not (logtest orders (cond ((< left right) 1) ((= left right) 2) (t 4)))))))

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
                          collect `(:skip_unless ,(svref *orders* orders)
                                                 ,(register left) ,(register right) ,label))))
        (append (operand-instructions registers key) code)))))

(declaim (ftype (function (list fixnum) list) try-instructions))
(defun try-instructions (labels arity)
  (loop for (label . more) on labels
        for first-p = t then nil
        collect (list (cond (first-p :try) (more :retry) (t :trust)) label arity)))

(declaim (ftype (function (list t fixnum) (values target list)) chain-code))
(defun chain-code (links key arity)
  "Where to go to try each of LINKS, a list of (label . guard), and the code that does it."
  (let ((code '()) (labels '()) (later-guard nil))
    (labels ((start (instructions)
               (let ((label (make-label)))
                 (setf code `((:label ,label) ,@instructions ,@code))
                 label))
             (chain ()
               (if (rest labels) (start (try-instructions labels arity)) (or (first labels) :[]))))
      (loop for (label . guard) in (reverse links)
            for last-p = t then nil
            do (setf labels
                     (if (and (not last-p) (or guard later-guard))
                         (let ((later (chain)))
                           (list (start (append (skip-instructions
                                                 `((,guard . ,later) (,later-guard . ,label))
                                                 key arity)
                                                (try-instructions (list label later) arity)))))
                         (cons label labels))
                     later-guard (if last-p guard (either-guard guard later-guard))))
      (values (chain) code))))
