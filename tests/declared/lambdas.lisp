;;;; The lambda of a listing agrees with the constraint that runs. The compiler makes the one from the
;;;; clauses and the machine the other, so here Lisp evaluates the lambdas of random clauses.

(consult "tests/declared/networks.inc")
(consult-string "
  program(Seed, Text) :-
      set_random(seed(Seed)), atom_concat(test, Seed, Name),
      Declaration =.. [Name, d, d, d], random_between(1, 2, Count),
      with_output_to(string(Text),
                     ( format(\"lookahead ~q.~n\", [Declaration]),
                       forall(between(1, Count, _), write_clause(Name)) )).
  write_clause(Name) :-
      random_member(Xs, [[X,Y,Z], [X,Y,Z], [X,Y,Z], [X,X,Z], [X,1,Z]]),
      random_member(Way, [linear, stretches, expression, expression]),
      term_variables(Xs, Vars), random_test(Way, Vars, Body),
      Head =.. [Name|Xs], portray_clause((Head :- Body)).
  tuples(Name, Tuples) :-
      define_domain(values, [X,Y,Z], -3..3),
      findall([X,Y,Z], ( call(Name, X, Y, Z), labeling([X,Y,Z]) ), Tuples).")

(defun find-lambda (form)
  (cond ((atom form) nil)
        ((eq (first form) 'lambda) form)
        (t (some #'find-lambda form))))

(defun tuples-of (function)
  (loop for x from -3 to 3
        nconc (loop for y from -3 to 3
                    nconc (loop for z from -3 to 3
                                when (funcall function x y z) collect (list x y z)))))

(defun agrees (seed)
  (consult-string (cdar (solution (format nil "program(~D, Text)" seed))))
  (equal (tuples-of (eval (find-lambda (listing (format nil "test~D/3" seed) nil))))
         (cdar (solution (format nil "tuples(test~D, Tuples)" seed)))))

(tap:is "the seeds whose lambda differs"
        (loop for seed from 1 to 150 unless (agrees seed) collect seed)
        '())
