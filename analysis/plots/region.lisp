;;;; The feasible region of two variables, a polygon for each answer.
;;;;
;;;; A line is (A B C RELATION TEXT), for Ax + By + C RELATION 0, and a point is (X . Y). All
;;;; numbers are exact until they are drawn.

(in-package #:fido.plots)

(declaim (ftype (function (list cons) rational) excess))
(defun excess (line point)
  (+ (* (first line) (car point)) (* (second line) (cdr point)) (third line)))

(declaim (ftype (function (list list rational) list) clip-side))
(defun clip-side (polygon line sign)
  "The part of a convex polygon where the line's excess has this sign, or is 0."
  (loop for (point next) on polygon
        for other = (or next (first polygon))
        for here = (* sign (excess line point))
        for there = (* sign (excess line other))
        when (>= here 0) collect point
        when (minusp (* here there))
          collect (flet ((between (from to) (+ from (* (- to from) (/ here (- here there))))))
                    (cons (between (car point) (car other)) (between (cdr point) (cdr other))))))

(declaim (ftype (function (list list) list) along-line clip-region))
(defun along-line (polygon line)
  "The ends of the stretch of a line that lies in a polygon."
  (remove-duplicates (clip-side (clip-side polygon line 1) line -1) :test #'equal))

(defun clip-region (frame lines)
  "The corners of a region within a frame, which is (LEFT BOTTOM RIGHT TOP)."
  (destructuring-bind (left bottom right top) frame
    (let ((polygon `((,left . ,bottom) (,right . ,bottom) (,right . ,top) (,left . ,top))))
      (dolist (line lines (remove-duplicates polygon :test #'equal))
        (let ((relation (fourth line)))
          (setf polygon (cond ((string= relation "=") (along-line polygon line))
                              ((string= relation "=\\=") polygon)
                              (t (clip-side polygon line (if (find #\> relation) 1 -1))))))))))

(declaim (ftype (function (list) list) landmarks region-frame))
(defun landmarks (lines)
  "The corners of a region. If it has none, the point of each line that is nearest the origin."
  (let* ((far (expt 10 40))
         (corners (remove-if (lambda (point) (= far (max (abs (car point)) (abs (cdr point)))))
                             (clip-region (list (- far) (- far) far far) lines))))
    (or corners
        (loop for (a b c) in lines
              for share = (/ (- c) (+ (* a a) (* b b)))
              collect (cons (* share a) (* share b))))))

(defun region-frame (regions)
  "A frame around the landmarks, with room to see where a region goes on."
  (let ((points (or (loop for lines in regions append (landmarks lines)) '((0 . 0)))))
    (flet ((span (key)
             (let* ((low (reduce #'min points :key key)) (high (reduce #'max points :key key))
                    (margin (if (< low high) (/ (- high low) 5) (max 1 (/ (abs low) 2)))))
               (list (- low margin) (+ high margin)))))
      (destructuring-bind (left right bottom top) (append (span #'car) (span #'cdr))
        (list left bottom right top)))))

(declaim (ftype (function (rational rational real) list) marked-values))
(defun marked-values (low high most)
  "Round values between two bounds, each as (VALUE . TEXT)."
  (let* ((digits (loop for digits from 0
                       until (>= (* (- high low) (expt 10 digits)) (/ most 2))
                       finally (return digits)))
         (unit (expt 10 digits)))
    (loop for tick in (ticks (* low unit) (* high unit) most)
          collect (multiple-value-bind (whole fraction) (floor (abs tick) unit)
                    (cons (/ tick unit)
                          (format nil "~:[~;-~]~:D~:[.~V,'0D~;~]"
                                  (minusp tick) whole (zerop digits) digits fraction))))))

(declaim (ftype (function (sheet list list) function) draw-region-axes))
(defun draw-region-axes (page frame names)
  "Returns a function from a point to the list of its coordinates on the page."
  (destructuring-bind (x0 y0 x1 y1) frame
    (with-edges (left top right bottom) page
      (let* ((rows (marked-values y0 y1 (max 2 (floor (- bottom top) 50))))
             (start (+ left 24 (loop for (nil . text) in rows maximize (text-width text 11))))
             (end (- right 10)) (base (- bottom 34)))
        (flet ((across (x) (+ start (* (- end start) (float (/ (- x x0) (- x1 x0)) 1d0))))
               (up (y) (+ base (* (- top base) (float (/ (- y y0) (- y1 y0)) 1d0))))
               (colour (value) (if (zerop value) +grey+ +light+)))
          (loop for (y . text) in rows
                do (draw-line page (list start (up y) end (up y)) :stroke (colour y))
                   (draw-text page (- start 5) (+ (up y) 4) text :anchor :end))
          (loop for (x . text) in (marked-values x0 x1 (max 2 (floor (- end start) 70)))
                do (draw-line page (list (across x) top (across x) base) :stroke (colour x))
                   (draw-text page (across x) (+ base 14) text :anchor :middle))
          (draw-box page start top (- end start) (- base top) :stroke +grey+)
          (draw-text page (/ (+ start end) 2) (- bottom 3) (first names) :anchor :middle :bold t)
          (draw-text page (+ left 10) (/ (+ top base) 2) (second names)
                     :anchor :middle :bold t :upright t)
          (lambda (point) (list (across (car point)) (up (cdr point)))))))))

(declaim (ftype (function (string) list) edge-style))
(defun edge-style (relation)
  (if (member relation '("<" ">" "=\\=") :test #'string=) '(:dash (5 4)) '()))

(declaim (ftype (function (sheet list list integer function boolean) t) draw-edges))
(defun draw-edges (page polygon lines colour place labelled)
  (dolist (line lines)
    (let ((ends (mapcan place (along-line polygon line))))
      (when (= (length ends) 4)
        (apply #'draw-line page ends :stroke colour :weight 2 (edge-style (fourth line)))
        (when labelled
          (destructuring-bind (x1 y1 x2 y2) ends
            (let* ((text (fit-text (fifth line) 200 11)) (width (+ 6 (text-width text 11)))
                   (x (with-edges (left top right bottom) page
                        (clamp (+ left 40 (/ width 2)) (/ (+ x1 x2) 2) (- right (/ width 2)))))
                   (y (/ (+ y1 y2) 2)))
              (when (> (+ (abs (- x1 x2)) (abs (- y1 y2))) 40)
                (draw-box page (- x (/ width 2)) (- y 8) width 15 :fill +white+)
                (draw-text page x (+ y 4) text :anchor :middle)))))))))

(defplot (:region :needs (:regions)) (run title)
  (when (run-regions run)
    (let* ((regions (mapcar #'second (run-regions run)))
           (names (first (first (run-regions run))))
           (frame (region-frame regions))
           (colours (loop for number below (length regions)
                          collect (nth (mod number 3) (list +blue+ +red+ +green+))))
           (page (titled-page title (format nil "Where ~{~A and ~A~} may lie, in ~D answer~:P"
                                            names (length regions))
                              :legend `(("included" :line :stroke ,+black+)
                                        ("excluded" :line :stroke ,+black+ :dash (5 4)))
                              :height (* 0.7 (paper-room))))
           (place (draw-region-axes page frame names))
           (polygons (loop for lines in regions collect (clip-region frame lines))))
      (loop for polygon in polygons for colour in colours
            when (> (length polygon) 2)
              do (draw-polygon page (mapcan place polygon) :fill (blend colour +white+ 0.82)))
      (loop for polygon in polygons for lines in regions for colour in colours
            do (draw-edges page polygon lines colour place
                           (< (reduce #'+ regions :key #'length) 13))
               (when (= (length polygon) 1)
                 (destructuring-bind (x y) (funcall place (first polygon))
                   (draw-disc page x y 4 :fill colour))))
      (list page))))
