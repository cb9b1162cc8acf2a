;;;; S-expression programs: symbols, residual goals, arithmetic, lambdas, and what is malformed.

(defun column (query &rest options)
  (mapcar #'cdar (apply #'solutions query options)))

(defun domain-after (query &rest options)
  (var-domain (cdar (apply #'solution query options))))

(defun warning-of (function)
  (handler-case (progn (funcall function) nil) (warning (warning) (princ-to-string warning))))

;;; Symbols

(defclauses ((likes mary-ann apple-pie)) ((likes jo_ann (slice-of cake))))
(defpredicate guest () (who) 'mary-ann)
(defgenerator guests () (who) '(nobody mary-ann))
(tap:is "a parameter" (column '(likes ?x ?y) :with '((?x . mary-ann))) '(:apple_pie))
(tap:is "inside one" (column '(and (member ?x ?l) (likes ?x ?)) :with '((?l al mary-ann)))
        '(:mary_ann))
(tap:is "a quoted one" (column '(likes 'mary-ann ?y)) '(:apple_pie))
(tap:is "a predicate's result" (column '(and (guest ?x) (likes ?x ?))) '(:mary_ann))
(tap:is "a generator's" (column '(and (guests ?x) (likes ?x ?))) '(:mary_ann))
(tap:is "a symbol of the program in a text query" (column "likes(X, Y)" :with '(("X" . mary-ann)))
        '(:apple_pie))
(tap:is "any other keeps its hyphens there" (column "X = Y" :with '(("Y" . light-blue)))
        '(:light-blue))
(tap:is "as a keyword does everywhere" (column '(likes :mary-ann ?)) '())

(tap:is "answers in the caller's symbols" (solutions '(likes ?x ?y) :symbols t)
        '(((?x . mary-ann) (?y . apple-pie)) ((?x . jo_ann) (?y . #(slice-of cake)))))
(let ((unique (make-symbol "SOME-ONE")))
  (tap:is "the very ones that were written" (column `(member ?x (list ,unique)) :symbols t)
          (list unique)))
(tap:is "others are found in the package" (column "member(X, [dark_red, 'A', 'a-b', nil, [], +])"
                                                  :symbols :cl-user)
        '(cl-user::dark-red :|a| :a-b :nil nil +))
(tap:is "in a domain too" (domain-after '(domain ?x sky-blue red) :symbols t) '(red sky-blue))
(tap:signals "no such package" (solutions "true" :symbols "NOWHERE") error "NOWHERE")

;;; Residual goals

(multiple-value-bind (answer found goals) (solution "X:{1..3}, Y:{1..3}, forward(X<Y), forward(Y<X)")
  (destructuring-bind (x y) (mapcar #'cdr answer)
    (tap:is "they stand on the answer's variables" (list found goals)
            `(t (#(:forward #(:< ,x ,y)) #(:forward #(:< ,y ,x)))))))
(tap:is "one list for each answer"
        (mapcar #'length (nth-value 1 (solutions "X:{1..3}, (true ; dif(X, Y) ; X = 1)"))) '(0 1 0))
(tap:is "those of hidden variables count"
        (length (nth-value 2 (solution '(forward (< (domain ? 1 2) (domain ? 1 2)))))) 1)
(tap:is "and of parameters"
        (length (nth-value 2 (solution "freeze(X, fail)" :with `(("X" . ,(make-var)))))) 1)
(tap:is "while iterating"
        (let ((found '()))
          (do-solutions ((x) '(or (fd< ?x ?y) (= ?x 1)) :residue goals)
            (push (and goals (list (svref (first goals) 0) (eq x (svref (first goals) 1)))) found))
          found)
        '(nil (:|#<| t)))
(consult-string ":- use_module(library(chr)). :- chr_constraint coin/1. coin(0) <=> true.")
(tap:is "the store of CHR" (nth-value 2 (solution "coin(0), coin(5)")) '(#(:coin 5)))

;;; Arithmetic and lists

(tap:ok "= in a constraint"
        (search "=\\:=" (warning-of (lambda () (solutions '(lookahead (= (mod ?x 2) 0)))))))
(tap:ok "against a variable there"
        (warning-of (lambda () (solutions '(forward (or (< ?x 0) (= ?y (+ ?x 1))))))))
(tap:ok "in a declared one"
        (warning-of (lambda () (defclauses (:directive (forward (after d d)))
                                 ((after ?x ?y) (= ?y (+ ?x 1)))))))
(tap:ok "against a number anywhere" (warning-of (lambda () (solutions '(= 4 (* 2 2))))))
(tap:is "a term may well be built" (warning-of (lambda () (solutions '(= ?pair (- a 1))))) nil)

(tap:is "<= and /=" (domain-after '(and (domain ?x (range 0 9)) (lookahead (and (<= 2 ?x 5) (/= ?x 3)))))
        '(2 4 5))
(tap:is "/= of all pairs" (column '(and (between 1 3 ?x) (/= 1 2 ?x))) '(3))
(tap:is "any number of operands" (column '(is ?x (- (+ 1 2 3 (*)) (1+ 0) (max 0 (expt 2 2) 1)))) '(2))
(tap:is "but only in arithmetic" (column '(= ?x (+ a b c))) '(#(:+ :a :b :c)))
(tap:is "the relations of clpfd"
        (column '(and (fd<= 0 ?x 9) (fd/= ?x 2) (fd-implies (fd> ?x 8) (fd= ?x 0))
                  (fd-or (fd< 0 ?x 4) (fd-and (fd>= ?x 7) (fd-not (fd= ?x 7))))
                  (indomain ?x)))
        '(1 3 8))
(tap:is "and as arguments" (column '(sum (list ?x 1 2) fd= 10)) '(7))
(let ((*machine* (make-machine)))
  (defclauses ((<= ?x ?y) (subset ?x ?y)))
  (tap:ok "a program's own <=" (nth-value 1 (solution '(<= (list a) (list a b))))))

(tap:is "dotted lists" (solution '(= (?h ?i . ?t) (1 2 3 4))) '((?h . 1) (?i . 2) (?t 3 4)))
(tap:is "after list, or a constant"
        (column '(and (= (list a . ?t) (list a b)) (= (a . ?t) (list a b)))) '((:b)))
(tap:is "with a compound head" (column '(= ((f ?x) . ?) (list (f 1) 2))) '(1))
(tap:is "clauses made by a program"
        (progn (consult-clauses (loop for n to 2 collect `((square ,n ,(* n n)))))
               (column '(square ? ?x)))
        '(0 1 4))

(let ((*machine* (make-machine)))
  (consult "tests/tap.pl")
  (tap:is "a domain, after plain Prolog has been loaded" (domain-after '(domain ?x 1 2)) '(1 2)))

(tap:signals "a constraint without a kind" (eval '(defconstraint c (x y) t)) error ":lookahead")
(tap:signals "or with a bad parameter" (eval '(defconstraint c (:forward (x g)) t)) error "(:ground")
(tap:signals "or with nothing" (eval '(defconstraint c)) error "expected (defconstraint name")
(tap:signals "a predicate" (eval '(defpredicate p (x) (evenp 2))) error "(output...)")
(tap:signals "an if" (solution '(if true)) error "(if test then")
(tap:signals "a clause" (defclauses 3) error "(head goal...)")

;;; Lambdas

(defun big-one-p (x) (> x 3))
(macrolet ((is-test (name function wanted &rest options)
             `(tap:is ,name
                      (domain-after (list 'lookahead (list 'lisp ,function '(list (domain ?x 1 2 3 4))))
                                    ,@options)
                      ,wanted)))
  (is-test "a lambda" '(lambda (x) (evenp x)) '(2 4))
  (is-test "one that only Lisp can run" '#'(lambda (x) (find x '(1 4 "a"))) '(1 4))
  (is-test "a name" '#'oddp '(1 3))
  (is-test "a closure in the query" (let ((n 2)) (lambda (x) (> x n))) '(3 4))
  (dolist (n '(1 2))
    (is-test "a closure as a parameter" '?f (remove n '(1 2 3 4))
             :with `((?f . ,(lambda (x) (/= x n)))))))
(tap:is "a name with hyphens" (column '(and (between 3 4 ?x) (lisp big-one-p (list ?x)))) '(4))
(tap:is "as a parameter" (column '(and (between 3 4 ?x) (lisp ?f (list ?x))) :with '((?f . big-one-p)))
        '(4))
(tap:is "a closure in a text query"
        (column "between(1, 4, X), lisp(F, [X])" :with `(("F" . ,#'evenp))) '(2 4))
(tap:is "a lambda elsewhere is a term" (column '(= ?x (lambda y y))) '(#(:lambda :y :y)))
(let ((limit 2))
  (defclauses ((small ?x) (forward (lisp (lambda (x) (<= x limit)) (list ?x)))))
  (tap:is "a clause closes over its surroundings" (domain-after '(small (domain ?x 1 2 3))) '(1 2)))
(tap:signals "what is no function" (solution '(lisp ?f ()) :with `((?f . ,(make-hash-table))))
             fido-error "FUNCTION")
