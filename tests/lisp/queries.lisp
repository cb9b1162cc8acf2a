;;;; Asking queries, and loading programs.

(defun holds (query &rest options)
  (nth-value 1 (apply #'solution query options)))

(defmacro quietly (&body body)
  `(let ((*error-output* (make-broadcast-stream))) ,@body))

(tap:is "all answers" (solutions "member(X, [1,2])") '((("X" . 1)) (("X" . 2))))
(tap:is "a limit" (solutions "between(1, inf, X)." :limit 2) '((("X" . 1)) (("X" . 2))))
(tap:is "a limit of none" (solutions "throw(oops)" :limit 0) '())
(tap:is "no answer" (multiple-value-list (solution "fail")) '(nil nil))
(tap:is "an answer without variables" (multiple-value-list (solution "_X = 1")) '(nil t))
(tap:is "parameters" (solution "Y is X * 2" :with '(("X" . 21))) '(("Y" . 42)))
(tap:signals "a parameter that is not there" (solution "true" :with '(("X" . 1))) fido-error "X")
(tap:signals "bad syntax" (solution "foo(") fido-error "yntax")

(tap:is "iteration is lazy"
        (with-output-to-string (*standard-output*)
          (do-solutions ((x) "member(X, [1,2,3]), write(found(X))")
            (princ x)
            (when (= x 2) (return))))
        "found(1)1found(2)2")
(tap:is "variables by symbol and by name"
        (do-solutions ((long-name (other "B")) "LongName = 1, B = 2") (return (list long-name other)))
        '(1 2))
(tap:is "leaving closes the query"
        (with-output-to-string (*standard-output*)
          (catch 'out
            (do-solutions (() "setup_call_cleanup(true, repeat, write(closed))") (throw 'out nil))))
        "closed")
(tap:is "iterations nest"
        (let ((pairs '()))
          (do-solutions ((x) "between(1, 2, X)")
            (do-solutions ((y) "between(X, 2, Y)" :with `(("X" . ,x)))
              (push (list x y) pairs)))
          (reverse pairs))
        '((1 1) (1 2) (2 2)))

(tap:is "an exception's ball"
        (handler-case (solution "throw(oops(1))") (fido-error (e) (error-ball e))) #(:oops 1))
(tap:is "halt" (handler-case (solution "halt(3)") (halted (e) (halt-status e))) 3)
(tap:signals "float errors are the machine's" (solution "X is 1.0e308 * 10") fido-error "overflow")
(tap:signals "and Lisp still has its own" (/ 1d0 (read-from-string "0d0")) division-by-zero)

(consult-string "colour(red). colour(green).")
(consult-string "size(big).")
(tap:ok "a second string leaves the first one's procedures" (holds "colour(green), size(big)"))
(consult-string "colour(blue).")
(tap:is "but replaces those that it defines" (solutions "colour(X)") '((("X" . :blue))))
(tap:signals "errors in a string" (quietly (consult-string "a(. b(1). c(.")) fido-error "2 errors")
(tap:ok "the rest of it has loaded" (holds "b(1)"))
(tap:signals "a missing file" (quietly (consult "/no/such/file.fido")) fido-error "file.fido")

(defclauses
  ((list-size () 0))
  ((list-size (cons ? ?rest) ?n) (list-size ?rest ?m) (is ?n (+ ?m 1)))
  ((sign-word ?n ?word) (if (< ?n 0) (= ?word minus) (or (= ?word plus) (= ?word :|Plus|)))))
(tap:is "s-expression clauses" (solutions "list_size([a,b], N)") '((("N" . 2))))
(tap:is "s-expression queries" (solutions '(sign-word 1 ?w)) '(((?w . :plus)) ((?w . :|Plus|))))
(tap:is "with parameters and quoted values"
        (solution '(and (append ?a '(2 3) ?b) (not (= ?b ()))) :with '((?a 1))) '((?b 1 2 3)))
(defclauses ((list-size ? unknown)))
(tap:is "defining again replaces" (solutions '(list-size () ?n)) '(((?n . :unknown))))

(defclauses
  (:directive (lookahead (next d d)))
  ((next ?x ?y) (=\:= ?y (+ ?x 1))))
(tap:is "domains and declarations"
        (do-solutions ((y) '(next (domain ?x (range 1 3)) (domain ?y 0 2 4 9)))
          (return (var-domain y)))
        '(2 4))

(consult-string "app([], L, L). app([H|T], L, [H|R]) :- app(T, L, R).
                 either(X) :- ( X = \"é\" ; X = 'A b'(1.5, 100000000000000000000000) ).")
(tap:is "a listing as data" (symbol-name (second (first (listing "app/3" nil)))) "APP/3")
(dolist (procedure '("app/3" "either/1"))
  (let ((text (with-output-to-string (out) (listing procedure out)))
        (query (if (equal procedure "app/3") "app(X, Y, [1,2])" "either(X)")))
    (tap:is (format nil "the listing of ~A assembles again" procedure)
            (let ((*machine* (make-machine)))
              (eval (read-from-string (format nil "(progn ~A)" text)))
              (solutions query))
            (solutions query))))
(tap:signals "no listing" (listing 'nothing/9) fido-error "nothing/9")
(tap:signals "bad WAM code" (defprocedure bad/0 (deallocate) (proceed)) error)
(tap:ok "passes as text" (search "get_list" (passes 'app/3 nil)))

(let ((counts (statistics "app(_, _, [1,2,3])")))
  (tap:is "statistics count answers" (getf counts :answers) 4)
  (tap:ok "and instructions" (plusp (getf counts :instructions))))
