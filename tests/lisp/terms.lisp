;;;; Terms cross the bridge both ways.

(defun value-of (text)
  (cdr (assoc "X" (solution (format nil "X = (~A)" text)) :test #'string=)))

(defun round-trip (value)
  (cdar (solution "X = Y" :with `(("Y" . ,value)))))

(defun written (value)
  (cdar (solution "format(string(X), '~q', [Y])" :with `(("Y" . ,value)))))

(defun nest (depth wrap)
  (let ((value 0))
    (dotimes (n depth value) (setf value (funcall wrap value)))))

(tap:is "atoms" (value-of "[foo, 'Foo', 'FOO', '', 'é', []]") '(:foo :|Foo| :|foo| :|| :|é| nil))
(tap:is "numbers" (value-of "[-1, 2.5, 100000000000000000000]") '(-1 2.5d0 100000000000000000000))
(tap:is "a string" (value-of "\"a\\0\\λ\"") (coerce (list #\a (code-char 0) #\λ) 'string))
(tap:is "compounds" (value-of "f(a, [1|b], g(x))") #(:f :a (1 . :b) #(:g :x)))
(tap:is "values as terms" (written '(foo :|Bar| #\c "s" 1.5 #(+ 1 2) (a . b)))
        "[foo,'Bar',c,\"s\",1.5,1+2,[a|b]]")
(tap:is "a text is no program" (round-trip "a), halt, (b") "a), halt, (b")

(let ((edges (loop for bits in '(59 60 61 62 63 64 200)
                   append (loop for near in '(-1 0 1)
                                collect (+ (expt 2 bits) near)
                                collect (- near (expt 2 bits))))))
  (tap:is "integers at each edge" (round-trip edges) edges)
  (tap:is "and they are the machine's own"
          (loop for n in edges
                always (nth-value 1 (solution (format nil "N == ~D" n) :with `(("N" . ,n)))))
          t))

(destructuring-bind (a b c) (value-of "[A, _, A]")
  (tap:ok "variables keep their identity" (and (var-p a) (eq a c) (not (eq a b))))
  (tap:is "and go back shared"
          (solution "L = [1, 2, X]" :with `(("L" ,a ,b ,c))) '(("X" . 1))))

(tap:is "a domain comes out" (var-domain (value-of "_:{1..3, red}")) '(1 2 3 :red))
(tap:is "a long run stays a range"
        (var-domain (value-of "_:{0, 10..100000}")) '(0 #(:|..| 10 100000)))
(tap:is "a domain goes in"
        (solutions "indomain(X), Y = X" :with `(("X" . ,(make-var '(2 #(:|..| 4 5))))))
        '((("Y" . 2)) (("Y" . 4)) (("Y" . 5))))

(tap:is "a long list" (length (round-trip (make-list 500000 :initial-element 1))) 500000)
(tap:is "a long chain of last arguments"
        (loop for term = (round-trip (nest 200000 (lambda (x) (vector :s x)))) then (svref term 1)
              while (vectorp term) count t)
        200000)
(tap:ok "nesting at the limit" (round-trip (nest 9900 #'list)))
(tap:signals "nesting past it" (round-trip (nest 20000 #'list)) fido-error "10000")
(tap:signals "a cyclic list" (solution "X = [a, b|X]") fido-error "cyclic")
(tap:signals "a cycle in a first argument" (solution "X = f(X, a)") fido-error "cyclic")
(tap:signals "a circular Lisp list" (round-trip '#1=(1 2 . #1#)) fido-error "cyclic")
(tap:signals "a cyclic ball" (solution "X = [a|X], throw(X)") fido-error "cyclic")

(consult-string "double(0, a). double(N, f(T, T)) :- N > 0, M is N - 1, double(M, T).")
(tap:signals "a term that unfolds without end" (solution "double(100, X)") fido-error "large")
