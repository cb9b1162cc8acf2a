;;;; Where the variables are at one moment of a clause: the books that register allocation keeps.
;;;;
;;;; A variable is in at most one register. It may also be saved in its slot, which is written once
;;;; on any way through the clause. A variable that is in neither has not been made yet.

(in-package #:fido.compiler)

(defstruct (place (:constructor make-place (kind number &optional variable first-p)) (:copier nil))
  "A register or a slot. A first occurrence writes it, and any other reads it."
  (kind :x :type (member :x :y :void))
  (number 0 :type fixnum)
  (variable nil :type (or null local))
  (first-p nil :type boolean))

(defstruct (state (:predicate nil))
  (registers '() :type list)            ; (register . variable), where NIL stands for a constant
  (saved 0 :type integer)
  (frame nil :type (or null frame))
  (called-p nil :type boolean)
  (ended-p nil :type boolean)
  (goals '() :type list))               ; the placed goals so far, the last one first

(declaim (ftype (function (state list) t) emit))
(defun emit (state goal)
  (push goal (state-goals state)))

(declaim (ftype (function (t state) (or null fixnum)) register-of))
(defun register-of (variable state)
  (car (rassoc variable (state-registers state) :test #'eq)))

(declaim (ftype (function (fixnum state) list) occupancy))
(defun occupancy (register state)
  (assoc register (state-registers state)))

(declaim (ftype (function (t point) (or null fixnum)) wish-of))
(defun wish-of (variable point)
  (cdr (assoc variable (point-wishes point) :test #'eq)))

(declaim (ftype (function (local state) t) saved-p))
(defun saved-p (variable state)
  (in-set-p variable (state-saved state)))

(declaim (ftype (function (local point) t) permanent-p))
(defun permanent-p (variable point)
  "Whether a call is sure to come that the variable must outlive."
  (and (point-ahead point) (in-set-p variable (point-live (point-ahead point)))))

(declaim (ftype (function (local state) (or null place)) place-of))
(defun place-of (variable state)
  (let ((register (register-of variable state)))
    (cond (register (make-place :x register variable))
          ((saved-p variable state) (make-place :y (local-slot variable) variable)))))

;;; Registers

(declaim (ftype (function (t fixnum state) place) hold))
(defun hold (variable register state)
  (push (cons register variable) (state-registers state))
  (make-place :x register variable t))

(declaim (ftype (function (local state) t) release))
(defun release (variable state)
  (setf (state-registers state) (loop for entry in (state-registers state)
                                      unless (eq (cdr entry) variable) collect entry)))

(declaim (ftype (function (integer state) t) keep-only))
(defun keep-only (live state)
  (setf (state-registers state) (loop for entry in (state-registers state)
                                      when (and (cdr entry) (in-set-p (cdr entry) live))
                                        collect entry)))

(declaim (ftype (function (state list) fixnum) spare-register))
(defun spare-register (state wishes)
  "The lowest register that is free, and that nothing wishes for."
  (let* ((registers (state-registers state))
         (taken (make-array (+ (length registers) (length wishes) 2) :initial-element nil)))
    (flet ((take (register) (when (< register (length taken)) (setf (svref taken register) t))))
      (dolist (entry registers) (take (car entry)))
      (dolist (wish wishes) (take (cdr wish))))
    (loop for register from 1
          when (> register +max-registers+) do (decline)
          unless (svref taken register) return register)))

(declaim (ftype (function (t point state) place) free-register result-register))
(defun free-register (variable point state)
  "Gives the variable the register in which the next call wants it, or else a spare one."
  (let ((wish (wish-of variable point)))
    (hold variable
          (if (and wish (not (occupancy wish state)))
              wish
              (spare-register state (point-wishes point)))
          state)))

(declaim (ftype (function (local point state) (or null local)) rival-of))
(defun rival-of (variable point state)
  "The variable that is in the register that this one wishes for, and that will have to leave it."
  (let* ((wish (and (point-ahead point) (wish-of variable point)))
         (rival (and wish (cdr (occupancy wish state)))))
    (and rival (not (eql (wish-of rival point) wish)) rival)))

(defun result-register (variable point state)
  "As FREE-REGISTER, but a rival that is safe in its slot gives way."
  (let ((rival (rival-of variable point state)))
    (when (and rival (saved-p rival state)) (release rival state))
    (free-register variable point state)))

;;; Slots

(declaim (ftype (function (state) frame) need-frame))
(defun need-frame (state)
  (or (state-frame state)
      (let ((frame (make-frame)))
        (emit state `(allocate ,frame))
        (setf (state-frame state) frame))))

(declaim (ftype (function (local state) place) fill-slot))
(defun fill-slot (variable state)
  "Notes that the variable is being saved. All ways through a clause use the same slot for it."
  (let ((frame (need-frame state)))
    (unless (eq (local-frame variable) frame)
      (setf (local-frame variable) frame
            (local-slot variable) (incf (frame-size frame))))
    (setf (state-saved state) (logior (state-saved state) (local-bit variable)))
    (make-place :y (local-slot variable) variable t)))

(declaim (ftype (function (local state) t) save))
(defun save (variable state)
  "Copies a variable from its register to its slot, unless it is there."
  (unless (saved-p variable state)
    (let ((register (place-of variable state)))
      (emit state `(build nil ,(fill-slot variable state) ,register)))))

(declaim (ftype (function (integer state) t) save-all))
(defun save-all (live state)
  (need-frame state)
  (loop for (nil . variable) in (reverse (state-registers state))
        when (in-set-p variable live) do (save variable state)))

;;; Moves

(declaim (ftype (function (state local fixnum fixnum) t) emit-move))
(defun emit-move (state variable from to)
  (emit state `(build nil ,(make-place :x to variable t) ,(make-place :x from variable))))

(declaim (ftype (function (local point state) t) make-way))
(defun make-way (variable point state)
  "Saves or moves the variable's rival now, if the call ahead would have it saved or moved anyway."
  (let* ((rival (rival-of variable point state))
         (wish (and rival (wish-of rival point))))
    (cond ((null rival))
          ((permanent-p rival point) (save rival state))
          ((and wish (not (saved-p rival state)) (not (occupancy wish state)))
           (emit-move state rival (register-of rival state) wish)
           (release rival state)
           (hold rival wish state)))))

(declaim (ftype (function (t point state) place) in-register))
(defun in-register (operand point state)
  "The register that holds a variable or a constant, which is first loaded or made if need be."
  (let ((place (if (local-p operand) (place-of operand state) operand)))
    (if (and (place-p place) (eq (place-kind place) :x))
        place
        (let ((register (free-register (and (local-p operand) operand) point state)))
          (emit state (if place `(build nil ,register ,place) `(new nil ,register ,register)))
          (make-place :x (place-number register) (place-variable register))))))

(declaim (ftype (function (list fixnum state) t) move-at-once))
(defun move-at-once (moves spare state)
  "Emits moves (from to status variable) so that each reads its source before another writes there."
  (labels ((move (move)
             (setf (third move) :waiting)
             (dolist (reader moves)
               (when (eql (first reader) (second move))
                 (case (third reader)
                   ((nil) (move reader))
                   (:waiting (emit-move state (fourth reader) (first reader) spare)
                    (setf (first reader) spare)))))
             (emit-move state (fourth move) (first move) (second move))
             (setf (third move) :done)))
    (dolist (move moves)
      (unless (third move) (move move)))))

(declaim (ftype (function (list integer state) t) load-registers))
(defun load-registers (targets permanent state)
  "Puts each operand of TARGETS, a list of (operand . register), in its register.
A new variable is also saved if it is in the set PERMANENT."
  (let ((moves '()) (loads '()) (made '()))
    (loop for target in targets
          for (operand . to) = target
          for from = (and (local-p operand) (register-of operand state))
          do (cond ((eql from to))
                   ((and from (not (saved-p operand state)))
                    (push (list from to nil operand) moves))
                   (t (push target loads))))
    (when moves (move-at-once (nreverse moves) (spare-register state targets) state))
    (loop for (operand . to) in (nreverse loads)
          for register = (make-place :x to (and (local-p operand) operand) t)
          do (emit state
                   (cond ((not (local-p operand)) `(build nil ,register ,operand))
                         ((saved-p operand state)
                          `(build nil ,register ,(make-place :y (local-slot operand) operand)))
                         ((assoc operand made)
                          `(build nil ,register
                                  ,(make-place :x (cdr (assoc operand made)) operand)))
                         ((in-set-p operand permanent)
                          `(new nil ,(fill-slot operand state) ,register))
                         (t (push (cons operand to) made)
                            `(new nil ,register ,register)))))))
