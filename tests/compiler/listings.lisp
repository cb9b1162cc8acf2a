;;;; What the compiler lists assembles to the same code, and the thesis's spellings are read.

(defun listed (procedure)
  (with-output-to-string (out) (listing procedure out)))

(defun survives (name source procedure query)
  "The listing and the answers are the same in a machine that has assembled that listing."
  (consult-string source)
  (let ((text (listed procedure)) (answers (solutions query)) (*machine* (make-machine)))
    (tap:is name
            (progn (eval (read-from-string (format nil "(progn ~A)" text)))
                   (list (listed procedure) (or (solutions query) :no-answer)))
            (list text answers))
    (free-machine *machine*)))

(survives "atoms of every spelling"
          "atoms(nil). atoms([]). atoms(t). atoms(fail). atoms('L1'). atoms(l1). atoms('Ab').
           atoms('AB'). atoms(''). atoms('a b'). atoms('|'). atoms(\\). atoms('.'). atoms('1').
           atoms('1.5'). atoms('a:b'). atoms('é'). atoms('É'). atoms(ß). atoms('#'). atoms(;).
           atoms('a-b'). atoms('\\n'). atoms('('). atoms('f/2'). atoms(1). atoms(-1)."
          "atoms/1" "atoms(X) ; member(X, [nil,[],'f/2',fail,'L1']), atoms(X)")
(survives "functors of every spelling"
          "functors(1+2). functors(-(1)). functors(1/2). functors(1//2). functors('1'(a)).
           functors(nil(a)). functors('F'(a)). functors(a:b). functors(''(a)). functors({a}).
           functors('.'(a)). functors('1.'(a)). functors('1e'(a)). functors(a^b)."
          "functors/1" "functors(X), functors(X)")
(survives "boxed constants and large terms"
          "boxed(f(1.5, -1r3, 1.0e100, -0.0, \"a\\\"é\", 100000000000000000000)).
           boxed([a,nil,[],f([1|2]),'B',1.5,\"s\",[[]],1,2,3,4,5,6,7,8,9|end])."
          "boxed/1" "boxed(X)")
(survives "a switch on another argument"
          "keys(_, [], 1). keys(_, [_|_], 2). keys(_, 'f/1', 3). keys(_, f(_), 4). keys(_, nil, 5).
           keys(_, nil(_), 6)."
          "keys/3" "member(K, [[],[a],'f/1',f(1),nil,nil(1)]), keys(a, K, N)")
(survives "control, arithmetic and modules"
          "'Odd name'(N, R) :- between(1, N, X), ( X mod 2 =:= 0 -> R is max(X, 3) - 1
                                                ; lists:last([X], Y) *-> R is -Y ; R = 0 ), !.
           'Odd name'(N, R) :- \\+ atom(N), arg(1, f(N), R)."
          "Odd name/2" "member(N, [0,2]), 'Odd name'(N, R)")
(survives "domains" "small(X:{1..3,red}, f(_:{a,b})) :- X \\== 0." "small/2"
          "small(X, f(Y)), labeling([X,Y])")
(survives "a constraint with a lambda" "forward below(d,d). below(X, Y) :- X < Y - 1." "below/2"
          "X:{1..4}, below(X, 4), domain_list(X, L), X = 1")
(survives "a constraint with clauses" "lookahead road(d,d). road(a, b). road(b, c)." "road/2"
          "X:{a,b,c}, Y:{a,c}, road(X, Y)")

(defprocedure pair/2
  (allocate 1)
  (get_variable_perm 1 2)
  (get_structure (f 2) 1)
  (unify_variable_temp 1)
  (unify_constant 0.1)
  (call colour/1 1)
  (put_value_perm 1 1)
  (deallocate)
  (execute colour/1))

(defprocedure colour/1
  (switch_on_type any fail some fail fail nil fail)
some
  (switch_on_constant 1 ((red . 7)) fail)
any
  (get_constant red 1)
7
  (proceed))

(tap:is "the operands of Table 4.4, and labels of any kind"
        (solutions "pair(f(A, B), red)") '((("A" . :red) ("B" . 0.1d0))))

(macrolet ((refuses (name text &rest form) `(tap:signals ,name (defprocedure ,@form) error ,text)))
  (refuses "no arity" "arity" bad (proceed))
  (refuses "no such instruction" "no such instruction" bad/0 (hop 1))
  (refuses "no instruction at all" "no such instruction" bad/0 (1 2))
  (refuses "a dotted instruction" "no such instruction" bad/0 (proceed . 1))
  (refuses "a bad label" "label" bad/0 (jump (l1)))
  (refuses "a missing label" "label" bad/0 (jump l1))
  (refuses "a bad register" "register" bad/1 (get_nil x) (proceed))
  (refuses "a bad functor" "arity" bad/1 (get_structure f 1) (proceed))
  (refuses "a bad table" "list" bad/1 (switch_on_constant 1 a fail))
  (refuses "a Lisp object" "no term" bad/1 (get_constant #\a 1) (proceed))
  (refuses "too few registers" "3 registers" bad/2 (3-consistent (1 2) (lambda (x y) t)) (proceed)))

(tap:signals "a list without end"
             (let ((list (list 1)))
               (eval `(defprocedure bad/1 (get_term ,(setf (rest list) list) 1) (proceed))))
             error "no end")
