;;;; Register allocation puts a register or a slot in the place of each variable.
;;;;
;;;;   A1 = [H|T], A3 = [H|R], app(T, A2, R)
;;;;
;;;;   X1 = [X4{first}|X1{first}], X3 = [X4|X3{first}], execute app/3
;;;;
;;;; It walks forwards, once. An argument stays where it came in, and a new variable takes the
;;;; register in which the next call wants it. Nothing is moved or saved until a call needs that, so
;;;; a way through the clause that makes only a last call has no environment. Where ways meet, they
;;;; put the variables where the first of them has them; or in slots, if any of them makes a call.

(in-package #:fido.compiler)

(declaim (ftype (function (local point state) place) first-place))
(defun first-place (variable point state)
  (if (permanent-p variable point)
      (fill-slot variable state)
      (result-register variable point state)))

(declaim (ftype (function (t point state) t) make-way-for-arguments place-arguments))
(defun make-way-for-arguments (term point state)
  "Nothing may come between a structure's instructions, so any moves go before them."
  (when (and (consp term) (point-ahead point))
    (dolist (argument (rest term))
      (when (and (local-p argument) (not (permanent-p argument point))
                 (not (place-of argument state)))
        (make-way argument point state)))))

(defun place-arguments (term point state)
  "The term with places for its variables. A register is free again after its last use."
  (flet ((place (variable later)
           (let ((place (place-of variable state))
                 (needed (or (in-set-p variable (point-live point)) (member variable later))))
             (cond (place (unless needed (release variable state))
                          place)
                   (needed (first-place variable point state))
                   (t (make-place :void 0))))))
    (if (consp term)
        (cons (first term) (loop for (argument . later) on (rest term)
                                 collect (if (local-p argument) (place argument later) argument)))
        term)))

(declaim (ftype (function (t t point state) t) place-match place-build place-copy))
(defun place-match (left right point state)
  (flet ((slot-of (term)
           (let ((place (and (local-p term) (place-of term state))))
             (and place (eq (place-kind place) :y) place))))
    (make-way-for-arguments right point state)
    (emit state
          (cond ((not (local-p right))
                 (let ((register (in-register left point state)))
                   (when (and (consp right) (not (in-set-p left (point-live point)))
                              (not (member left right)))
                     (release left state))
                   `(match nil ,register ,(place-arguments right point state))))
                ((slot-of left) `(match nil ,(slot-of left) ,(in-register right point state)))
                (t `(match nil ,(or (slot-of right) (in-register right point state))
                           ,(in-register left point state)))))))

(defun place-copy (variable source point state)
  "If the source is not needed again, the variable may simply take over its register."
  (let* ((from (or (place-of source state) (in-register source point state)))
         (register (and (eq (place-kind from) :x) (place-number from)))
         (wish (wish-of variable point)))
    (unless (in-set-p source (point-live point)) (release source state))
    (if (and register (not (occupancy register state))
             (or (null wish) (eql wish register) (occupancy wish state)))
        (hold variable register state)
        (emit state `(build nil ,(free-register variable point state) ,from)))))

(defun place-build (variable term point state)
  (cond ((not (in-set-p variable (point-live point))))
        ((local-p term) (place-copy variable term point state))
        (t (make-way variable point state)
           (make-way-for-arguments term point state)
           (let ((place (if (domain-p term)
                            (first-place variable point state)
                            (result-register variable point state))))
             (emit state `(build nil ,place ,(place-arguments term point state)))))))

(declaim (ftype (function ((or null keyword) list) (values (or null keyword) list))
                with-immediate))
(defun with-immediate (function operands)
  "Turns a sum with a small integer into add_constant, whose integer needs no register."
  (destructuring-bind (left &optional right) operands
    (flet ((immediate-p (term) (and (typep term '(signed-byte 60)) (/= term 0))))
      (cond ((and (eq function :+) (immediate-p right)) (values :add_constant operands))
            ((and (eq function :-) (immediate-p right))
             (values :add_constant (list left (- right))))
            ((and (eq function :+) right (immediate-p left))
             (values :add_constant (list right left)))
            (t (values function operands))))))

(declaim (ftype (function ((or null keyword) local list point state) t) place-compute))
(defun place-compute (name result terms point state)
  (multiple-value-bind (function operands) (with-immediate name terms)
    (make-way result point state)
    (let ((places (if (eq function :add_constant)
                      (list (in-register (first operands) point state) (second operands))
                      (loop for operand in operands collect (in-register operand point state)))))
      (keep-only (point-live point) state)
      (emit state `(compute ,function ,(result-register result point state) ,@places)))))

(declaim (ftype (function (list point state) t) place-call))
(defun place-call (goal point state)
  (destructuring-bind (operator procedure &rest arguments) goal
    (when (eq operator 'call) (save-all (point-live point) state))
    (load-registers (loop for argument in arguments
                          for register from 1
                          collect (cons argument register))
                    (point-live point) state)
    (when (and (eq operator 'execute) (state-frame state)) (emit state '(deallocate)))
    (emit state (list operator procedure (length arguments) (state-frame state)))
    (setf (state-registers state) '() (state-called-p state) t)))

(declaim (ftype (function (point state) t) place-goal))
(defun place-goal (point state)
  (destructuring-bind (operator &optional detail &rest terms) (point-goal point)
    (ecase operator
      (match (place-match (first terms) (second terms) point state))
      (build (place-build (first terms) (second terms) point state))
      (compute (place-compute detail (first terms) (rest terms) point state))
      ((call execute) (place-call (point-goal point) point state))
      (get-choice (emit state `(get-choice nil ,(free-register (first terms) point state))))
      (cut (when (state-called-p state) (setf (frame-cut-p (state-frame state)) t))
       (emit state `(cut ,(and (state-called-p state) (state-frame state)))))
      (proceed (when (state-frame state) (emit state '(deallocate)))
       (emit state '(proceed)))
      ((test examine cut-to soft-cut wake fail next)
       (emit state `(,operator ,detail ,@(loop for term in terms
                                               collect (in-register term point state))))))))

;;; Constructs

(declaim (ftype (function (path state clause) state) place-path))

(declaim (ftype (function (list point state clause) t) join-in-slots join-in-registers))
(defun join-in-slots (ways point state clause)
  (let ((live (point-live point)))
    (dolist (way ways)
      (save-all live way)
      (setf (state-registers way) '())
      (dolist (new (set-variables (logandc2 (logand live (point-joined point)) (state-saved way))
                                  clause))
        (emit way `(new nil ,(fill-slot new way) ,(make-place :x 1 new t)))))
    (setf (state-registers state) '()
          (state-saved state) (state-saved (first ways))
          (state-called-p state) t)))

(defun join-in-registers (ways point state clause)
  (let ((first (first ways)))
    (dolist (variable (set-variables (logand (point-live point) (point-joined point)) clause))
      (unless (place-of variable first) (in-register variable point first)))
    ;; What only the first way has loaded from a slot, the others need not load.
    (setf (state-registers state)
          (loop for entry in (state-registers first)
                when (or (not (saved-p (cdr entry) state)) (member entry (state-registers state)))
                  collect entry))
    (dolist (way (rest ways))
      (load-registers (loop for (register . variable) in (state-registers state)
                            collect (cons variable register))
                      0 way))))

(declaim (ftype (function (list state) fixnum) registers-to-save))
(defun registers-to-save (alternatives state)
  (loop with live = (reduce #'logior alternatives :key #'path-live)
        for (register . variable) in (state-registers state)
        when (in-set-p variable live) maximize register into highest
        finally (return (or highest 0))))

(declaim (ftype (function (path point state) t) load-subject))
(defun load-subject (way point state)
  "If a way opens by matching a saved variable, loads it before the choice, for a switch to see."
  (let ((goal (and (path-points way) (point-goal (first (path-points way))))))
    (when (and (eq (first goal) 'match) (term-key (fourth goal)) (saved-p (third goal) state))
      (in-register (third goal) point state))))

(declaim (ftype (function (point state clause) t) place-construct))
(defun place-construct (point state clause)
  (destructuring-bind (operator &rest paths) (point-goal point)
    (when (eq (point-exit point) :by-calls) (save-all (point-live point) state))
    (when (eq operator 'or) (load-subject (first paths) point state))
    (let* ((count (and (eq operator 'or) (registers-to-save (rest paths) state)))
           (tests (and (eq operator 'branch) (place-path (first paths) state clause)))
           (ways (if tests
                     (list (place-path (second paths) tests clause)
                           (place-path (third paths) state clause))
                     (loop for path in paths collect (place-path path state clause))))
           (open (remove-if #'state-ended-p ways)))
      (case (point-exit point)
        (:by-calls (join-in-slots open point state clause))
        (:directly (join-in-registers open point state clause)))
      (emit state `(,operator ,(or count (reverse (state-goals tests)))
                              ,@(loop for way in ways collect (reverse (state-goals way))))))))

(defun place-path (path before clause)
  "The state at the end of a path, with its placed goals."
  (let ((state (copy-state before)))
    (setf (state-goals state) '())
    (keep-only (path-live path) state)
    (dolist (point (path-points path) state)
      (unless (state-ended-p state)
        (if (construct-p (point-goal point))
            (place-construct point state clause)
            (place-goal point state))
        (keep-only (point-live point) state)
        (setf (state-ended-p state) (eq (point-exit point) :never))))))

(declaim (ftype (function (clause) t) allocate-registers))
(defun allocate-registers (clause)
  (let ((state (make-state)))
    (dolist (parameter (clause-parameters clause))
      (hold parameter (1+ (local-number parameter)) state))
    (setf (clause-placed clause)
          (reverse (state-goals (place-path (clause-path clause) state clause))))))
