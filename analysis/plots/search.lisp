;;;; The plot of section 10.1 of the thesis, and the variants that its section 10.2 wishes for.
;;;;
;;;; Each step adds to a column, and each fail starts the next one, so area is work. A column that
;;;; stands for several is as wide as they, and as high as their mean.

(in-package #:fido.plots)

;;; Colours

(declaim (type list *palette* *shades*))
(defparameter *palette*
  '(#x0B5394 #xF0A030 #x2A1650 #x1E9E80 #x9CCBF0 #xB2452F #x6B2A12 #xC77CB8 #xD8E070)
  "No two are equally light, and the first are the furthest apart.")
(defparameter *shades*
  '(("removed no value" #xFBC9A8) ("1 value" #x7FB2E0) ("2 or 3" #x4285C8) ("4 to 7" #x1C5598)
    ("8 or more" #x08204B)))
(defconstant +call-grey+ #xE0E0E0 "Calls, where they are not the point.")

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
                 ((and (null row) (member action '(:call :exception))) +call-grey+)
                 ((eq kind :pruning) nil)
                 ((cdr (assoc (getf row :constraint) colours :test #'equal)))
                 (t +grey+))))
       (run-inks run)))

(declaim (ftype (function (keyword list) list) search-legend))
(defun search-legend (kind colours)
  (loop for (text colour)
          in (append (case kind
                       (:pruning (cons (list "calls" +call-grey+) *shades*))
                       (:constraints
                        (append (loop for (text . colour) in colours collect (list text colour))
                                (and (= (length colours) (length *palette*))
                                     (list (list "other constraints" +grey+)))
                                (list (list "calls" +call-grey+))))
                       (t (loop for action in '(:call :forward :lookahead :exception)
                                collect (list (if (eq action :call)
                                                  "call, proceed or choice"
                                                  (action-name action))
                                              (action-colour action)))))
                     (and (eq kind :depth) (list (list "choices in force" +pale+)))
                     (list (list "answer" (action-colour :answer))))
        collect (list text :box :fill colour :stroke +grey+ :weight 0.3)))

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
  (left 0 :type real) (top 0 :type real) (right 0 :type real) (bottom 0 :type real)
  (inks #() :type vector)
  (by-depth nil :type boolean)
  (numbered t :type boolean)) ; along its base

(declaim (ftype (function (band) real) band-width))
(defun band-width (band)
  (- (band-right band) (band-left band)))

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
  (loop with scale = (/ (float (band-width band)) (band-extent band))
        for column in (band-columns band)
        for x = (band-left band) then next
        for width = (* scale (column-width column))
        for next = (+ x width)
        do (funcall function column x (if (> width 3.5) (* width 0.86) (+ width 0.3)))))

(declaim (ftype (function (page band) null) draw-axes draw-beams draw-cut-heights draw-band))
(defun draw-axes (page band)
  (with-accessors ((left band-left) (bottom band-bottom) (start band-start) (extent band-extent))
      band
    (dolist (level (ticks 0 (band-ceiling band) (clamp 1.5 (/ (- bottom (band-top band)) 24) 10)))
      (let ((y (band-y band level)))
        (draw-line page (list left y (band-right band) y) :stroke +pale+ :weight 0.7)
        (draw-text page (- left 5) (+ y 4) (with-commas level) :anchor :end :size 11 :fill +grey+)))
    (loop with room = (text-width (with-commas (+ start extent)) 11)
          for fails in (ticks start (+ start extent) (min 9 (/ (band-width band) (+ room 22))))
          for x = (+ left (/ (* (- fails start) (band-width band)) extent))
          do (draw-line page (list x bottom x (+ bottom 4)) :stroke +grey+ :weight 0.7)
             (when (band-numbered band)
               (draw-text page (min x (- (page-width page) (/ room 2) 1)) (+ bottom 15)
                          (with-commas fails) :anchor :middle :size 11 :fill +grey+)))))

(defun draw-beams (page band)
  "Where columns are merged, those with fewer answers get a paler beam. A cap shows it in grey."
  (let ((most (reduce #'max (band-columns band) :key #'column-answers :initial-value 1)))
    (map-columns band
                 (lambda (column x width)
                   (when (plusp (column-answers column))
                     (draw-box page x (- (band-top band) 4) (max width 1.5)
                               (+ (- (band-bottom band) (band-top band)) 4)
                               :fill (blend +white+ (action-colour :answer)
                                            (+ 1/4 (* 3/4 (/ (column-answers column) most)))))
                     (draw-box page x (- (band-top band) 5) (max width 1.5) 2.5 :fill +grey+))))))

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
  (draw-line page (list (band-left band) (band-bottom band) (band-right band) (band-bottom band))
             :stroke +grey+))

;;; Pages

(declaim (ftype (function (list fixnum) list) wrap-columns))
(defun wrap-columns (columns most)
  "Splits many single columns into at most so many lines, which read from the top down."
  (let* ((count (length columns))
         (lines (if (= count (total-width columns)) (clamp 1 (ceiling count 240) most) 1))
         (each (max 1 (ceiling count lines))))
    (loop for start below (max count 1) by each
          collect (subseq columns start (min count (+ start each))))))

(declaim (ftype (function (list keyword) real) height-scale))
(defun height-scale (runs kind)
  (if (eq kind :depth)
      (* 1.08 (loop for run in runs
                    maximize (reduce #'max (run-columns run) :key #'column-high :initial-value 1)))
      (step-ceiling runs)))

(declaim (ftype (function (list keyword string string &optional t) sheet) axes-page))
(defun axes-page (runs kind title subtitle &optional height)
  "A page with the names of the axes. Its edges leave room for those, and for the levels."
  (let ((page (titled-page title subtitle :legend (search-legend kind (constraint-colours runs))
                                          :height height))
        (merged (loop for run in runs
                      thereis (> (total-width (run-columns run)) (length (run-columns run)))))
        (size (if (narrow-p) 11 13)))
    (with-edges (left top right bottom) page
      (draw-text page (+ left size -3) (/ (+ top bottom -30) 2)
                 (fit-text (if (eq kind :depth)
                               (if merged "depth: mean, and greatest in grey" "depth in choices")
                               (if merged "mean steps between fails" "steps between fails"))
                           (- bottom top) size)
                 :upright t :anchor :middle :size size :fill +grey+)
      (incf left (+ size 10 (text-width (with-commas (height-scale runs kind)) 11)))
      (draw-text page (/ (+ left right) 2) bottom "fails" :anchor :middle :size size :fill +grey+)
      (decf bottom size))
    page))

(declaim (ftype (function (sheet list run keyword &rest t) null) draw-run))
(defun draw-run (page runs run kind &rest parts)
  "Draws a band at the scale of all the runs. PARTS are the rest of it."
  (draw-band page (apply #'make-band :left (sheet-left page) :right (sheet-right page)
                                     :ceiling (height-scale runs kind) :by-depth (eq kind :depth)
                                     :inks (ink-colours run kind (constraint-colours runs))
                                     parts)))

(declaim (ftype (function (run keyword string) page) search-page))
(defun search-page (run kind title)
  (let* ((page (axes-page (list run) kind title (counts-text run)))
         (height (- (sheet-bottom page) (sheet-top page)))
         (lines (wrap-columns (run-columns run) (clamp 1 (floor height 120) 3)))
         (extent (max 1 (total-width (first lines))))
         (room (/ (+ height 10) (length lines))))
    (loop for columns in lines
          for start from 0 by extent
          for top from (sheet-top page) by room
          do (draw-run page (list run) run kind :columns columns :start start :extent extent
                                                :top (+ top 2) :bottom (+ top room -27)))
    page))

(declaim (ftype (function (sheet run real) null) draw-run-title))
(defun draw-run-title (page run y)
  (let ((counts (if (narrow-p)
                    (format nil "~:D fail~:P" (getf (run-counts run) :fails 0))
                    (counts-text run)))
        (size (if (narrow-p) 11 13)))
    (with-edges (left top right bottom) page
      (draw-text page right y counts :anchor :end :size 11 :fill +grey+)
      (draw-text page left y
                 (fit-text (run-title run) (- right left 12 (text-width counts 11)) size t)
                 :size size :bold t))))

(declaim (ftype (function (list keyword string) list) comparison-pages search-pages))
(defun comparison-pages (runs kind title)
  "Several runs, one below the other, all at one scale."
  (flet ((new-page (count)
           (axes-page runs kind title (format nil "~D runs at one scale" (length runs))
                      (+ 30 (* count (max 85 (/ (paper-room) 5)))))))
    (let* ((extent (loop for run in runs maximize (max 1 (total-width (run-columns run)))))
           (most (with-edges (left top right bottom) (new-page 6)
                   (clamp 1 (floor (- bottom top) 65) 6)))
           (each (ceiling (length runs) (ceiling (length runs) most))))
      (loop for rest on runs by (lambda (rest) (nthcdr each rest))
            for page = (new-page each)
            for room = (/ (- (sheet-bottom page) (sheet-top page) 6) each)
            do (loop for run in rest
                     for top from (- (sheet-top page) 6) by room
                     for n from 1 to each
                     do (draw-run-title page run (+ top 12))
                        (draw-run page runs run kind :columns (run-columns run) :extent extent
                                                     :top (+ top 22) :bottom (+ top room -6)
                                                     :numbered (or (= n each)
                                                                   (null (nthcdr n rest)))))
            collect page))))

(defun search-pages (runs kind title)
  (if (rest runs) (comparison-pages runs kind title) (list (search-page (first runs) kind title))))

(defplot (:search :compares t) (runs title) (search-pages runs :search title))
(defplot (:depth :compares t) (runs title) (search-pages runs :depth title))
(defplot (:constraints :compares t) (runs title) (search-pages runs :constraints title))
(defplot (:pruning :compares t) (runs title) (search-pages runs :pruning title))
