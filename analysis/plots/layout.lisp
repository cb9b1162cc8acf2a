;;;; What all plots share: the page, its heading, its legend, and numbers on an axis.

(in-package #:fido.plots)

;;; A4 on its side. The picture itself lies between the four edges.
(defconstant +width+ 842)
(defconstant +height+ 595)
(defconstant +left+ 36)
(defconstant +right+ 806)
(defconstant +top+ 92)
(defconstant +bottom+ 536)

(defconstant +grey+ #x555555)
(defconstant +light+ #xBBBBBB)
(defconstant +pale+ #xE6E6E6)

(declaim (ftype (function (real real real) real) clamp))
(defun clamp (low value high)
  (max low (min value high)))

(declaim (ftype (function (real) string) with-commas))
(defun with-commas (number)
  (format nil "~:D" (round number)))

(declaim (ftype (function (run) string) counts-text))
(defun counts-text (run)
  (format nil "~{~:D ~(~A~)~^, ~}"
          (loop for name in '(:answers :fails :wakes :instructions)
                for count = (getf (run-counts run) name 0)
                collect count
                collect (if (= count 1) (string-right-trim "S" name) name))))

(declaim (ftype (function (string string) page) titled-page))
(defun titled-page (title subtitle)
  (let* ((page (make-page +width+ +height+))
         (room (- +right+ +left+))
         (size (clamp 15 (/ room (max 1 (text-width title 1.01 t))) 24)))
    (draw-text page +left+ 48 (fit-text title room size t) :size size :bold t)
    (draw-text page +left+ 71 (fit-text subtitle room 14) :size 14 :fill +grey+)
    page))

(declaim (ftype (function (page real real keyword list) null) draw-sample))
(defun draw-sample (page x y shape style)
  "A legend's picture, 18 points wide, for text on the base line Y."
  (ecase shape
    (:box (apply #'draw-box page (+ x 5) (- y 11) 13 13 style))
    (:disc (apply #'draw-disc page (+ x 12) (- y 4) 5.5 style))
    (:line (apply #'draw-line page (list (- x 4) (- y 4) (+ x 18) (- y 4)) style))
    (:triangle (apply #'draw-polygon page (list (+ x 11) (- y 11) (+ x 18) (+ y 2) (+ x 4) (+ y 2))
                      style))))

(declaim (ftype (function (page list) null) draw-legend))
(defun draw-legend (page entries)
  "An entry is (TEXT SHAPE . STYLE). Those that do not fit one line go into a grid of four across."
  (let* ((widths (loop for (text) in entries collect (+ 44 (text-width text 13))))
         (crowded (> (reduce #'+ widths) (+ (- +right+ +left+) 20)))
         (across (/ (- +right+ +left+) 4)))
    (loop for (text shape . style) in entries
          for width in widths
          for n from 0
          for start = +left+ then next
          for next = (+ start width)
          for x = (if crowded (+ +left+ (* across (mod n 4))) start)
          for y = (if crowded (+ 552 (* 15 (floor n 4))) 568)
          do (draw-sample page x y shape style)
             (draw-text page (+ x 24) y (if crowded (fit-text text (- across 26) 11) text)
                        :size (if crowded 11 13)))))

(declaim (ftype (function (real real real) list) ticks))
(defun ticks (low high most)
  "At most about so many round whole numbers between two bounds."
  (let ((step (loop for power = 1 then (* power 10)
                    thereis (find (/ (- high low) (max most 1))
                                  (list power (* 2 power) (* 5 power)) :test #'<=))))
    (loop for tick from (* step (ceiling low step)) to high by step collect tick)))
