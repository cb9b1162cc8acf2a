;;;; What all plots share: the paper, a page's heading and legend, and numbers on an axis.
;;;;
;;;; Plots are laid out in units in which ordinary text has size 11, and none is smaller than 9. A
;;;; smaller font makes the unit smaller, and so the page wider. No plot may count on a page's size.

(in-package #:fido.plots)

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

(defstruct (paper (:copier nil) (:predicate nil))
  "At first A4 on its side."
  (width 842 :type real)
  (height 595 :type (or null real))     ; NIL leaves it to the plot
  (scale 1 :type real)                  ; points in a unit
  (margin 36 :type real)
  (heading t :type boolean))

(declaim (type paper *paper*))
(defvar *paper* (make-paper))

(declaim (ftype (function (function &key (:width t) (:height t) (:font t) (:font-size t)
                                    (:heading t) &allow-other-keys)
                          t)
                call-on-paper))
(defun call-on-paper (function &key width height font font-size (heading t) &allow-other-keys)
  "Calls a function that makes and renders pages. The sizes are in points. A page with a size of its
own is a figure for a document, and has no margin to speak of."
  (let* ((scale (if font-size (/ font-size 11) (clamp 8/11 (/ (or width 842) 640) 1)))
         (*font* (if font (find-font (string font)) *font*))
         (*paper* (make-paper :width (/ (or width 842) scale)
                              :height (cond (height (/ height scale)) ((not width) (/ 595 scale)))
                              :scale scale :margin (if width 3 36) :heading (and heading t))))
    (when (or (< (paper-width *paper*) 220) (< (or (paper-height *paper*) 150) 150))
      (error "A plot with text of ~,1F points must be at least ~D points wide and ~D high."
             (* 11 scale) (ceiling (* 220 scale)) (ceiling (* 150 scale))))
    (funcall function)))

(declaim (ftype (function () real) paper-room))
(defun paper-room ()
  (- (paper-width *paper*) (* 2 (paper-margin *paper*))))

(declaim (ftype (function () boolean) narrow-p))
(defun narrow-p ()
  "Whether all text had better have the ordinary size."
  (< (paper-room) 700))

(defstruct (sheet (:include page) (:copier nil) (:predicate nil))
  "A page, with the edges of the room that is left for its picture."
  (left 0 :type real) (top 0 :type real) (right 0 :type real) (bottom 0 :type real))

(defmacro with-edges ((left top right bottom) sheet &body body)
  `(with-accessors ((,left sheet-left) (,top sheet-top) (,right sheet-right) (,bottom sheet-bottom))
       ,sheet
     ,@body))

(declaim (ftype (function (page real real keyword list) null) draw-sample))
(defun draw-sample (page x y shape style)
  "A legend's picture, 18 wide, for text on the base line Y."
  (case shape
    (:box (apply #'draw-box page (+ x 3) (- y 10) 12 12 style))
    (:line (apply #'draw-line page (list x (- y 4) (+ x 18) (- y 4)) style))
    (t (draw-mark page shape (+ x 9) (- y 4) 5 style))))

(declaim (ftype (function (page keyword real real real list) null) draw-mark))
(defun draw-mark (page shape x y radius style)
  (flet ((polygon (&rest ways)
           (apply #'draw-polygon page
                  (loop for (across down) on ways by #'cddr
                        collect (+ x (* radius across)) collect (+ y (* radius down)))
                  style)))
    (ecase shape
      (:disc (apply #'draw-disc page x y radius style))
      (:square (polygon -0.85 -0.85 0.85 -0.85 0.85 0.85 -0.85 0.85))
      (:diamond (polygon 0 -1.25 1.15 0 0 1.25 -1.15 0))
      (:triangle (polygon 0 -1.2 1.3 1.2 -1.3 1.2)))))

(declaim (ftype (function (list) (values list real real)) place-legend))
(defun place-legend (entries)
  "A list of (X Y . ENTRY) from the legend's top left corner, its height, and the size of its text."
  (flet ((width (entry size) (+ (* 2.9 size) (text-width (first entry) size))))
    (loop with room = (paper-room)
          with size = (if (and (not (narrow-p))
                               (<= (loop for entry in entries sum (width entry 13)) room))
                          13
                          11)
          with x = 0 and y = (if entries (+ size 9) 0)
          for (text . more) in entries
          for entry = (cons (fit-text text (- room 24) size) more)
          when (and (plusp x) (> (+ x (width entry size)) (+ room 10)))
            do (setf x 0 y (+ y 15))
          collect (list* x y entry) into places
          do (incf x (width entry size))
          finally (return (values places (if entries (+ y 3) 0) size)))))

(declaim (ftype (function (string string) list) heading-lines))
(defun heading-lines (title subtitle)
  "For each line its text, its size, and whether it is bold."
  (let* ((room (paper-room))
         (size (if (narrow-p) 13 (clamp 15 (/ room (max 1 (text-width title 1.01 t))) 24)))
         (small (if (narrow-p) 11 14)))
    (and (paper-heading *paper*)
         (remove "" (cons (list (fit-text title room size t) size t)
                          (loop for line in (wrap-text subtitle room small 2)
                                collect (list line small nil)))
                 :key #'first :test #'string=))))

(declaim (ftype (function (string string &key (:legend list) (:height (or null real))) sheet)
                titled-page))
(defun titled-page (title subtitle &key legend height)
  "A page with its heading and its legend, whose entries are (TEXT SHAPE . STYLE). HEIGHT is what
the picture would like, if the paper leaves that open."
  (multiple-value-bind (places legend-height size) (place-legend legend)
    (let* ((margin (paper-margin *paper*))
           (edge (* margin 2/3))
           (lines (heading-lines title subtitle))
           (top (+ edge (loop for (nil size) in lines sum (* 1.3 size))
                   (if lines (/ margin 2) 0) 6))
           (bottom (if (paper-height *paper*)
                       (- (paper-height *paper*) edge legend-height)
                       (+ top (or height (max 170 (* 0.55 (paper-room)))))))
           (page (make-sheet :width (paper-width *paper*) :height (+ bottom legend-height edge)
                             :scale (paper-scale *paper*)
                             :left margin :top top :right (+ margin (paper-room)) :bottom bottom)))
      (when (< (- bottom top) (min 70 (or height 70)))
        (error "The heading and the legend leave no room for the plot. Make it higher."))
      (loop with y = edge
            for (text size bold) in lines
            do (draw-text page margin (+ y size) text :size size :bold bold
                                                      :fill (if bold +black+ +grey+))
               (incf y (* 1.3 size)))
      (loop for (x y text shape . style) in places
            do (draw-sample page (+ margin x) (+ bottom y) shape style)
               (draw-text page (+ margin x 21) (+ bottom y) text :size size))
      page)))

(declaim (ftype (function (real real real) list) ticks))
(defun ticks (low high most)
  "At most about so many round whole numbers between two bounds."
  (let ((step (loop for power = 1 then (* power 10)
                    thereis (find (/ (- high low) (max most 1))
                                  (list power (* 2 power) (* 5 power)) :test #'<=))))
    (loop for tick from (* step (ceiling low step)) to high by step collect tick)))
