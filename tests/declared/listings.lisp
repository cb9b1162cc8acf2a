;;;; The instructions of chapters 6 to 9 in hand-written code, and what the compiler lists.

(defun column (query)
  (mapcar #'cdar (solutions query)))

(defun domains (query)
  "The values of X in each answer."
  (column (format nil "D = D, ~A, domain_list(X, D)" query)))

(defprocedure small/1 (get_dvalue_temp 1 (1 2 3)) (proceed))
(defprocedure fresh/1
  (allocate 1) (put_dvariable_perm 1 (a b c)) (get_dvalue_perm 1 (b c d))
  (put_dvariable_temp 2 (b c)) (get_value_perm 1 2) (get_value_temp 1 2) (deallocate) (proceed))
(tap:is "get_dvalue" (domains "X:{2..9}, small(X)") '((2 3)))
(tap:is "put_dvariable" (domains "fresh(X)") '((:b :c)))

(defprocedure values_of/2 (putdomainlist 1 3) (get_value_temp 2 3) (proceed))
(defprocedure pick/3 (deleteffc) (proceed))
(tap:is "putdomainlist" (column "values_of(_:{5,1}, L)") '((1 5)))
(tap:is "deleteffc" (domains "pick(X, [_:{1..3}, _:{7,8}], [_])") '((7 8)))

(defprocedure beside/2 (forward 2 (d d) $c$beside))
(defprocedure near/2 (lookahead 2 (d d) $c$beside))
(defprocedure $c$beside/2
  (try_me_else L1 2)
  (2-consistent (1 2) (lambda (x y) (eql x (1- y))))
  (proceed)
L1
  (trust_me_else_fail 2)
  (2-consistent (1 2) (lambda (x y) (eql x (1+ y))))
  (proceed))
(tap:is "a body that fires at once leaves choices" (column "beside(X:{1..5}, 3)") '(2 4))
(tap:is "so does a woken one" (column "beside(X:{1..5}, Y:{1..5}), Y = 3") '(2 4))
(tap:is "and one that waited for a domain" (column "beside(X, 3), X:{1..5}") '(2 4))
(tap:is "lookahead runs it again"
        (remove-duplicates (column "near(X:{1..5}, Y:{3,9}), Y = 3")) '(2 4))

(defprocedure below/2 (lookahead 2 (d d) $c$below))
(defprocedure $c$below/2 (2-consistent (2 1) (lambda (y x) (< x y))) (proceed))
(tap:is "registers in another order" (domains "below(X:{1..5}, Y:{1..5}), Y:{1..3}") '((1 2)))

(defprocedure seven/7 (lookahead 7 (d d d d d d g) $c$seven))
(defprocedure $c$seven/7
  (7-consistent (1 2 3 4 5 6 7) (lambda (a b c d e f sums) (member (+ a b c d e f) sums)))
  (proceed))
(tap:is "any number of arguments"
        (domains "seven(X:{0..9}, _:{0,1}, _:{0,1}, 1, 1, _:{0,1}, [4,20])") '((0 1 2)))

(defprocedure p/2 (forward 2 (d d) $c$p/2))
(defprocedure $c$p/2 (2p-consistent (1 2) $c$c$p/2) (proceed))
(defprocedure $c$c$p/2
  (try L0 2)
  (trust L1 2)
L0
  (call! $c$c$c$p/2 2 0)
  (constraint-succeeded)
L1
  (constraint-failed))
(defprocedure $c$c$c$p/2
  (try_me_else L1 2) (get_constant 2 1) (get_constant 4 2) (proceed)
L1
  (trust_me_else_fail 2) (get_constant 2 1) (get_constant 5 2) (proceed))
(tap:is "Figure 8.2" (domains "p(Y:{1,2}, X:{1..9}), Y = 2") '((4 5)))
(tap:signals "constraint-succeeded outside a test" (solution "'$c$c$p'(2, 4)") fido-error)

(defprocedure ne/2
  (fire_true) (count_0) (fdomain 1 ne/2 2) (fground 2 ne/2 2) (forward_nofire_proceed)
  (2-consistent (1 2) (lambda (x y) (not (member x y))))
  (proceed!))
(tap:is "chapter 6's code" (domains "ne(X:{1..4}, [A|B]), B = [C], A = 1, C = 3") '((2 4)))

(defprocedure first_small/3 (forward 1 (d) small/1))
(tap:is "a constraint on fewer arguments than its procedure has shows as its body"
        (column "first_small(_X, a, b), copy_term(_X, x, [_Goal]), functor(_Goal, _, N)") '(1))

(defprocedure stray/1 (allocate 0) (mcallifactive 1 0) (deallocate) (proceed))
(defprocedure bad_modes/1 (forward 1 (x) small/1))
(defprocedure bad_body/2 (forward 2 (d d) small/1))
(defprocedure bad_test/1 (1p-consistent (1) p/2) (proceed))
(tap:signals "no delay record" (solution "stray('$delay'(a, _))") fido-error "delay record")
(tap:signals "bad modes" (solution "bad_modes(1)") fido-error "modes")
(tap:signals "a body of another arity" (solution "bad_body(1, 2)") fido-error "small/1")
(tap:signals "a test of another arity" (solution "bad_test(1)") fido-error "p/2")
(tap:signals "a variable without a domain" (solution "'$c$below'(_, 1)") fido-error)

(consult-string "
  forward next(d,d).  next(X, Y) :- X =:= Y - 1.  next(X, Y) :- Z is Y + 1, X = Z, X \\== red.
  lookahead even(d).  even(0) :- !.  even(N) :- N > 1, M is N - 2, even(M).
  lookahead edge(d,d).  edge(1, 2).  edge(2, 3).
  under(X, Y) :- lookahead(X < Y - 1).")

(loop for (procedure shows query wanted)
        in '(("next/2" "(2-consistent (1 2) (lambda (x y) (or (= x (- y 1))"
              "next(X:{1..5}, 3)" (2 4))
             ("even/1" "(1p-consistent (1) $c$c$even/1)" "even(X:{1997..2000})" (1998 2000))
             ("edge/2" "(lookahead 2 (d d) $c$edge" "edge(X:{0..5}, _:{0..5})" (1 2))
             ("under/2" "(lambda (x y) (< x (- y 1)))" "under(X:{1..5}, _:{1..4})" (1 2)))
      do (let ((text (with-output-to-string (out) (listing procedure out))))
           (tap:ok (format nil "the listing of ~A" procedure)
                   (search (remove #\Space shows) (remove #\Space (remove #\Newline text))))
           (tap:is "its code" (domains query) (list wanted))
           (mapc #'eval (listing procedure nil))
           (tap:is "assembled again" (domains query) (list wanted))))

(consult-string "forward edited(d,d).  edited(X, Y) :- X < Y.")
(listing "edited/2" nil)
(defprocedure $c$edited/2 (2-consistent (1 2) (lambda (x y) (> x y))) (proceed))
(tap:is "a compiled body may be replaced" (domains "edited(X:{1..5}, 3)") '((4 5)))

(defprocedure one/1 (get_constant 1 1) (proceed))
(consult-string "lookahead one(d).")
(tap:is "hand-written code may be declared" (column "one(X:{0..9})") '(1))
