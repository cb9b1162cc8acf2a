;;;; A step's memory as a figure: the registers and the stack on the left, the heap and the trail on
;;;; the right, and an arrow for each pointer. One that stays on its side goes round the outside.

(in-package #:fido.views)

(defconstant +row-height+ 15)
(defconstant +drawn-cells+ 150 "Of a larger heap or trail, the youngest.")
(defconstant +drawn-frames+ 12)

(defstruct (figure-row (:conc-name row-) (:copier nil) (:predicate nil))
  "A word; or a title, if it has no contents."
  (label "" :type string)
  (contents nil :type text)
  (meaning "" :type string)
  (place nil :type t)                   ; an address of the heap, or a slot
  (target nil :type t)                  ; likewise
  (changed nil :type t)
  (y 0 :type real))                     ; of its middle

(declaim (ftype (function (t) t) word-aim))
(defun word-aim (value)
  (and (consp value) (or (word-target value) (word-slot value))))

(declaim (ftype (function (list t t) figure-row) field-figure))
(defun field-figure (field place changed)
  (destructuring-bind (label contents meaning) (field-row field)
    (make-figure-row :label label :contents contents :meaning meaning :place place :changed changed
                     :target (word-aim (field-value field)))))

(declaim (ftype (function (string list fixnum function) list) titled-rows))
(defun titled-rows (title items most make-rows)
  (and items
       (cons (make-figure-row :label (format nil "~A~:[~;, in part~]" title (nthcdr most items)))
             (mapcan make-rows (last items most)))))

(declaim (ftype (function (list list) list) left-rows right-rows))
(defun left-rows (before after)
  (let ((registers (and before (changed-registers before after)))
        (frames (and before (changed-frames before after))))
    (append (titled-rows "Registers" (snapshot-registers after) +drawn-cells+
                         (lambda (field) (list (field-figure field nil (member field registers)))))
            (loop for frame in (last (snapshot-stack after) +drawn-frames+)
                  for change = (rassoc frame frames)
                  for changed = (and change (changed-fields (frame-fields (car change))
                                                            (frame-fields frame)))
                  for marks = (marks (frame-address frame) '(:e :b) after)
                  collect (make-figure-row :label (format nil "~D: ~A~:[ (~A)~;~]"
                                                          (frame-address frame) (frame-title frame)
                                                          (string= marks "") marks)
                                           :place (list (frame-address frame)))
                  append (loop with slots = (slot-fields frame)
                               for field in (frame-fields frame)
                               collect (field-figure field (car (rassoc field slots))
                                                     (member field changed)))))))

(defun right-rows (before after)
  (let ((changes (and before (changed-cells before after))))
    (append (titled-rows "Heap" (snapshot-heap after) +drawn-cells+
                         (lambda (cell)
                           (list (make-figure-row :label (value-text (cell-address cell))
                                                  :contents (cell-contents cell)
                                                  :meaning (cell-meaning cell after)
                                                  :place (cell-address cell)
                                                  :target (word-aim (cell-word cell))
                                                  :changed (rassoc cell changes)))))
            (titled-rows "Trail" (snapshot-trail after) +drawn-cells+
                         (lambda (entry)
                           (destructuring-bind (number place meaning) (entry-row entry after)
                             (list (make-figure-row
                                    :label number :contents place :meaning meaning
                                    :changed (and before (>= (entry-number entry)
                                                             (pointer :tr before)))))))))))

(declaim (ftype (function (list real) real) place-rows))
(defun place-rows (rows top)
  "Returns where they end."
  (dolist (row rows top)
    (unless (or (row-contents row) (eq row (first rows))) (incf top 6))
    (setf (row-y row) (+ top (/ +row-height+ 2)))
    (incf top +row-height+)))

(declaim (ftype (function (t list real real) null) draw-rows))
(defun draw-rows (page rows left right)
  "A box holds a word's label and contents, and what that stands for if there is room."
  (flet ((widest (reader)
           (loop for row in rows
                 when (row-contents row)
                   maximize (fido.drawing:text-width (funcall reader row) 10) into most
                 finally (return (or most 0))))
         (text (x y text end &rest style)
           (when (> (- end x) 16)
             (apply #'fido.drawing:draw-text page x (+ y 3.5)
                    (fido.drawing:fit-text text (- end x) 10 (getf style :bold)) :size 10 style))))
    (loop with contents = (and rows (+ left 8 (widest #'row-label)))
          with meaning = (and rows (+ contents 8 (widest #'row-contents)))
          for row in rows
          for y = (row-y row)
          do (cond ((row-contents row)
                    (fido.drawing:draw-box page left (- y (/ +row-height+ 2)) (- right left)
                                           +row-height+ :stroke fido.plots:+grey+ :weight 0.6
                                           :fill (and (row-changed row) #xFFF0A0))
                    (text (+ left 3) y (row-label row) right :fill fido.plots:+grey+)
                    (text contents y (row-contents row) (- right 1))
                    (text meaning y (row-meaning row) (- right 2) :fill fido.plots:+grey+))
                   (t (text left y (row-label row) (+ right 28) :bold t))))))

(declaim (ftype (function (t list) (or null figure-row)) row-at))
(defun row-at (place rows)
  (find place rows :key #'row-place :test #'equal))

(declaim (ftype (function (list) list) pointers-within))
(defun pointers-within (rows)
  "A list of (FROM TO LANE), from 1. Short ones get the inner lanes, and those to one word share."
  (loop with placed = '()
        for (from . to) in (stable-sort (loop for row in rows
                                              for target = (and (row-target row)
                                                                (row-at (row-target row) rows))
                                              when target collect (cons (row-y row) (row-y target)))
                                        #'< :key (lambda (ends) (abs (- (car ends) (cdr ends)))))
        do (flet ((taken-p (lane)
                    (loop for (start end other) in placed
                          thereis (and (= other lane) (/= end to)
                                       (<= (min start end) (max from to))
                                       (<= (min from to) (max start end))))))
             (push (list from to (loop for lane from 1 unless (taken-p lane) return lane)) placed))
        finally (return placed)))

(declaim (ftype (function (list) real) lanes-width))
(defun lanes-width (pointers)
  (if pointers (min 50 (+ 8 (* 5 (reduce #'max pointers :key #'third)))) 0))

(declaim (ftype (function (t list real (member -1 1)) null) draw-lanes))
(defun draw-lanes (page pointers edge way)
  "An arrow leaves its word below the middle and arrives above it, so a variable shows a loop."
  (loop with pitch = (/ (- (lanes-width pointers) 8)
                        (reduce #'max pointers :key #'third :initial-value 1))
        for (from to lane) in pointers
        for x = (+ edge (* way (+ 6 (* pitch lane))))
        do (fido.drawing:draw-arrow page
                                    (list edge (+ from 3) x (+ from 3) x (- to 3) edge (- to 3))
                                    :stroke fido.plots:+blue+ :weight 0.7)))

(declaim (ftype (function (list list text) t) memory-page))
(defun memory-page (before after title)
  "BEFORE may be NIL. What the step has changed is shaded."
  (let* ((lefts (left-rows before after)) (rights (right-rows before after))
         (height (+ 4 (max 15 (place-rows lefts 0) (place-rows rights 0))))
         (page (fido.plots:titled-page
                (or title (format nil "Step ~D: ~A" (snapshot-number after)
                                  (or (step-instruction after) (step-title after))))
                (format nil "~{~A=~A~^, ~}"
                        (loop for (name value) on (snapshot-pointers after) by #'cddr
                              when value collect name and collect (value-text value)))
                :height height)))
    (fido.plots:with-edges (left top right bottom) page
      (when (> height (+ (- bottom top) 0.5))
        (error "The memory needs a higher figure. Give only a width, and it takes what it needs."))
      (place-rows lefts top)
      (place-rows rights top)
      (let* ((inner (pointers-within lefts)) (outer (pointers-within rights))
             (start (+ left (lanes-width inner))) (end (- right (lanes-width outer)))
             (gutter (max 32 (/ (- end start) 7)))
             (width (if lefts (/ (- end start gutter) 2) (- end start))))
        (draw-rows page lefts start (+ start width))
        (draw-rows page rights (- end width) end)
        (draw-lanes page inner start -1)
        (draw-lanes page outer end 1)
        (dolist (row lefts page)
          (let ((target (and (row-target row) (row-at (row-target row) rights))))
            (when target
              (fido.drawing:draw-arrow page (list (+ start width) (row-y row)
                                                  (+ start width 4) (row-y row)
                                                  (- end width 8) (row-y target)
                                                  (- end width) (row-y target))
                                       :stroke fido.plots:+blue+ :weight 0.7))))))))
