;;;; Lisp functions as constraints and predicates, with the collector running all the while.

(defun domain-after (query)
  (var-domain (cdr (assoc "X" (solution query) :test #'string=))))

(defun column (query)
  (mapcar #'cdar (solutions query)))

(defconstraint roman-length (:lookahead n len) (= len (length (format nil "~@R" n))))
(tap:is "lookahead" (domain-after "roman_length(X:{1..10}, _:{3,4})") '(3 7 8))

(defconstraint avoids (:forward x (:ground taken)) (ext:gc t) (not (member x taken)))
(tap:is "forward waits for its ground argument" (domain-after "avoids(X:{1..4}, [1,_])") '(1 2 3 4))
(tap:is "and then prunes" (domain-after "avoids(X:{1..4}, [1,Y]), Y = 3") '(2 4))

(let ((allowed (list 1 2)))
  (defconstraint allowed (:lookahead x) (member x allowed))
  (ext:gc t)
  (tap:is "a closure" (domain-after "allowed(X:{1..4})") '(1 2))
  (push 4 allowed)
  (tap:is "whose data may change between queries" (domain-after "allowed(X:{1..4})") '(1 2 4)))
(defconstraint allowed (:lookahead x) (oddp x))
(tap:is "defining it again" (domain-after "allowed(X:{1..4})") '(1 3))

(defconstraint broken (:lookahead x) (/ x 0))
(tap:ok "a Lisp error reaches the caller"
        (handler-case (solution "broken(X:{1..3})")
          (fido-error (e) (typep (error-cause e) 'division-by-zero))))
(tap:is "or a catch/3" (column "catch(broken(_:{1..3}), error(lisp_error(X, _), _), true)")
        '(:division_by_zero))

(defpredicate roman (n) (text) (format nil "~@R" n))
(defpredicate divide (a b) (q r) (if (zerop b) (values) (floor a b)))
(defpredicate even (n) () (evenp n))
(defpredicate same (x) (y) (ext:gc t) x)
(tap:is "an output" (column "roman(14, X)") '("XIV"))
(tap:is "two" (solution "divide(7, 2, Q, R)") '(("Q" . 3) ("R" . 1)))
(tap:is "too few values fail" (solutions "divide(7, 0, _, _)") '())
(tap:is "a test" (column "between(1, 4, X), even(X)") '(2 4))
(tap:is "NIL is an output like any other" (column "same([], X)") '(nil))
(tap:is "variables come back as themselves" (column "same(f(X), f(7))") '(7))

(defgenerator divisor (n) (d) (loop for d from 1 to n when (zerop (mod n d)) collect d))
(defgenerator halves (n) (a b) (loop for a to n collect (list a (- n a))))
(defgenerator powers (base) (power)
  (let ((power 1)) (lambda () (ext:gc t) (setf power (* power base)))))
(tap:is "a list of answers" (column "divisor(6, X)") '(1 2 3 6))
(tap:is "with two outputs" (column "halves(3, X, 1)") '(2))
(tap:is "generators nest" (column "divisor(4, _D), divisor(_D, X)") '(1 1 2 1 2 4))
(tap:is "a lazy one" (column "once((powers(1000000, X), X > 10**20))") (list (expt 10 24)))
(tap:is "none stays open" (hash-table-count (fido::machine-generators *machine*)) 0)

(defpredicate depth (n) (total)
  (ext:gc t)
  (if (zerop n) 0 (cdar (solution "depth(M, _T), X is _T + 1" :with `(("M" . ,(1- n)))))))
(tap:is "queries nest" (column "depth(5, X)") '(5))

(defpredicate rethrower () () (solution "throw(inner)"))
(tap:is "a ball passes through Lisp" (column "catch(rethrower, X, true)") '(:inner))

(defpredicate thrower () () (throw 'out (values 1 2)))
(tap:is "a THROW passes through the machine, which cleans up"
        (let ((*standard-output* (make-string-output-stream)))
          (list (multiple-value-list
                 (catch 'out
                   (solution "catch(setup_call_cleanup(true, thrower, write(clean)), _, true)")))
                (get-output-stream-string *standard-output*)))
        '((1 2) "clean"))

(defun bottomless (n) (1+ (bottomless n)))
(defpredicate overflow () () (bottomless 0))
(defpredicate endless () () (solution "endless"))
(dotimes (n 2)
  (tap:signals "a Lisp stack overflow" (solution "overflow") fido-error "stack")
  (tap:signals "nesting without end" (solution "endless") fido-error))
(tap:is "the machine is still usable" (column "roman(4, X)") '("IV"))
