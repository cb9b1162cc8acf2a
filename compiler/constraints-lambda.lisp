;;;; The clauses of an intensional constraint as a Lisp lambda (section 8.2.2 of the thesis).
;;;;
;;;;   beside(X, Y) :- X =:= Y - 1.        (lambda (x y) (or (= x (- y 1)) (= x (+ y 1))))
;;;;   beside(X, Y) :- X =:= Y + 1.
;;;;
;;;; A form is built of lists, integers and strings, where a string is the text of a symbol. A scope
;;;; is an association list from the variables that have a value to their forms. Only forms that the
;;;; machine can evaluate without Lisp are made here, so a lambda keeps Prolog's arithmetic.

(in-package #:fido.compiler)

(defparameter *lambda-functions*
  '((:+ 2 "+") (:- 2 "-") (:* 2 "*") (:+ 1 "+") (:- 1 "-") (:// 2 "truncate") (:div 2 "floor")
    (:mod 2 "mod") (:rem 2 "rem") (:abs 1 "abs") (:sign 1 "signum") (:min 2 "min") (:max 2 "max")
    (:gcd 2 "gcd") (:^ 2 "expt") (:|/\\| 2 "logand") (:|\\/| 2 "logior") (:xor 2 "logxor")))

(defparameter *lambda-comparisons*
  '((:|=:=| . "=") (:|=\\=| . "/=") (:< . "<") (:=< . "<=") (:> . ">") (:>= . ">=")))

(declaim (ftype (function () nil) no-lambda))
(defun no-lambda ()
  (throw 'no-lambda nil))

(declaim (ftype (function (term list) t) scope-form))
(defun scope-form (variable scope)
  (or (cdr (assoc variable scope)) (no-lambda)))

(declaim (ftype (function (term list) t) number-form))
(defun number-form (term scope)
  (let ((function (and (compound-p term)
                       (find-if (lambda (entry) (has-functor-p term (first entry) (second entry)))
                                *lambda-functions*))))
    (cond ((small-integer-p term) term)
          ((not function) (scope-form term scope))
          (t (cons (third function)
                   (mapcar (lambda (part) (number-form part scope)) (term-arguments term)))))))

(declaim (ftype (function (term list) t) evaluated-form))
(defun evaluated-form (term scope)
  "As NUMBER-FORM, but even a lone variable is evaluated, as is/2 would."
  (number-form (if (var-p term) (list :+ term) term) scope))

(declaim (ftype (function (term list) t) value-form))
(defun value-form (term scope)
  "The form of a term that is compared as it stands."
  (cond ((small-integer-p term) term)
        ((and (symbolp term)
              (lower-case-p (char (format nil "~A " (atom-text term)) 0))
              (every (lambda (char) (find char "abcdefghijklmnopqrstuvwxyz0123456789_"))
                     (atom-text term)))
         (format nil ":~A" (atom-text term)))
        (t (scope-form term scope))))

(declaim (ftype (function (string list) t) joined-form))
(defun joined-form (operator forms)
  "Joins forms by \"and\" or \"or\", without needless nesting."
  (let* ((neutral (if (string= operator "and") "t" "nil"))
         (parts (loop for form in forms
                      if (and (consp form) (equal (first form) operator))
                        append (rest form)
                      else unless (equal form neutral)
                             collect form)))
    (cond ((null parts) neutral)
          ((null (rest parts)) (first parts))
          (t (cons operator parts)))))

(declaim (ftype (function (term list) t) body-form test-form))

(declaim (ftype (function (term list list) t) closed-form))
(defun closed-form (goal later scope)
  "The form of a goal whose own variables must not matter to the later goals."
  (let ((needed (term-variables (cons :later later))))
    (when (some (lambda (variable) (and (not (assoc variable scope)) (member variable needed)))
                (term-variables goal))
      (no-lambda))
    (test-form goal scope)))

(declaim (ftype (function (term term term list) t) condition-form))
(defun condition-form (condition then else scope)
  (list "if" (closed-form condition (list then) scope)
        (body-form then scope) (body-form else scope)))

(defun test-form (goal scope)
  (destructuring-bind (&optional left right &rest others) (term-arguments goal)
    (declare (ignore others))
    (flet ((is (name arity) (has-functor-p goal name arity))
           (same () (list "equal" (value-form left scope) (value-form right scope))))
      (let ((comparison (find-if (lambda (entry) (is (car entry) 2)) *lambda-comparisons*)))
        (cond ((eq goal :true) "t")
              ((member goal '(:fail :false)) "nil")
              (comparison
               (list (cdr comparison) (number-form left scope) (number-form right scope)))
              ((or (is := 2) (is :== 2)) (same))
              ((or (is :|\\=| 2) (is :|\\==| 2)) (list "not" (same)))
              ((is :is 2) (list "eql" (value-form left scope) (evaluated-form right scope)))
              ((is :|,| 2) (body-form goal scope))
              ((is :|\\+| 1) (list "not" (body-form left scope)))
              ((is :-> 2) (condition-form left right :fail scope))
              ((not (is :|;| 2)) (no-lambda))
              ((has-functor-p left :-> 2) (condition-form (second left) (third left) right scope))
              (t (joined-form "or" (list (body-form left scope) (body-form right scope)))))))))

(declaim (ftype (function (term list fixnum) string) parameter-name))
(defun parameter-name (term taken position)
  "A symbol's text for a variable: its own name where that is safe, or else one by position."
  (let ((name (and (var-p term) (var-name term) (string-downcase (var-name term)))))
    (if (and name
             (alpha-char-p (char name 0))
             (every (lambda (char) (and (standard-char-p char) (alphanumericp char))) name)
             (not (member name (list* "t" "nil" "pi" taken) :test #'equal)))
        name
        (loop for number from position
              for made = (if (<= number 6)
                             (string (char "xyzuvw" (1- number)))
                             (format nil "x~D" number))
              unless (member made taken :test #'equal)
                return made))))

(declaim (ftype (function (list list) t) goals-form))
(defun goals-form (goals scope)
  (destructuring-bind (&optional goal &rest later) goals
    (cond ((null goals) "t")
          ((and (has-functor-p goal :is 2) (var-p (second goal)) (not (assoc (second goal) scope)))
           (let ((name (parameter-name (second goal) (mapcar #'cdr scope) (1+ (length scope)))))
             (list "let" (list (list name (evaluated-form (third goal) scope)))
                   (goals-form later (acons (second goal) name scope)))))
          (t (joined-form "and" (list (closed-form goal later scope) (goals-form later scope)))))))

(defun body-form (body scope)
  (goals-form (conjuncts body) scope))

(declaim (ftype (function (term list) t) clause-form))
(defun clause-form (clause parameters)
  "A head argument that is no new variable becomes a test of its parameter."
  (multiple-value-bind (head body) (clause-parts clause)
    (let ((scope '()) (tests '()))
      (loop for argument in (term-arguments head)
            for parameter in parameters
            for place = (make-var)
            do (if (and (var-p argument) (not (assoc argument scope)))
                   (push (cons argument parameter) scope)
                   (progn (push (cons place parameter) scope)
                          (push (list :== place argument) tests))))
      (goals-form (revappend tests (conjuncts body)) scope))))

(declaim (ftype (function (list) (or null string)) clauses-lambda))
(defun clauses-lambda (clauses)
  "The text of a lambda that holds where one of the clauses does, or NIL if they are no expression."
  (let ((parameters '()) (*print-pretty* nil) (*print-base* 10) (*print-radix* nil)
        (*print-level* nil) (*print-length* nil) (*print-circle* nil))
    (dolist (argument (term-arguments (clause-parts (first clauses))))
      (push (parameter-name argument parameters (1+ (length parameters))) parameters))
    (setf parameters (nreverse parameters))
    (catch 'no-lambda
      (format nil "(lambda (~{~A~^ ~}) ~A)" parameters
              (joined-form "or" (mapcar (lambda (clause) (clause-form clause parameters))
                                        clauses))))))
