;;;; The textbook's classes of variables. One that stands in more than one goal is permanent, where
;;;; the head counts with the first goal. Those that are needed longest get the lowest slots, so
;;;; that each call can trim the others off the environment.
;;;;
;;;;   p(X, Y, Z) :- q(U, V, W), r(Y, Z, U), s(U, W), t(X, V).
;;;;
;;;;   X: Y1   V: Y2   U: Y3   W: Y4   Y: Y5   Z: Y6          and the calls keep 6, 4 and 2

(in-package #:fido.compiler)

(defstruct (home (:include local) (:copier nil) (:predicate nil)
                 (:constructor make-home (source first-goal)))
  "A variable of a rule. Goals count from 0, by the calls before them."
  (first-goal 0 :type fixnum)
  (last-goal 0 :type fixnum)
  (uses 0 :type fixnum)
  (register 0 :type fixnum)             ; if it is temporary
  ;; What the instructions so far have made of it. It is :UNSAFE if it was made in its slot, :LOCAL
  ;; if it may be some other variable of the stack, and :GLOBAL if it is none.
  (origin nil :type (member nil :unsafe :local :global))
  (moved-p nil :type boolean))          ; a local_value instruction has put it on the heap

(declaim (ftype (function (home) t) kept-p))
(defun kept-p (home)
  (< (home-first-goal home) (home-last-goal home)))

(declaim (ftype (function (rule) list) classify-variables))
(defun classify-variables (rule)
  "The homes of a rule's variables, in the order of their first occurrence."
  (let ((homes (make-hash-table :test 'eq :size 16)) (all '()) (number 0))
    (flet ((note (terms)
             (let ((counts (occurrences (cons :p terms))))
               (dolist (variable (term-variables (cons :p terms)))
                 (let ((home (or (gethash variable homes)
                                 (setf (gethash variable homes)
                                       (first (push (make-home variable number) all))))))
                   (setf (home-last-goal home) number)
                   (incf (home-uses home) (gethash variable counts)))))))
      (dolist (goal (rule-goals rule))
        (when (eq (first goal) 'level) (note (cddr goal))))
      (note (rule-arguments rule))
      (dolist (goal (rule-goals rule))
        (unless (eq (first goal) 'level) (note (cddr goal)))
        (when (eq (first goal) 'call) (incf number))))
    (setf all (nreverse all))
    (loop for home in (stable-sort (remove-if-not #'kept-p (copy-list all)) #'>
                                   :key #'home-last-goal)
          for slot from 1
          do (setf (home-slot home) slot))
    all))
