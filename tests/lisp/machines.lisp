;;;; Several machines in one image, and in several threads.

(defun in-thread (function)
  (mp:process-run-function
   'test (lambda () (handler-case (funcall function) (serious-condition (e) e)))))

(defun address-space ()
  (with-open-file (in "/proc/self/statm") (read in)))

(consult-string "owner(first).")
(let ((*machine* (make-machine)))
  (tap:signals "a new machine has no program" (solution "owner(_)") fido-error "owner/1")
  (consult-string "owner(second).")
  (tap:is "until it is given its own" (solution "owner(X)") '(("X" . :second)))
  (tap:signals "a running machine cannot be freed"
               (do-solutions (() "true") (free-machine *machine*)) error "running")
  (free-machine *machine*)
  (tap:signals "a freed machine says so" (solution "true") error "freed"))
(tap:is "the first is untouched" (solution "owner(X)") '(("X" . :first)))

(defun count-multiples (factor)
  (let ((*machine* (make-machine)))
    (defconstraint multiple (:lookahead x)
      (when (zerop (mod x 40)) (ext:gc t))
      (zerop (mod x factor)))
    (consult-string "count(N) :- findall(X, (multiple(X:{1..120}), indomain(X)), L), length(L, N).")
    (cdar (solution "count(N), _ is 7 ** 2000"))))

(tap:is "one machine to a thread"
        (mapcar #'mp:process-join
                (loop for factor from 2 to 5
                      collect (let ((factor factor)) (in-thread (lambda () (count-multiples factor))))))
        '(60 40 30 24))

(let* ((running (mp:make-semaphore))
       (thread (in-thread (lambda ()
                            (let ((*machine* (make-machine)))
                              (defpredicate running () () (mp:signal-semaphore running) t)
                              (list (catch 'stop (solution "running, repeat, fail"))
                                    (solution "X = 1")))))))
  (mp:wait-on-semaphore running)
  (sleep 0.05)
  (mp:interrupt-process thread (lambda () (throw 'stop :stopped)))
  (tap:is "another thread can interrupt a query" (mp:process-join thread) '(:stopped (("X" . 1)))))

(let* ((before (address-space))
       (kept (make-machine))
       (one (- (address-space) before)))
  (dotimes (n 100)
    (let ((*machine* (make-machine)))
      (let ((machine *machine*)) (defpredicate own-machine () () machine))))
  (dotimes (n 3) (ext:gc t))
  (tap:ok "dropped machines are freed" (< (- (address-space) before) (* 20 one)))
  (tap:is "and no other" (let ((*machine* kept)) (solution "X = 1")) '(("X" . 1))))
