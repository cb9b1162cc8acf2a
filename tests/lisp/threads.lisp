;;;; Threads that share a machine, and copies of one.

(defun in-thread (function)
  (mp:process-run-function
   'test (lambda () (handler-case (funcall function) (serious-condition (e) e)))))

(defun elsewhere (function)
  (mp:process-join (in-thread function)))

(tap:is "an idle machine serves any thread" (elsewhere (lambda () (solution "X = 1"))) '(("X" . 1)))

(solution "assertz(state(before))")
(let ((thread nil))
  (do-solutions (() "true")
    (setf thread (in-thread (lambda () (solution "state(X)"))))
    (sleep 0.05)
    (solution "retract(state(_)), assertz(state(after))"))
  (tap:is "a busy one makes it wait" (mp:process-join thread) '(("X" . :after))))

(let* ((started (mp:make-semaphore))
       (thread nil))
  (do-solutions (() "true")
    (setf thread (in-thread (lambda ()
                              (catch 'stop (mp:signal-semaphore started) (solution "true")))))
    (mp:wait-on-semaphore started)
    (sleep 0.05)
    (mp:interrupt-process thread (lambda () (throw 'stop :stopped)))
    (tap:is "and it can be interrupted meanwhile" (mp:process-join thread) :stopped)))

(solution "nb_setval(count, 0)")
(tap:is "many take turns"
        (list (mapcar #'mp:process-join
                      (loop repeat 4
                            collect (in-thread
                                     (lambda ()
                                       (dotimes (n 500)
                                         (solution "nb_getval(count, N), forall(between(1, 50, _), true),
                                                    M is N + 1, nb_setval(count, M)"))))))
              (solution "nb_getval(count, N)"))
        '((nil nil nil nil) (("N" . 2000))))

(dolist (caller '(solutions statistics record-search))
  (tap:is (format nil "the machine is free while an error of ~(~A~) is handled" caller)
          (block handled
            (handler-bind ((fido-error (lambda (condition)
                                         (return-from handled
                                           (list (error-ball condition)
                                                 (elsewhere (lambda () (solution "X = 1"))))))))
              (funcall caller "throw(oops)")))
          '(:oops (("X" . 1)))))
(tap:is "a handler inside a loop still gets its own error"
        (do-solutions ((x) "between(1, 2, X)")
          (handler-case (solution "throw(inner)") (fido-error () (when (= x 2) (return x)))))
        2)

;;; Copies

(defstruct token)
(defvar *token* (make-token))

(consult-string
 ":- use_module(library(clpfd)). :- use_module(library(chr)).
  :- op(700, xfx, likes). :- dynamic fact/1, none/0. :- chr_constraint gcd/1.
  gcd(0) <=> true.
  gcd(N) \\ gcd(M) <=> N =< M | L is M mod N, gcd(L).
  ann likes bob.
  :- table least(min).
  least(X) :- least(Y), X is max(Y - 1, 0).
  least(3).
  lookahead apart(d,d).
  apart(X, Y) :- abs(X - Y) > 1.
  odd(X:{1..5}) :- forward(X mod 2 =:= 1).
  term_expansion(short, long).
  :- nb_setval(setting, f(1)), create_prolog_flag(mine, 7, []).")
(consult-string ":- module(inner, [twice/1]). :- meta_predicate twice(0). twice(G) :- G, G."
                :name "inner")
(solution "import(inner:twice/1), assertz(fact(1)), assertz(fact(T))" :with `(("T" . ,*token*)))
(defprocedure same/2 (get_value_temp 1 2) (proceed))
(defclauses ((owner mary-ann)))
(defpredicate version () (n) 1)
(listing "apart/2" nil)

(let ((copy (copy-machine))
      (original *machine*))
  (dolist (query '("X likes Y" "findall(X, (odd(X), indomain(X)), L), X = 0" "apart(1, X:{1..3})"
                   "X #> 1, X #< 3" "gcd(9), gcd(6), find_chr_constraint(gcd(X))" "same(a, X)"
                   "least(X)" "\\+ none" "fact(X)" "twice(version(X))" "nb_getval(setting, X)"
                   "current_prolog_flag(mine, X)" "expand_term(short, X)"))
    (tap:is (format nil "a copy answers ~A" query)
            (elsewhere (lambda () (let ((*machine* copy)) (solutions query))))
            (or (solutions query) :some-answer)))
  (let ((*machine* copy))
    (tap:is "in the same symbols" (solution "owner(X)" :symbols :keyword) '(("X" . mary-ann)))
    (solution "retractall(fact(_))")
    (defpredicate version () (n) 2)
    (tap:is "it changes by itself" (solutions "fact(X) ; version(X)") '((("X" . 2)))))
  (tap:is "and the original does not" (solution "once(fact(X)), version(Y)") '(("X" . 1) ("Y" . 1)))
  (do-solutions (() "true")
    (tap:is "nor does it wait for the original"
            (elsewhere (lambda () (let ((*machine* copy)) (solution "version(X)")))) '(("X" . 2))))
  (tap:is "a thread may make its own"
          (elsewhere (lambda () (let ((*machine* (copy-machine original))) (solution "version(X)"))))
          '(("X" . 1))))
