;;;; The screen of one step: its clause, its instruction among the others, the registers, the
;;;; sentence, and what changed.

(in-package #:fido.views)

(defconstant +code-width+ 43)

(declaim (ftype (function (t t) t) indexing-p))
(defun indexing-p (point next)
  "Whether an instruction belongs to no clause, and leads on within its procedure."
  (and (point-line point) (point-line next)
       (null (line-clause (point-line point)))
       (eq (point-listing point) (point-listing next))))

(declaim (ftype (function (list) t) step-place))
(defun step-place (snapshot)
  "The point or the site whose source goes with a step."
  (let* ((event (snapshot-event snapshot))
         (site (delay-site (delay-at (event-delay event) snapshot))))
    (case (event-kind event)
      ((:start :backtrack :catch) (pointer :p snapshot))
      ((:instruction :throw :uncaught) (if (indexing-p (event-point event) (pointer :p snapshot))
                                           (pointer :p snapshot)
                                           (event-point event)))
      (t site))))

(declaim (ftype (function (list) string) step-title))
(defun step-title (snapshot)
  (let* ((event (snapshot-event snapshot))
         (line (point-line (event-point event))))
    (case (event-kind event)
      (:instruction (if line
                        (format nil "~A~@[, clause ~D~]"
                                (listing-name (point-listing (event-point event)))
                                (and (line-source line) (source-file (line-source line))
                                     (line-clause line)))
                        (point-text (event-point event))))
      (:exhausted "no more answers")
      (t (string-downcase (event-kind event))))))

(declaim (ftype (function (list) string) heading))
(defun heading (snapshot)
  (let* ((place (step-place snapshot))
         (source (source-at place))
         (left (clipped (format nil "-- step ~D: ~A " (snapshot-number snapshot)
                                (step-title snapshot))
                        50))
         (file (and source (source-file source) (place-text place)))
         (right (if file (format nil " ~A --" (subseq file (max 0 (- (length file) 24)))) "")))
    (paint :strong
           (clipped (format nil "~A~V,,,'-@A" left (- +width+ (length left)) right) +width+))))

(declaim (ftype (function (t) list) source-excerpt))
(defun source-excerpt (place)
  "Up to five lines of the clause, about its goal."
  (multiple-value-bind (source goal) (source-at place)
    (when source
      (let* ((lines (source-lines source))
             (skip (max 0 (min (- (or goal 0) (source-start source) 2) (- (length lines) 5)))))
        (loop for text in (nthcdr skip lines)
              for number from (+ (source-start source) skip)
              for marked = (and (eql number goal) (rest lines))
              for line = (clipped (format nil "~:[~7@T~*~*~;~6D~:[ ~;>~]~]~A"
                                          (source-file source) number marked
                                          (format nil " ~A" text))
                                  +width+)
              repeat 5
              collect (if marked (paint :code line) line))))))

(declaim (ftype (function (list t) string) register-text))
(defun register-text (register new)
  (clipped (format nil " ~:[ ~;*~]~A" new (row-text (field-row register) '(4 9)))
           (- +width+ +code-width+)))

(declaim (ftype (function (list list) list) code-and-registers))
(defun code-and-registers (before after)
  (let* ((point (shown-point after))
         (length (length (listing-lines (point-listing point))))
         (start (max 0 (min (- (point-index point) 2) (- length 5))))
         (changed (and before (changed-registers before after)))
         (named (mapcar #'cdr (operands-of '(:x-in :x-out) after)))
         (registers (loop for register in (snapshot-registers after)
                          for count from 0
                          when (or (< count 5) (member (field-label register) named))
                            collect register)))
    (loop for index from start
          for (text ran) = (and (< index (min length (+ start 5)))
                                (multiple-value-list (instruction-line point index after)))
          for register = (and (<= (length text) +code-width+) (pop registers))
          for left = (padded (or text "") +code-width+)
          for right = (and register (register-text register (member register changed)))
          while (or text register)
          if register
            collect (format nil "~A~A" (if ran (paint :code left) left)
                            (if (member register changed) (paint :new right) right))
          else
            append (folded-instruction text ran))))

(declaim (ftype (function (list) text) definition-text))
(defun definition-text (snapshot)
  (let ((event (snapshot-event snapshot)))
    (and (event-effect event)
         (format nil "~A: ~A" (point-name (event-point event)) (effect-text snapshot)))))

(declaim (ftype (function (list list) list) change-lines step-lines))
(defun change-lines (before after)
  (let* ((rows (change-rows before after))
         (pointers (format nil "~{~A~^,  ~}" (pointer-changes before after)))
         (woken (and (not (equal (snapshot-wake after) (snapshot-wake before)))
                     (loop for address in (snapshot-wake after)
                           repeat 20
                           collect (delay-goal (delay-at address after))))))
    (table-lines `(,@(subseq rows 0 (min 8 (length rows)))
                   ,@(and (nthcdr 8 rows) `(("" ,(format nil "and ~D more" (- (length rows) 8)))))
                   ,@(and woken `(("wake list" ,(format nil "~{~A~^, ~}" woken))))
                   ,@(and (string/= pointers "") (mapcar #'list (wrapped pointers (- +width+ 2)))))
                 '(11 14))))

(defun step-lines (before after)
  "BEFORE is NIL if the machine before the step was not recorded."
  (let* ((place (step-place after))
         (kind (snapshot-kind after))
         (style (cond ((or (flag-p :failed after) (member kind '(:throw :uncaught))) :bad)
                      ((eq kind :answer) :good)
                      (t :strong))))
    `(,(heading after)
      ,@(source-excerpt place)
      ,@(and (point-line place) (member kind '(:start :instruction :backtrack))
             `("" ,@(code-and-registers before after)))
      ,@(and (or (point-line place) (source-at place)) '(""))
      ,@(loop for line in (and (definition-text after) (wrapped (definition-text after)))
              collect (paint :faint line))
      ,@(loop for line in (wrapped (sentence before after)) collect (paint style line))
      ,@(and (eq kind :pivot) (tableau-lines after nil))
      ,@(loop for line in (and before (not (eq kind :exhausted)) (change-lines before after))
              collect (paint :new line)))))
