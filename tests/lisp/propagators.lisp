;;;; Propagators in Lisp.

(consult-string ":- use_module(library(clpfd)).")

(defun holds (query) (nth-value 1 (solution query)))

(defpropagator below (x y (:ground gap)) (:wake :bounds :idempotent t)
  (fd-explained ((fd-because x '>= (fd-min x))) (fd-narrow y '>= (+ (fd-min x) gap)))
  (fd-explained ((fd-because y '<= (fd-max y))) (fd-narrow x '<= (- (fd-max y) gap))))

(defpropagator two-values ((:list xs)) (:wake :value :state ((seen '()) (open xs)))
  (dolist (x open)
    (when (fd-value x) (pushnew (fd-value x) seen)))
  (setf open (remove-if #'fd-value open))
  (when (> (length seen) 2) (fd-fail))
  (when (= (length seen) 2)
    (dolist (x open)
      (dolist (value (set-difference (fd-values x) seen)) (fd-narrow x '/= value)))
    (fd-entailed)))

(defpropagator lying (x y) (:wake :bounds)
  (fd-explained () (fd-narrow y '> (fd-min x))))

(defpropagator no-reason (x y) (:wake :bounds)
  (fd-explained () (fd-narrow y '>= (fd-min x))))

(defpropagator leaving (x) ()
  (when (and (= (fd-size x) 1) (fd-has x 2)) (throw 'out :left)))

(defpropagator confused (x) () (fd-min (fd-min x)))

(defpropagator asking (x) () (fd-narrow x '<= (cdar (solution "N is 1 + 2"))))

(tap:ok "bounds, with reasons" (holds "check_propagator(bounds, [X,Y], below(X, Y, 2), X + 2 =< Y, 30)"))
(tap:ok "state is restored"
        (holds "check_propagator(checking, [X-(0..3),Y-(0..3),Z-(0..3)], bounded(two_values([X,Y,Z])),
                                 (sort([X,Y,Z], S), S \\= [_,_,_]), 20)"))
(tap:ok "ten variables"
        (holds "length(L, 10), L ins 1..9, two_values(L), L = [1,2|_], garbage_collect, garbage_collect_atoms,
                aggregate_all(count, label(L), 256)"))
(tap:ok "no bounds yet" (holds "below(X, Y, 1), fd_dom(Y, inf..sup), X #> 3, fd_dom(Y, 5..sup)"))
(tap:ok "shown" (holds "[X,Y] ins 0..9, below(X, Y, 1), copy_term(X, _, Gs), memberchk(below(_,_,1), Gs)"))
(tap:ok "a query in the body" (holds "X in 0..9, asking(X), fd_dom(X, 0..3), catch(_ is 1/0.0, _, true)"))
(tap:ok "a wrong reason is found"
        (let ((*error-output* (make-broadcast-stream)))
          (not (holds "check_propagator(checking, [X,Y], no_reason(X, Y), X =< Y)"))))
(tap:is "a throw passes" (catch 'out (holds "X in 1..2, leaving(X), X = 2")) :left)
(tap:signals "a bad relation" (holds "lying(1, _)") fido-error ">")
(tap:signals "a value for a variable" (holds "confused(3)") fido-error "FD-VARIABLE")
(tap:signals "an atom" (holds "below(a, _, 1)") fido-error "integer")
(tap:signals "outside a body" (fd-size '(0 1 . 0)) error "DEFPROPAGATOR")
(tap:signals "bad options" (macroexpand '(defpropagator p (x) (:wake :never))) error ":wake")
