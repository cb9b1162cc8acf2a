;;;; The best cost and its bound over time, for the last optimisation of a run.

(in-package #:fido.plots)

(declaim (ftype (function (list function function function real) list) staircase))
(defun staircase (standings key x y end)
  "The points of a value that stays as it is from each standing to the next, and then to the END."
  (loop for (standing next) on standings
        for value = (funcall key standing)
        when value
          append (list (funcall x (first standing)) (funcall y value)
                       (funcall x (if next (first next) end)) (funcall y value))))

(declaim (ftype (function (list) string) standing-text))
(defun standing-text (standings)
  (destructuring-bind (best bound) (rest (first (last standings)))
    (format nil "The best cost is ~:D, found after ~,3F s~:[~@[; the bound is ~:D~]~;, and proved~]"
            best (/ (first (find best standings :key #'second)) 1d6) (eql best bound) bound)))

(declaim (ftype (function (sheet list integer) null) draw-costs))
(defun draw-costs (page standings microseconds)
  (let* ((values (remove nil (loop for standing in standings append (rest standing))))
         (low (reduce #'min values))
         (high (max (reduce #'max values) (1+ low)))
         (room (+ 8 (max (text-width (with-commas low) 11) (text-width (with-commas high) 11))))
         (unit (if (< microseconds 5000) "µs" (if (< microseconds 5000000) "ms" "s")))
         (scale (if (< microseconds 5000) 1 (if (< microseconds 5000000) 1000 1000000))))
    (with-edges (left top right bottom) page
      (let ((start (+ left room)) (end (- right 20)) (base (- bottom 22)))
        (flet ((x (time) (+ start (* (- end start) (/ time microseconds))))
               (y (cost) (- base 6 (* (- base top 12) (/ (- cost low) (- high low))))))
          (dolist (level (ticks low high (clamp 2 (/ (- base top) 30) 10)))
            (draw-line page (list start (y level) end (y level)) :stroke +pale+ :weight 0.7)
            (draw-text page (- start 5) (+ (y level) 4) (with-commas level)
                       :anchor :end :size 11 :fill +grey+))
          (draw-line page (list start base end base) :stroke +grey+ :weight 0.7)
          (dolist (tick (ticks 0 (/ microseconds scale) (min 9 (/ (- end start) 70))))
            (let ((x (x (* tick scale))))
              (draw-line page (list x base x (+ base 4)) :stroke +grey+ :weight 0.7)
              (draw-text page x (+ base 15) (format nil "~:D ~A" tick unit)
                         :anchor :middle :size 11 :fill +grey+)))
          (loop for (key colour) in `((,#'third ,+green+) (,#'second ,+blue+))
                for points = (staircase standings key #'x #'y microseconds)
                when points do (draw-line page points :stroke colour :weight 1.8)))))))

(defplot (:cost) (run title)
  (destructuring-bind (&optional (microseconds 0) &rest standings) (run-costs run)
    (when (some #'second standings)
      (let ((page (titled-page title (standing-text standings)
                               :legend `(("best cost" :line :stroke ,+blue+ :weight 1.8)
                                         ("bound" :line :stroke ,+green+ :weight 1.8)))))
        (draw-costs page standings (max microseconds 1))
        (list page)))))
