;;;; A rule's instructions, as the textbook makes them. Arguments are in the first registers, and
;;;; each temporary variable gets one of its own beyond those. A head is matched from the outside
;;;; in, and a goal's arguments are built from the inside out.
;;;;
;;;;   p(f(X)) :- q(Y), r(X, Y).     allocate                  call q/1, 2
;;;;                                 get_structure f/1, A1     put_value Y1, A1
;;;;                                 unify_variable Y1         put_unsafe_value Y2, A2
;;;;                                 put_variable Y2, A1       deallocate
;;;;                                                           execute r/2

(in-package #:fido.compiler)

(defstruct (coder (:copier nil) (:predicate nil))
  (homes (make-hash-table :test 'eq :size 16) :type hash-table)
  (goal 0 :type fixnum)
  (register 0 :type fixnum)             ; the last that is taken
  (code '() :type list))                ; the last instruction first

(declaim (ftype (function (coder &rest t) t) add-instruction))
(defun add-instruction (coder &rest instruction)
  (push instruction (coder-code coder)))

(declaim (ftype (function (coder) fixnum) next-register))
(defun next-register (coder)
  (when (= (coder-register coder) +max-registers+) (decline))
  (incf (coder-register coder)))

(declaim (ftype (function (home coder) place) home-place))
(defun home-place (home coder)
  (cond ((kept-p home) (make-place :y (home-slot home) home))
        (t (unless (home-origin home) (setf (home-register home) (next-register coder)))
           (make-place :x (home-register home) home))))

(declaim (ftype (function (home keyword keyword keyword coder &rest t) t) add-use))
(defun add-use (home origin for-register for-slot coder &rest operands)
  "An instruction on a variable. If it is the first, it gives the variable this origin."
  (let ((place (home-place home coder)))
    (unless (home-origin home) (setf (home-origin home) origin))
    (apply #'add-instruction coder (by-kind place for-register for-slot) place operands)))

(declaim (ftype (function (term coder) t) add-argument))
(defun add-argument (term coder)
  "For a constant or a variable within a structure."
  (let ((home (gethash term (coder-homes coder))) (last (first (coder-code coder))))
    (cond ((null home) (add-instruction coder :unify_constant term))
          ((> (home-uses home) 1)
           (cond ((null (home-origin home))
                  (add-use home :global :unify_variable_temp :unify_variable_perm coder))
                 ((or (eq (home-origin home) :global) (shiftf (home-moved-p home) t))
                  (add-use home :global :unify_value_temp :unify_value_perm coder))
                 (t (add-use home :global :unify_local_value_temp :unify_local_value_perm coder))))
          ((eq (first last) :unify_void) (incf (second last)))
          (t (add-instruction coder :unify_void 1)))))

(declaim (ftype (function (cons keyword keyword fixnum coder) t) open-structure))
(defun open-structure (term for-list for-structure register coder)
  (if (has-functor-p term :|.| 2)
      (add-instruction coder for-list register)
      (add-instruction coder for-structure (indicator term) register)))

(declaim (ftype (function (list coder) t) match-head load-arguments))
(defun match-head (arguments coder)
  (loop for level = (loop for term in arguments for register from 1 collect (cons term register))
          then (nreverse inner)
        for inner = '()
        while level
        do (loop for (term . register) in level
                 for home = (gethash term (coder-homes coder))
                 do (cond ((consp term)
                           (open-structure term :get_list :get_structure register coder)
                           (dolist (part (rest term))
                             (cond ((consp part)
                                    (push (cons part (next-register coder)) inner)
                                    (add-instruction coder :unify_variable_temp (cdar inner)))
                                   (t (add-argument part coder)))))
                          ((null home) (add-instruction coder :get_constant term register))
                          ((home-origin home)
                           (add-use home :local :get_value_temp :get_value_perm coder register))
                          ((> (home-uses home) 1)
                           (add-use home :local :get_variable_temp :get_variable_perm coder
                                    register))))))

(declaim (ftype (function (cons fixnum coder) t) build-structure))
(defun build-structure (term register coder)
  (let ((registers (loop for part in (rest term) collect (and (consp part) (next-register coder)))))
    (loop for part in (rest term)
          for inner in registers
          when inner do (build-structure part inner coder))
    (open-structure term :put_list :put_structure register coder)
    (loop for part in (rest term)
          for inner in registers
          do (if inner (add-instruction coder :unify_value_temp inner) (add-argument part coder)))))

(declaim (ftype (function (term fixnum coder) t) load-argument))
(defun load-argument (term register coder)
  "An unsafe variable may lead to another slot, so each of its last uses is checked."
  (let ((home (gethash term (coder-homes coder))))
    (cond ((consp term) (build-structure term register coder))
          ((null home) (add-instruction coder :put_constant term register))
          ((null (home-origin home))
           (add-use home (if (kept-p home) :unsafe :global) :put_variable_temp :put_variable_perm
                    coder register))
          ((and (eq (home-origin home) :unsafe) (= (home-last-goal home) (coder-goal coder)))
           (add-instruction coder :put_unsafe_value_perm (home-place home coder) register))
          (t (add-use home :global :put_value_temp :put_value_perm coder register)))))

(defun load-arguments (arguments coder)
  (loop for term in arguments for register from 1 do (load-argument term register coder)))

(declaim (ftype (function (list) fixnum) next-arity))
(defun next-arity (goals)
  (length (cddr (assoc 'call goals))))

(declaim (ftype (function (list list boolean coder) t) add-goals))
(defun add-goals (goals homes frame-p coder)
  (flet ((leave (&rest instruction)
           (when frame-p (add-instruction coder :deallocate))
           (apply #'add-instruction coder instruction)))
    (loop for ((operator procedure . terms) . later) on goals
          for home = (gethash (first terms) (coder-homes coder))
          do (ecase operator
               (level)
               (neck-cut (add-instruction coder :neck_cut))
               (cut (add-use home :global :cut_to :cut_perm coder))
               (fire-rule (let ((register (next-register coder)))
                            (load-argument (first terms) register coder)
                            (add-instruction coder :fire_rule register)))
               (call (load-arguments terms coder)
                (unless later (return (leave :execute procedure (length terms))))
                (add-instruction coder :call procedure (length terms)
                                 (loop for home in homes
                                       count (and (kept-p home)
                                                  (> (home-last-goal home) (coder-goal coder)))))
                (incf (coder-goal coder))
                (setf (coder-register coder) (next-arity later))))
          finally (leave :proceed))))

(declaim (ftype (function (rule) list) rule-code))
(defun rule-code (rule)
  (let* ((homes (classify-variables rule))
         (goals (rule-goals rule))
         (frame-p (and (rest (member 'call goals :key #'first)) t))
         (coder (make-coder :register (max (length (rule-arguments rule)) (next-arity goals)))))
    (dolist (home homes)
      (setf (gethash (home-source home) (coder-homes coder)) home))
    (when frame-p (add-instruction coder :allocate (count-if #'kept-p homes)))
    (when (eq (first (first goals)) 'level)
      (add-use (first homes) :global :get_level :get_level_perm coder))
    (match-head (rule-arguments rule) coder)
    (add-goals goals homes frame-p coder)
    (reverse (coder-code coder))))
