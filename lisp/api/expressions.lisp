;;;; Clauses and goals written as s-expressions.
;;;;
;;;;   (all-different (list ?x 1 red))   all_different([X, 1, red])
;;;;   (<= 0 (+ ?x ?y 1) 9)              0 =< X + Y + 1, X + Y + 1 =< 9

(in-package #:fido)

(deftype context ()
  "Where an expression stands: in arithmetic, in the test of a constraint, under a connective of
library(clpfd), or elsewhere."
  '(member :arithmetic :test :reified :term))

(declaim (type list *variables* *clauses*))
(defvar *variables* '() "An alist from the symbols that have been met to their variables.")
(defvar *clauses* '() "The clauses that are being defined together.")

(declaim (ftype (function (t) string) expression-text))
(defun expression-text (form)
  (let ((*print-case* :downcase)) (brief-text form)))

(declaim (ftype (function (t string) nil) malformed))
(defun malformed (form expected)
  "EXPECTED is a control string for FORMAT."
  (error "~A is malformed: expected ~?." (expression-text form) expected '()))

;;; Terms from their parts

(declaim (ftype (function (keyword list t) t) join))
(defun join (operator terms empty)
  (if terms
      (reduce (lambda (left right) (vector operator left right)) terms :from-end t)
      empty))

(declaim (ftype (function (keyword list) t) operation-term))
(defun operation-term (name operands)
  "Lisp's operators take any number of operands, and Prolog's two."
  (cond ((and (member name '(:1+ :1-)) (= (length operands) 1))
         (vector (if (eq name :1+) :+ :-) (first operands) 1))
        ((eq name :expt) (call-term :^ operands))
        ((not (member name '(:+ :- :* :/ :min :max :gcd))) (call-term name operands))
        ((and (null operands) (member name '(:+ :*))) (if (eq name :+) 0 1))
        ((rest operands) (reduce (lambda (left right) (vector name left right)) operands))
        ((and operands (member name '(:* :min :max))) (first operands))
        (t (call-term name operands))))

(declaim (ftype (function (keyword list context) t) relation-term))
(defun relation-term (name operands context)
  "As in Lisp, a relation holds between neighbours, and a disequality between all pairs."
  (if (cddr operands)
      (join (if (eq context :reified) :|#/\\| :|,|)
            (loop for (left . later) on operands
                  nconc (loop for right in later
                              collect (vector name left right)
                              while (member name '(:|=\\=| :|#\\=|))))
            :true)
      (call-term name operands)))

;;; What the rest of the program says of a name

(declaim (ftype (function (t keyword) boolean) headed-p))
(defun headed-p (form name)
  (and (consp form) (symbolp (first form)) (eq (symbol-atom (first form)) name)))

(declaim (ftype (function (keyword) keyword) relation-name))
(defun relation-name (name)
  "Lisp's <= and /= are Prolog's comparisons, unless the program has its own."
  (if (and (member name '(:<= :/=))
           (notany (lambda (clause) (and (consp clause) (headed-p (first clause) name))) *clauses*)
           (not (tell :$resolve (vector :|:| :user (vector :/ name 2)) (make-var))))
      (if (eq name :<=) :=< :|=\\=|)
      name))

(declaim (ftype (function (list) list) declared-names))
(defun declared-names (clauses)
  "The constraints that these clauses declare with no ground argument."
  (loop for clause in clauses
        when (typep clause '(cons (eql :directive) (cons (cons symbol (cons (cons symbol list))))))
          append (destructuring-bind (regime (name . modes) . more) (second clause)
                   (declare (ignore more))
                   (and (member (symbol-atom regime) '(:forward :lookahead))
                        (every (lambda (mode) (and (symbolp mode) (string= mode "D"))) modes)
                        (list (symbol-atom name))))))

(declaim (ftype (function (cons context) null) check-unification))
(defun check-unification (form context)
  "An operation never unifies with a number, nor with a variable of a constraint."
  (when (and (some (lambda (side)
                     (and (typep side '(cons symbol cons))
                          (member (symbol-atom (first side))
                                  '(:+ :- :* :/ :// :** :^ :1+ :1- :mod :rem :div :abs :min :max
                                    :gcd :expt :floor :truncate))))
                   (rest form))
             (or (eq context :test) (some #'numberp (rest form))))
    (warn "In ~A, ~A compares terms and evaluates nothing. For arithmetic write ~:[/=~;=\\:=~]."
          (expression-text form) (symbol-name (first form))
          (member (symbol-atom (first form)) '(:= :==)))))

;;; Translation

(declaim (ftype (function (t context) t) translate))

(declaim (ftype (function (cons context) t) translate-call))
(defun translate-call (form context)
  "The term for a proper list with a name at its head. A keyword there has no meaning of its own."
  (let* ((head (first form))
         (name (spell head))
         (count (length (rest form))))
    (flet ((arguments (&optional (context :term))
             (loop for part in (rest form) collect (translate part context)))
           (expect (least most shape)
             (unless (<= least count (or most count)) (malformed form shape))))
      (case (and (not (keywordp head)) (setf name (relation-name name)))
        (:list (arguments))
        ((:list* :cons) (expect 1 nil "(cons head tail)") (reduce #'cons (arguments) :from-end t))
        (:and (join :|,| (arguments context) :true))
        (:or (join :|;| (arguments context) :fail))
        (:not (vector :\\+ (join :|,| (arguments context) :true)))
        (:if (expect 2 3 "(if test then [else])")
         (destructuring-bind (test then &optional (else :true)) (arguments context)
           (vector :|;| (vector :-> test then) else)))
        (:range (expect 2 2 "(range low high)") (call-term :|..| (arguments)))
        (:domain (expect 1 nil "(domain ?variable value...)")
         (destructuring-bind (variable &rest values) (arguments)
           (vector :|:| variable (if values (vector :{} (join :|,| values nil)) :{}))))
        (:fd_and (join :|#/\\| (arguments :reified) (vector :|#=| 0 0)))
        (:fd_or (join :|#\\/| (arguments :reified) (vector :|#=| 0 1)))
        (:fd_not (call-term :|#\\| (arguments :reified)))
        (:fd_implies (call-term :|#==>| (arguments :reified)))
        (:fd_iff (call-term :|#<==>| (arguments :reified)))
        ((:forward :lookahead) (call-term name (arguments :test)))
        (:lisp (let ((function (and (= count 2) (function-term (second form)))))
                 (if function
                     (vector name function (translate (third form) :term))
                     (call-term name (arguments)))))
        ((:= :|\\=| :== :|\\==|) (check-unification form context) (call-term name (arguments)))
        ((:< :> :=< :>= :|=:=| :|=\\=| :|#=| :|#\\=| :|#<| :|#>| :|#=<| :|#>=|)
         (relation-term name (arguments :arithmetic) context))
        (t (cond ((and (eq context :arithmetic) (not (keywordp head)))
                  (operation-term name (arguments :arithmetic)))
                 ((or (eq name :is) (and (member name '(:min :max)) (= count 1)))
                  (call-term name (arguments :arithmetic)))
                 (t (call-term name (arguments)))))))))

(declaim (ftype (function (list) t) translate-list))
(defun translate-list (elements)
  (nconc (loop for (element) on elements collect (translate element :term))
         (translate (if (consp elements) (cdr (last elements)) elements) :term)))

(defun translate (form context)
  (cond ((variable-symbol-p form)
         (cond ((string= form "?") (make-var))
               ((cdr (assoc form *variables*)))
               (t (cdar (push (cons form (make-var)) *variables*)))))
        ((null form) nil)
        ((symbolp form) (spell form))
        ((atom form) form)
        ((cdr (last form))
         (translate-list (if (and (headed-p form :list) (not (keywordp (first form))))
                             (rest form)
                             form)))
        ((eq (first form) 'quote) (second form))
        ((variable-symbol-p (first form)) (call-term :call (translate-list form)))
        ((symbolp (first form)) (translate-call form context))
        ((atom (first form)) (translate-list form))
        (t (error "~A has no name at its head. Write a list as (list ...)." (brief-text form)))))

(declaim (ftype (function (t) (values t list)) expression-term))
(defun expression-term (expression)
  "Returns the term, and an alist from the named variables' symbols to the variables."
  (let ((*variables* '()))
    (values (translate expression :term) (reverse *variables*))))

(declaim (ftype (function (t list) t) clause-term))
(defun clause-term (clause constraints)
  "The term for (HEAD GOAL...) or (:DIRECTIVE GOAL...). CONSTRAINTS names those that are declared."
  (unless (and (typep clause '(cons (or symbol (cons symbol)))) (null (cdr (last clause))))
    (malformed clause "a clause, (head goal...) or (:directive goal...)"))
  (destructuring-bind (head &rest goals) clause
    (let ((*variables* '())
          (context (if (and (consp head) (member (symbol-atom (first head)) constraints))
                       :test
                       :term)))
      (cond ((eq head :directive) (vector :|:-| (translate `(and ,@goals) :term)))
            (goals (vector :|:-| (translate head :term) (translate `(and ,@goals) context)))
            (t (translate head :term))))))

(declaim (ftype (function (list) list) clause-terms))
(defun clause-terms (clauses)
  (let ((*clauses* clauses)
        (constraints (declared-names clauses)))
    (loop for clause in clauses collect (clause-term clause constraints))))
