;;;; The language that the horizontal passes work on: a clause is a list of goals.
;;;;
;;;; A construct is (OPERATOR GOALS...), with a list of goals for each of its parts:
;;;;
;;;;   (or A B ...)  (if C T E)  (soft-if C T E)  (branch C T E), an `if` with no choice point
;;;;
;;;; Any other goal is (OPERATOR DETAIL TERM...):
;;;;
;;;;   (unify nil L1 R1 L2 R2 ...)   the equations of one unification, in any order
;;;;   (build nil X T)               an equation that gives X its first value
;;;;   (match nil X T)               an equation that may bind or fail
;;;;   (call P ARGUMENT...)          and (execute P ARGUMENT...), a last call
;;;;   (is nil X EXPRESSION)         flattened to (compute FUNCTION X OPERAND...)
;;;;   (test NAME OPERAND...)        binds nothing
;;;;   (examine NAME OPERAND...)     one instruction: arg, functor, compare or fire_rule
;;;;   (get-choice nil X)  (cut-to nil X)  (soft-cut nil X)  (cut)  (wake)  (fail)  (proceed)
;;;;   (next nil PARAMETER...)       goes on to the next clause

(in-package #:fido.compiler)

;;; A procedure that passes one of these is left to the interpreter. Sets of variables are integers,
;;; and the passes recurse over what is nested, so the first two keep both cheap.
(defconstant +max-variables+ 16384)
(defconstant +max-nesting+ 1000)
(defconstant +max-registers+ 2048)
(defconstant +max-arity+ 1024)
(defconstant +max-operand+ 65535)

(declaim (ftype (function () nil) decline))
(defun decline ()
  (throw 'decline nil))

(defstruct (frame (:copier nil) (:predicate nil))
  "An environment."
  (size 0 :type fixnum)
  (cut-p nil :type boolean))

(defstruct (local (:include var) (:copier nil)
                  (:constructor make-local (source number &aux (bit (ash 1 number)))))
  "A variable of the clause being compiled. The parameters have the first numbers."
  (source nil :type (or null var))      ; the variable of the clause's term that it stands for
  (number 0 :type fixnum)
  (bit 1 :type integer)
  (part-p nil :type boolean)            ; it names an argument of a flattened structure
  (value nil :type t)                   ; what partial evaluation puts in its place
  (frame nil :type (or null frame))
  (slot 0 :type fixnum))

(defstruct (literal (:constructor make-literal (term)) (:copier nil))
  "A ground term so large that it is copied whole, like a constant."
  (term nil :type term))

(defstruct (domain (:constructor make-domain (values)) (:copier nil))
  "The right side of an equation X = {...}."
  (values nil :type term))

(defstruct (clause (:copier nil) (:predicate nil))
  (number 0 :type fixnum)
  (parameters '() :type list)
  (goals '() :type list)
  (variables (make-array 16 :adjustable t :fill-pointer 0) :type vector)
  (renaming nil :type (or null hash-table))
  (falls-through-p nil :type boolean)   ; its guard goes to the next clause with no choice point
  (path nil :type t)                    ; the goals, classified
  (placed '() :type list)               ; the goals, with places for variables
  (code '() :type list))

(declaim (ftype (function (clause &optional (or null var)) local) new-local))
(defun new-local (clause &optional source)
  (let* ((variables (clause-variables clause))
         (local (make-local source (length variables))))
    (when (= (length variables) +max-variables+) (decline))
    (vector-push-extend local variables (length variables))
    local))

(declaim (ftype (function (t) integer) variable-set))
(defun variable-set (term)
  "The variables of a flat term or a goal, as a bit for each."
  (typecase term
    (local (local-bit term))
    (cons (let ((set 0))
            (dolist (part (rest term) set)
              (setf set (logior set (variable-set part))))))
    (t 0)))

(declaim (inline in-set-p) (ftype (function (local integer) t) in-set-p))
(defun in-set-p (variable set)
  (logbitp (local-number variable) set))

(declaim (ftype (function (integer clause) list) set-variables))
(defun set-variables (set clause)
  (loop with left = set
        until (zerop left)
        for variable = (aref (clause-variables clause) (1- (integer-length left)))
        do (setf left (logxor left (local-bit variable)))
        collect variable into variables
        finally (return (nreverse variables))))

(declaim (ftype (function (list) boolean) construct-p fail-p))
(defun construct-p (goal)
  (case (first goal) ((or if soft-if branch) t)))

(defun fail-p (goals)
  "Whether the goals do nothing but fail."
  (eq (first (first goals)) 'fail))

(declaim (ftype (function (function list) list) map-parts))
(defun map-parts (function construct)
  "The construct, with the function applied to each of its lists of goals."
  (cons (first construct) (mapcar function (rest construct))))

(declaim (ftype (function (t t) boolean) same-functor-p))
(defun same-functor-p (a b)
  (and (consp a) (consp b) (eq (first a) (first b)) (= (length a) (length b))))

(declaim (ftype (function (t) boolean) cell-constant-p))
(defun cell-constant-p (term)
  "Whether the term is a constant that needs no room on the heap."
  (or (symbolp term) (small-integer-p term)))

(declaim (ftype (function (t) t) term-key key-name))
(defun term-key (term)
  "The side of an equation as a constant or a structure that a switch can look for, or NIL."
  (cond ((or (consp term) (cell-constant-p term)) term)
        ((literal-p term) (literal-term term))))

(defun key-name (key)
  (if (consp key) (indicator key) key))

(declaim (ftype (function (t t) boolean) same-key-p))
(defun same-key-p (a b)
  (or (eql a b) (same-functor-p a b)))

(declaim (ftype (function (t) (or null keyword)) comparison-instruction))
(defun comparison-instruction (name)
  "The instruction for an arithmetic comparison, or NIL if the name is none."
  (case name
    (:< :less) (:=< :less_or_equal) (:> :greater) (:>= :greater_or_equal)
    (:|=:=| :equal) (:|=\\=| :unequal)))
