;;;; Variable classification walks a clause backwards, and notes at each goal which variables are
;;;; still needed. One that is needed after a call is permanent: it must be in a slot by then.
;;;; Any other is temporary. Last calls are marked first, since nothing is needed after them.
;;;;
;;;;   A1 = [H|T], q(T, U), r(H, U)
;;;;
;;;;   A1{temp} = [H{perm,first}|T{temp,first}], q(T{temp}, U{perm,first}), r(H{perm}, U{perm})

(in-package #:fido.compiler)

(deftype exit ()
  "How control gets to the end of some goals: never, with no call, or perhaps through calls."
  '(member :never :directly :by-calls))

(defstruct (point (:copier nil) (:predicate nil))
  "A goal, and what is known of the time after it. A construct has paths for its parts."
  (goal '() :type list)
  (live 0 :type integer)                ; the variables that occur later
  (wishes '() :type list)               ; (variable . register) for the next call's arguments
  (ahead nil :type (or null point))     ; that call, if no test or construct comes first
  (exit :directly :type exit)
  (joined 0 :type integer))             ; the variables in those parts that reach the end

(defstruct (path (:copier nil) (:predicate nil))
  "A list of points, and what is known of the time before them."
  (points '() :type list)
  (live 0 :type integer)
  (wishes '() :type list)
  (exit :directly :type exit)
  (variables 0 :type integer))

(declaim (ftype (function (list) list) with-last-calls))
(defun with-last-calls (goals)
  "Goals that end a clause, with each way through them leaving the procedure."
  (let ((last (first (last goals))))
    (append (butlast goals)
            (case (first last)
              ((nil) '((proceed)))
              ((fail next) (list last))
              (call `((execute ,@(rest last))))
              (or (list (map-parts #'with-last-calls last)))
              (branch `((branch ,(second last) ,@(mapcar #'with-last-calls (cddr last)))))
              (t `(,last (proceed)))))))

(declaim (ftype (function (exit exit) exit) exit-of-both exit-of-either))
(defun exit-of-both (a b)
  (if (or (eq a :never) (eq b :never)) :never (exit-of-either a b)))

(defun exit-of-either (a b)
  (cond ((eq a :never) b)
        ((eq b :by-calls) b)
        (t a)))

(declaim (ftype (function (list list) list) merged-wishes))
(defun merged-wishes (first second)
  (if (eq first second)
      first
      (append first (loop for wish in second
                          unless (or (assoc (car wish) first) (rassoc (cdr wish) first))
                            collect wish))))

(declaim (ftype (function (list list) list) wishes-before))
(defun wishes-before (goal wishes)
  (destructuring-bind (operator &optional detail &rest terms) goal
    (declare (ignore detail))
    (case operator
      ((call execute) (loop for argument in terms
                            for register from 1
                            when (local-p argument) collect (cons argument register)))
      ((proceed fail next) '())
      (t (let ((wish (and (eq operator 'build) (local-p (second terms))
                          (assoc (first terms) wishes))))
           ;; A variable that is only copied had best be made where its copy should be.
           (if (and wish (not (assoc (second terms) wishes)))
               (acons (second terms) (cdr wish) (remove wish wishes))
               wishes))))))

(declaim (ftype (function (list integer list integer) path) classify-goals))

(declaim (ftype (function (point path integer) t) classify-goal classify-construct))
(defun classify-goal (point path live-on-failure)
  "Changes PATH to tell of the time before the point."
  (let* ((goal (point-goal point)) (variables (variable-set goal)))
    (setf (point-exit point) (case (first goal)
                               ((execute proceed fail next) :never)
                               (call :by-calls)
                               (t :directly))
          (path-live path) (logior variables
                                   (if (eq (point-exit point) :never) 0 (path-live path))
                                   (case (first goal) ((test fail) live-on-failure) (t 0)))
          (path-wishes path) (wishes-before goal (path-wishes path))
          (path-variables path) (logior variables (path-variables path)))))

(defun classify-construct (point path live-on-failure)
  (flet ((part (goals)
           (classify-goals goals (point-live point) (point-wishes point) live-on-failure))
         (add-way (start end)
           (let ((exit (exit-of-both (path-exit start) (path-exit end)))
                 (variables (logior (path-variables start) (path-variables end))))
             (setf (path-live path) (logior (path-live path) (path-live start))
                   (path-wishes path) (merged-wishes (path-wishes path) (path-wishes start))
                   (path-variables path) (logior (path-variables path) variables)
                   (point-exit point) (exit-of-either (point-exit point) exit))
             (unless (eq exit :never)
               (setf (point-joined point) (logior (point-joined point) variables))))))
    (setf (path-live path) 0 (path-wishes path) '() (point-exit point) :never)
    (destructuring-bind (operator &rest parts) (point-goal point)
      (if (eq operator 'or)
          (dolist (way (rest (setf (point-goal point) (map-parts #'part (point-goal point)))))
            (add-way way way))
          (let* ((then (part (second parts)))
                 (else (part (third parts)))
                 (tests (classify-goals (first parts) (path-live then) (path-wishes then)
                                        (path-live else))))
            (add-way tests then)
            (add-way else else)
            (setf (point-goal point) (list 'branch tests then else)))))))

(defun classify-goals (goals live wishes live-on-failure)
  "The path for goals. A test among them that fails goes to where LIVE-ON-FAILURE is needed."
  (let ((path (make-path :live live :wishes wishes)) (ahead nil))
    (dolist (goal (reverse goals) path)
      (when (member (first goal) '(or branch test fail)) (setf ahead nil))
      (let ((point (make-point :goal goal :live (path-live path) :wishes (path-wishes path)
                               :ahead ahead)))
        (if (construct-p goal)
            (classify-construct point path live-on-failure)
            (classify-goal point path live-on-failure))
        (when (member (first goal) '(call execute)) (setf ahead point))
        (setf (path-exit path) (exit-of-both (point-exit point) (path-exit path)))
        (push point (path-points path))))))

(declaim (ftype (function (clause) t) classify-clause))
(defun classify-clause (clause)
  (setf (clause-path clause) (classify-goals (with-last-calls (clause-goals clause)) 0 '() 0)))
