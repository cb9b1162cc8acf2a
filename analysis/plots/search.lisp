;;;; The plot of section 10.1 of the thesis, and the variants that its section 10.2 wishes for.
;;;;
;;;; Each step adds to a column, and each fail starts the next one, so area is work. A column that
;;;; stands for several is as wide as they, and as high as their mean.

(in-package #:fido.plots)

;;; Colours

(declaim (type list *palette* *shades*))
(defparameter *palette*
  '(#x0072B2 #xE69F00 #x009E73 #xD62728 #x9467BD #x56B4E9 #x8C564B #xE377C2 #x9AB520))
(defparameter *shades*
  '(("removed no value" #xF4B6A8) ("1 value" #xA9CCEB) ("2 or 3" #x5C9FD6) ("4 to 7" #x2166AC)
    ("8 or more" #x08204B)))

(declaim (ftype (function (list) list) constraint-colours))
(defun constraint-colours (runs)
  "An alist from the texts of the busiest constraints to colours."
  (let ((rows (loop for run in runs
                    append (loop for (nil row) across (run-inks run) when row collect row))))
    (mapcar #'cons
            (remove-duplicates (mapcar (lambda (row) (getf row :constraint))
                                       (stable-sort rows #'busier-p))
                               :test #'string= :from-end t)
            *palette*)))

(declaim (ftype (function (run keyword list) vector) ink-colours))
(defun ink-colours (run kind colours)
  "A colour for each ink, or NIL where the shade decides it."
  (map 'vector
       (lambda (ink)
         (destructuring-bind (action &optional row) ink
           (cond ((member kind '(:search :depth)) (action-colour action))
                 ((and (null row) (member action '(:call :exception))) +light+)
                 ((eq kind :pruning) nil)
                 ((cdr (assoc (getf row :constraint) colours :test #'equal)))
                 (t +grey+))))
       (run-inks run)))

(declaim (ftype (function (keyword list) list) search-legend))
(defun search-legend (kind colours)
  (loop for (text colour)
          in (append (case kind
                       (:pruning (cons (list "calls" +light+) *shades*))
                       (:constraints
                        (append (loop for (text . colour) in colours collect (list text colour))
                                (and (= (length colours) (length *palette*))
                                     (list (list "other constraints" +grey+)))
                                (list (list "calls" +light+))))
                       (t (loop for action in '(:call :forward :lookahead :exception)
                                for text in '("call, proceed or choice" "forward" "lookahead"
                                              "exception")
                                collect (list text (action-colour action)))))
                     (and (eq kind :depth) (list (list "choices in force" +pale+)))
                     (list (list "answer" (action-colour :answer))))
        collect (list text :box :fill colour)))

(declaim (ftype (function (column vector) list) ordered-segments summed-segments))
(defun ordered-segments (column inks)
  "The column from the bottom up, as (COLOUR . STEPS)."
  (let ((segments '()))
    (loop for (ink shade count) on (column-strokes column) by #'cdddr
          for colour = (or (aref inks ink) (second (nth shade *shades*)))
          do (if (eql colour (car (first segments)))
                 (incf (cdr (first segments)) count)
                 (push (cons colour count) segments)))
    (nreverse segments)))

(defun summed-segments (column inks)
  "The same with one segment a colour."
  (let ((segments '()) (shaded 0))
    (loop for count in (column-inks column)
          for colour across inks
          for segment = (assoc colour segments)
          do (cond ((null colour) (incf shaded count))
                   (segment (incf (cdr segment) count))
                   (t (push (cons colour count) segments))))
    (revappend segments
               (and (plusp shaded)
                    (loop for (nil colour) in *shades*
                          for count in (cons (max 0 (- shaded (reduce #'+ (column-shades column))))
                                             (column-shades column))
                          collect (cons colour count))))))

;;; Columns

(defstruct (band (:copier nil))
  "A strip of the page that shows some of a run's columns."
  (columns '() :type list)
  (start 0 :type integer)  ; the fails before its first column
  (extent 1 :type real)    ; the fails that its width stands for
  (ceiling 1 :type real)   ; the steps, or the depth, that its height stands for
  (top 0 :type real)
  (bottom 0 :type real)
  (inks #() :type vector)
  (by-depth nil :type boolean)
  (numbered t :type boolean)) ; along its base

(defconstant +axis+ 92 "Where the columns begin.")

(declaim (ftype (function (column) real) column-steps))
(defun column-steps (column)
  (/ (float (reduce #'+ (column-inks column))) (column-width column)))

(declaim (ftype (function (list) real) total-width step-ceiling))
(defun total-width (columns)
  (reduce #'+ columns :key #'column-width))

(defun step-ceiling (runs)
  "The height to scale to. A few columns that dwarf the rest, as setting up does, are cut short."
  (let* ((tallest (loop for run in runs
                        maximize (reduce #'max (run-columns run) :key #'column-steps
                                                                 :initial-value 1)))
         (later (sort (loop for run in runs append (mapcar #'column-steps (rest (run-columns run))))
                      #'>))
         (tall (and (>= (length later) 7) (nth (floor (length later) 30) later))))
    (if (and tall (plusp tall) (> tallest (* 4 tall))) (* 2 tall) (* 1.08 tallest))))

(declaim (ftype (function (band real) real) band-y))
(defun band-y (band level)
  (- (band-bottom band)
     (* (- (band-bottom band) (band-top band)) (min 1 (/ (float level) (band-ceiling band))))))

(declaim (ftype (function (page band column real real real real) null) draw-stack))
(defun draw-stack (page band column x width bottom top)
  "Fills a box with the column's steps: in their order if that can be seen, and else by colour."
  (let* ((scale (/ (- bottom top) (max 1 (reduce #'+ (column-inks column)))))
         (segments (or (and (> scale 0.3) (ordered-segments column (band-inks band)))
                       (summed-segments column (band-inks band))))
         (y bottom))
    (loop for (colour . count) in segments
          for height = (* scale count)
          do (decf y height)
          when (> height 0.02) ; each reaches under the next, so that no seam shows
            do (let ((overlap (min 0.5 (max 0 (- y top)))))
                 (draw-box page x (- y overlap) width (+ height overlap) :fill colour)))))

(declaim (ftype (function (page band column real real) null) draw-by-steps draw-by-depth))
(defun draw-by-steps (page band column x width)
  (let ((top (band-y band (column-steps column))))
    (draw-stack page band column x width (band-bottom band) top)
    (when (> (column-steps column) (* 1.001 (band-ceiling band)))
      (draw-line page (list (- x 1) (+ top 12) (+ x width 1) (+ top 8))
                 :stroke +white+ :weight 4))))

(defun draw-by-depth (page band column x width)
  "A stretch of search hangs between the depth that it returned to and the depth where it failed."
  (let ((bottom (band-y band (max 0 (1- (column-low column)))))
        (top (band-y band (max 1/4 (column-depth column))))
        (highest (band-y band (column-high column))))
    (when (< highest top)
      (draw-box page x highest width (- top highest) :fill +light+))
    (draw-box page x bottom width (- (band-bottom band) bottom) :fill +pale+)
    (draw-stack page band column x width bottom (min top (1- bottom)))))

(declaim (ftype (function (band function) null) map-columns))
(defun map-columns (band function)
  "Calls the function on each column, its left edge and its width."
  (loop with scale = (/ (float (- +right+ +axis+)) (band-extent band))
        for column in (band-columns band)
        for x = +axis+ then next
        for width = (* scale (column-width column))
        for next = (+ x width)
        do (funcall function column x (if (> width 3.5) (* width 0.86) (+ width 0.3)))))

(declaim (ftype (function (page band) null) draw-axes draw-beams draw-cut-heights draw-band))
(defun draw-axes (page band)
  (dolist (level (ticks 0 (band-ceiling band)
                        (max 2.5 (/ (- (band-bottom band) (band-top band)) 40))))
    (let ((y (band-y band level)))
      (draw-line page (list +axis+ y +right+ y) :stroke +pale+ :weight 0.7)
      (draw-text page (- +axis+ 6) (+ y 4) (with-commas level) :anchor :end :size 11 :fill +grey+)))
  (dolist (fails (ticks (band-start band) (+ (band-start band) (band-extent band)) 9))
    (let ((x (+ +axis+ (/ (* (- fails (band-start band)) (- +right+ +axis+)) (band-extent band))))
          (y (band-bottom band)))
      (draw-line page (list x y x (+ y 4)) :stroke +grey+ :weight 0.7)
      (when (band-numbered band)
        (draw-text page x (+ y 15) (with-commas fails) :anchor :middle :size 11 :fill +grey+)))))

(defun draw-beams (page band)
  "Where columns are merged, those with fewer answers get a paler beam."
  (let ((most (reduce #'max (band-columns band) :key #'column-answers :initial-value 1)))
    (map-columns band
                 (lambda (column x width)
                   (when (plusp (column-answers column))
                     (draw-box page x (- (band-top band) 4) (max width 1.5)
                               (+ (- (band-bottom band) (band-top band)) 4)
                               :fill (blend +white+ (action-colour :answer)
                                            (+ 1/4 (* 3/4 (/ (column-answers column) most))))))))))

(defun draw-cut-heights (page band)
  (let ((free 0))
    (map-columns band
                 (lambda (column x width)
                   (let ((text (with-commas (column-steps column))))
                     (when (and (> (column-steps column) (* 1.001 (band-ceiling band))) (> x free))
                       (draw-text page (+ x width 3) (+ (band-top band) 9) text :size 10)
                       (setf free (+ x width 6 (text-width text 10)))))))))

(defun draw-band (page band)
  (draw-axes page band)
  (draw-beams page band)
  (map-columns band (lambda (column x width)
                      (if (band-by-depth band)
                          (draw-by-depth page band column x width)
                          (draw-by-steps page band column x width))))
  (unless (band-by-depth band)
    (draw-cut-heights page band))
  (draw-line page (list +axis+ (band-bottom band) +right+ (band-bottom band)) :stroke +grey+))

;;; Pages

(declaim (ftype (function (list) list) wrap-columns))
(defun wrap-columns (columns)
  "Splits many single columns into lines, which read from the top down."
  (let* ((count (length columns))
         (lines (if (= count (total-width columns)) (clamp 1 (ceiling count 240) 3) 1))
         (each (max 1 (ceiling count lines))))
    (loop for start below (max count 1) by each
          collect (subseq columns start (min count (+ start each))))))

(declaim (ftype (function (page list keyword list) null) finish-search-page))
(defun finish-search-page (page columns kind colours)
  (let ((merged (> (total-width columns) (length columns))))
    (draw-text page (+ +left+ 2) (/ (+ +top+ +bottom+ -30) 2)
               (if (eq kind :depth)
                   (if merged "depth: mean, and greatest in grey" "depth in choices")
                   (if merged "mean steps between fails" "steps between fails"))
               :upright t :anchor :middle :size 13 :fill +grey+))
  (draw-text page (/ (+ +axis+ +right+) 2) (- +bottom+ 2) "fails" :anchor :middle :size 13
             :fill +grey+)
  (draw-legend page (search-legend kind colours)))

(declaim (ftype (function (list keyword) real) height-scale))
(defun height-scale (runs kind)
  (if (eq kind :depth)
      (* 1.08 (loop for run in runs
                    maximize (reduce #'max (run-columns run) :key #'column-high :initial-value 1)))
      (step-ceiling runs)))

(declaim (ftype (function (run keyword string) page) search-page))
(defun search-page (run kind title)
  (let* ((page (titled-page title (counts-text run)))
         (colours (constraint-colours (list run)))
         (lines (wrap-columns (run-columns run)))
         (extent (max 1 (total-width (first lines))))
         (room (/ (- +bottom+ +top+ 4) (length lines))))
    (loop for columns in lines
          for start from 0 by extent
          for top from +top+ by room
          do (draw-band page (make-band :columns columns :start start :extent extent
                                        :ceiling (height-scale (list run) kind)
                                        :top top :bottom (+ top room -30)
                                        :inks (ink-colours run kind colours)
                                        :by-depth (eq kind :depth))))
    (finish-search-page page (run-columns run) kind colours)
    page))

(defconstant +runs-a-page+ 6)

(declaim (ftype (function (list keyword string) list) comparison-pages))
(defun comparison-pages (runs kind title)
  "Several runs, one below the other, all at one scale."
  (let* ((all (loop for run in runs append (run-columns run)))
         (colours (constraint-colours runs))
         (extent (loop for run in runs maximize (max 1 (total-width (run-columns run)))))
         (ceiling (height-scale runs kind))
         (each (ceiling (length runs) (ceiling (length runs) +runs-a-page+)))
         (room (/ (- +bottom+ +top+ 18) each)))
    (loop for rest on runs by (lambda (rest) (nthcdr each rest))
          for page = (titled-page title (format nil "~D runs at one scale" (length runs)))
          do (loop for run in rest
                   for top from (- +top+ 6) by room
                   for n from 1 to each
                   do (let ((counts (counts-text run)))
                        (draw-text page +right+ (+ top 12) counts
                                   :anchor :end :size 12 :fill +grey+)
                        (draw-text page +axis+ (+ top 12)
                                   (fit-text (run-title run)
                                             (- +right+ +axis+ 12 (text-width counts 12)) 13 t)
                                   :size 13 :bold t))
                      (draw-band page (make-band :columns (run-columns run) :extent extent
                                                 :ceiling ceiling :top (+ top 21)
                                                 :bottom (+ top room -6)
                                                 :numbered (or (= n each) (null (nthcdr n rest)))
                                                 :inks (ink-colours run kind colours)
                                                 :by-depth (eq kind :depth))))
             (finish-search-page page all kind colours)
          collect page)))
