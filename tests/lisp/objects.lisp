;;;; Opaque objects, and conditions that pass through a query.

(defstruct person name age)

(defun round-trip (value)
  (cdar (solution "X = Y" :with `(("Y" . ,value)))))

(dolist (value (list #() #(:f) #(1 2) #'car #c(1 2) (make-hash-table) (make-person) #*10 #2a((1))))
  (tap:ok (format nil "~A comes back" (type-of value)) (eq (round-trip value) value)))
(let ((list (list 1 2)))
  (tap:ok "so does a wrapped list" (eq (round-trip (opaque list)) list))
  (tap:ok "whatever the answer's symbols"
          (eq (cdar (solution `(= ?x ,(opaque list)) :symbols t)) list)))

(let ((people (loop for age from 8 to 13 collect (make-person :age age))))
  (destructuring-bind (ann bob &rest others) people
    (declare (ignore others))
    (tap:ok "an object is a constant, equal only to itself"
            (nth-value 1 (solution `(and (atomic ,ann) (== ,ann ,ann) (not (= ,ann ,bob))))))
    (consult-clauses `(((knows ,ann ,bob))))
    (tap:ok "it may stand in a clause" (eq (cdar (solution `(knows ,ann ?x))) bob)))
  (defconstraint older (:lookahead a b) (> (person-age a) (+ (person-age b) 3)))
  (tap:is "and in a domain"
          (loop for answer in (solutions `(and (older (domain ?a ,@people) ?b) (label (list ?a ?b)))
                                         :with `((?b . ,(make-var people))))
                collect (person-age (cdar answer)))
          '(12 13 13))
  (tap:is "which comes out again" (var-domain (round-trip (make-var people))) people))

(defun objects-held ()
  (solution "garbage_collect_atoms")
  (hash-table-count (fido::machine-objects *machine*)))

(let ((*machine* (make-machine)))
  (solution "assertz(kept(X))" :with `(("X" . ,(make-person :name "kept"))))
  (dotimes (n 50)
    (let ((n n))
      (solutions `(and (domain ?p ,(make-person :age 1) ,(make-person :age n))
                       (forward (lisp ,(lambda (p) (< (person-age p) n)) (list ?p)))))))
  (tap:is "only what the machine refers to is held" (objects-held) 1)
  (ext:gc t)
  (tap:is "and that is alive" (person-name (cdar (solution "retract(kept(X))"))) "kept")
  (tap:is "until it is dropped" (objects-held) 0)
  (solution "nb_setval(v, X)" :with `(("X" . ,(make-var (list (make-person :age 1) (make-person :age 2))))))
  (objects-held)
  (ext:gc t)
  (tap:is "a domain refers to its values" (mapcar #'person-age (var-domain (cdar (solution "nb_getval(v, X)"))))
          '(1 2))
  (solution "nb_delete(v)")
  (dotimes (n 200) (round-trip (make-array 1000000 :element-type '(unsigned-byte 8))))
  (tap:ok "large objects go unasked" (< (hash-table-count (fido::machine-objects *machine*)) 100)))

;;; Conditions

(define-condition no-price (error) ((item :initarg :item)))
(define-condition sold-out (error) () (:report "It is sold out."))
(defpredicate price (item) (price)
  (restart-case (error 'no-price :item item) (use-value (price) price)))
(defpredicate buy () () (error 'sold-out))

(tap:signals "a message has the report" (solution "buy") fido-error "It is sold out.")
(tap:signals "or else the type and the slots" (solution "price(tea, _)") fido-error
             "NO-PRICE was signalled with ITEM :TEA")

(let ((*pass-conditions* t))
  (tap:is "a restart resumes the query"
          (handler-bind ((no-price (lambda (condition)
                                     (use-value (length (string (slot-value condition 'item)))))))
            (solutions "member(_I, [tea, milk]), price(_I, P)"))
          '((("P" . 3)) (("P" . 4))))
  (tap:is "a handler may leave it, past catch/3 and through cleanup"
          (with-output-to-string (*standard-output*)
            (handler-case (solution "catch(setup_call_cleanup(true, buy, write(closed)), _, true)")
              (sold-out () (princ " sold"))))
          "closed sold")
  (defconstraint dear (:lookahead x) (> (restart-case (error 'sold-out) (use-value (v) v)) x))
  (tap:is "from a constraint's test"
          (handler-bind ((sold-out (lambda (condition) (use-value 3 condition))))
            (var-domain (cdar (solution "dear(X:{1..5})"))))
          '(1 2))
  (tap:is "with no handler, the debugger has the restart"
          (mp:process-join
           (mp:process-run-function
            'debugged (lambda ()
                        (let ((*pass-conditions* t)
                              (*debugger-hook* (lambda (condition hook)
                                                 (declare (ignore hook))
                                                 (use-value 7 condition))))
                          (solution "price(tea, P)")))))
          '(("P" . 7)))
  (tap:signals "an exception is still an error of FIDO" (solution "throw(a)") fido-error))
