;;;; Who was busy when, in a search with workers: a lane for each, with time running to the right.

(in-package #:fido.plots)

(declaim (ftype (function (integer integer integer) (values integer integer)) lane-workers))
(defun lane-workers (lane lanes workers)
  "The first and the last worker of a lane, counted from 1."
  (values (1+ (ceiling (* lane workers) lanes)) (ceiling (* (1+ lane) workers) lanes)))

(declaim (ftype (function (page list real real real real integer) null) draw-busy))
(defun draw-busy (page shares left bottom width height colour)
  "Each share, from 0 to 1, fills so much of the lane's height."
  (draw-box page left (- bottom height) width height :fill +pale+)
  (let ((step (/ width (length shares))))
    (draw-polygon page
                  (append (list left bottom)
                          (loop for share in shares
                                for x from left by step
                                for y = (- bottom (* height (min 1 share)))
                                append (list x y (+ x step) y))
                          (list (+ left width) bottom))
                  :fill colour)))

(declaim (ftype (function (page real real real real) null) draw-milliseconds))
(defun draw-milliseconds (page left right y milliseconds)
  (draw-line page (list left y right y) :stroke +grey+)
  (dolist (tick (ticks 0 milliseconds (/ (- right left) 70)))
    (let ((x (+ left (* (- right left) (/ tick milliseconds)))))
      (draw-line page (list x y x (+ y 4)) :stroke +grey+)
      (draw-text page x (+ y 15) (with-commas tick) :size 11 :anchor :middle)))
  (draw-text page (/ (+ left right) 2) (+ y 29) "milliseconds" :size 11 :anchor :middle))

(declaim (ftype (function (page list list integer integer) null) draw-crew))
(defun draw-crew (page alone lanes workers span)
  (with-edges (edge top far bottom) page
    (let* ((left (+ edge (text-width (format nil "workers ~D" (* 10 workers)) 11) 8))
           (right (- far 14))
           (pitch (min 60 (/ (- bottom top 34) (1+ (length lanes)))))
           (labelled (ceiling 12 pitch)))
      (flet ((lane (row name spans room colour)
               (let ((y (+ top (* pitch (1+ row)))))
                 (draw-busy page (loop for busy in spans collect (/ busy (float room)))
                            left y (- right left) (* 0.85 pitch) colour)
                 (when (zerop (mod row labelled))
                   (draw-text page (- left 6) (+ (- y (* 0.42 pitch)) 4) name
                              :size 11 :anchor :end)))))
        (lane 0 "alone" alone span +yellow+)
        (loop for spans in lanes
              for row from 0
              do (multiple-value-bind (first last) (lane-workers row (length lanes) workers)
                   (lane (1+ row)
                         (if (= first last)
                             (format nil "worker ~D" first)
                             (format nil "~D to ~D" first last))
                         spans (* span (1+ (- last first))) +blue+))))
      (draw-milliseconds page left right (+ top (* pitch (1+ (length lanes))) 4)
                      (/ (* span (length alone)) 1000)))))

(defplot (:workers) (run title)
  (when (run-timeline run)
    (destructuring-bind (workers span alone &rest lanes) (run-timeline run)
      (let* ((busy (loop for spans in lanes sum (reduce #'+ spans)))
             (page (titled-page title
                                (format nil "~:D workers, busy for ~D% of the time shown"
                                        workers (round (* 100 busy) (* workers span (length alone))))
                                :legend `(("before workers" :box :fill ,+yellow+)
                                          ("searching" :box :fill ,+blue+)
                                          ("waiting" :box :fill ,+pale+))
                                :height (+ 34 (* (1+ (length lanes)) (if (> workers 8) 12 26))))))
        (draw-crew page alone lanes workers span)
        (list page)))))
