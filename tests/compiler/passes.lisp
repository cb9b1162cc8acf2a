;;;; Each pass does what the head of its file says, as --passes shows it.

(defun one-line (text)
  (let ((words (loop with start = 0
                     for end = (position-if (lambda (char) (find char '(#\Space #\Newline))) text
                                            :start start)
                     when (< start (or end (length text))) collect (subseq text start end)
                     while end do (setf start (1+ end)))))
    (format nil "~{~A~^ ~}" words)))

(defun after (pass source)
  "What a pass makes of the procedure p, without its head."
  (let* ((*machine* (make-machine))
         (text (progn (consult-string (format nil ":- style_check(-singleton).~%~A" source))
                      ;; Without its text, the variables are numbered.
                      (solution "retractall(system:'$source_text'(_, _))")
                      (passes "p" nil)))
         (start (position #\Newline text :start (search (format nil ";;; ~A" pass) text)))
         (section (subseq text start (search ";;;" text :start2 start))))
    (free-machine *machine*)
    (one-line (subseq section (1+ (or (position #\↔ section) 0))))))

(defmacro gives (pass name source wanted)
  `(tap:is ,(format nil "~(~A~): ~A" pass name) (after ,pass ,source) (one-line ,wanted)))

(gives "Source" "operators and quotes" "p('A b', [1.5|T]) :- \\+ T = (a, b), q(1 - (2 - 3))."
       "p('A b', [1.5|V1]) :- \\+ V1 = (a, b), q(1 - (2 - 3)).")

(gives "Grouping" "one head" "p(a, X) :- \\+ q(X). p(X, X)."
       "X1 ≐ a, X2 ≐ V1, ( q(V1) -> fail ∨ true ) ∨ X1 ≐ V1, X2 ≐ V1")
(gives "Grouping" "modules and variable goals" "p(G) :- lists:(a, b), G."
       "X1 ≐ V1, lists:a, lists:b, call(V1)")

(gives "Flattening" "terms and expressions" "p(f(g(X), a)) :- Y is X * X + 1, q([Y])."
       "X1 ≐ f(V3, a), V3 ≐ g(V1), V4 is V1 * V1, V5 is V4 + 1, V2 ≐ V5, V6 ≐ [V2], q(V6)")
(gives "Flattening" "domains" "p(f(X:{1..3}))." "X1 ≐ f(V1), V1 ≐ {1..3}")

(gives "Partial evaluation" "values take the place of variables"
       "p(X, [X|T], T) :- Y = a, q(Y), Y = b, r(T)." "X2 ≐ [X1|X3], q(a), fail")
(gives "Partial evaluation" "not within a disjunction" "p :- ( X = a ; true ), q(X)."
       "( V1 ≐ a ∨ true ), q(V1)")

(gives "Reordering" "matched outside in, and built inside out" "p(f(g(X))) :- q([X,b])."
       "wake, X1 ≐ f(V2), V2 ≐ g(V1), V4 := [b], V3 := [V1|V4], q(V3)")

(gives "Conditions" "a test needs no choice point" "p(X) :- ( X > 0 -> a ; b )."
       "( X1 > 0 => a ∨ b )")
(gives "Conditions" "a call does" "p(X) :- ( q(X) -> a ; b )."
       "get_choice(V2), ( q(X1), cut_to(V2), a ∨ b )")
(gives "Conditions" "tests before a cut" "p(X) :- var(X), !, a. p(_) :- b."
       "( var(X1) => a ∨ next clause ) ∨ b")

(gives "Wake points" "only between unifications" "p(a, Y, Z) :- Y = b, !, Z = c."
       "X1 ≐ a, wake, X2 ≐ b, !, X3 ≐ c")

(gives "Variable classification" "permanent across a call" "p([H|T]) :- q(T, U), r(H, U)."
       "X1{temp} ≐ [V1{perm,first}|V2{temp,first}], q(V2{temp}, V3{perm,first}),
        r(V1{perm}, V3{perm})")

(gives "Register allocation" "no moves" "p([H|T], L, [H|R]) :- p(T, L, R)."
       "X1 ≐ [X4|X1], X3 ≐ [X4|X3], p(X1, X2, X3)")
(gives "Register allocation" "a swap" "p(X, Y) :- q(Y, X)."
       "X3 := X2, X2 := X1, X1 := X3, q(X1, X2)")
(gives "Register allocation" "an environment only on the way that needs it"
       "p(X) :- ( X > 0 -> a, q(X) ; b )."
       "( X2 := 0, X1 > X2 => allocate 1, Y1 := X1, a, X1 := Y1, deallocate, q(X1) ∨ b )")

(gives "Instruction selection" "arithmetic and tests" "p(N, T) :- atom(T), M is N - 1, q(M, [])."
       "; clause 1 (test_type atom 2 fail) (add_constant 1 -1 1) (put_nil 2) (execute q/2 2)")

(gives "Indexing" "by the first argument" "p([]). p([_|_])."
       "(defprocedure p/1 (switch_on_type L1 fail fail L4 fail L2 fail)
        L1 (clause 1) (try_me_else L3 1) (get_nil 1) L2 (proceed)
        L3 (clause 2) (trust_me_else_fail 1) L4 (get_list 1) (unify_void 2) (proceed))")
(gives "Indexing" "by guards" "p(X, Y) :- X < Y. p(X, Y) :- X >= Y."
       "(defprocedure p/2 (skip_unless < 1 2 L2) (skip_unless >= 1 2 L1) (try L1 2) (trust L2 2)
        (clause 1) L1 (less 1 2 fail) (proceed)
        (clause 2) L2 (greater_or_equal 1 2 fail) (proceed))")
(gives "Indexing" "a sure cut" "p(_, a) :- !. p(X, X)."
       "(defprocedure p/2 (skip_if_free 2 L1) (try L1 2) (trust L2 2)
        (clause 1) L1 (get_constant a 2) (neck_cut) (proceed)
        (clause 2) L2 (get_value_temp 1 2) (proceed))")

(tap:ok "a constraint is shown as its lambda"
        (search "(2-consistent (1 2) (lambda ("
                (after "Constraint forms" "forward p(d,d). p(X, Y) :- X =\\= Y.")))

(let* ((x (fido.terms:make-var)) (y (fido.terms:make-var)))
  (tap:is "operands know their variables"
          (fido.compiler:operand-variables :user 1 `((:|:-| (:p (:f ,x)) (:q ,y ,x))))
          `(() ((:x 2 ,x)) ((:x 1 ,y) (:x 1 ,y)) ())))

(consult-string "named([Head|_], X1) :- Twice is 2 * Head + 1, other(Twice, X1).")
(tap:ok "variables keep their names, set apart from the parameters"
        (search "X1 ≐ [Head|V1], X2 ≐ X1', V2 is 2 * Head" (passes "named/2" nil)))
