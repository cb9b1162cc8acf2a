;;;; The plot of section 10.1 of the thesis, and the variants that its section 10.2 wishes for.
;;;;
;;;; Each step adds to a column, and each fail starts the next one, so area is work. A column that
;;;; stands for several is as wide as they, and as high as their mean.

(in-package #:fido.plots)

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
