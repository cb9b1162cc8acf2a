;;;; Drawing a band: some of a run's columns side by side, with their axes and their answers.

(in-package #:fido.plots)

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
