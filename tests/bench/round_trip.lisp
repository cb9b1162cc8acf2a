;;;; Times a query from Lisp, there and back, and a constraint's test in each of its Lisp forms.
;;;;
;;;;   fido tests/bench/round_trip.lisp -g true

(defun microseconds (rounds function)
  "The least processor time of five runs, for each round."
  (loop repeat 5
        minimize (let ((start (get-internal-run-time)))
                   (dotimes (round rounds) (funcall function))
                   (/ (* 1d6 (- (get-internal-run-time) start))
                      internal-time-units-per-second rounds))))

(defun time-query (name query &key with (rounds 10000) (parts 1))
  (format t "~28A~8,2F us~%" name
          (/ (microseconds rounds (lambda () (solutions query :with with))) parts)))

(time-query "query as text" "X = 1")
(time-query "query as s-expression" '(= ?x 1))
(time-query "with a parameter" '(msort ?in ?out) :with '((?in c a b)))
(time-query "each of many answers" '(between 1 1000 ?x) :rounds 50 :parts 1000)

(defun sparse-p (x) (= (logcount x) 3))
(defconstraint sparse (:lookahead x) (sparse-p x))

(flet ((time-test (name goal &optional with)
         (time-query name `(and (domain ?x (range 1 20000)) ,goal fail)
                     :with with :rounds 5 :parts 20000)))
  (time-test "test by defconstraint" '(sparse ?x))
  (time-test "test by a lambda" '(lookahead (lisp (lambda (x) (sparse-p x)) (list ?x))))
  (time-test "test by a closure" '(lookahead (lisp ?f (list ?x)))
             `((?f . ,(lambda (x) (sparse-p x))))))
