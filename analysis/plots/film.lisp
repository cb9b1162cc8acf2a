;;;; The domains as a filmstrip, as in Appendix B of the thesis: a frame for each moment, a row for
;;;; each variable, and a cell for each value.

(in-package #:fido.plots)

(defstruct (axis (:copier nil))
  "The values of all the frames: the integers from LOW to HIGH, and then the atoms."
  (low 0 :type integer)
  (high -1 :type integer)
  (atoms '() :type list))

(declaim (ftype (function (list) axis) value-axis))
(defun value-axis (moments)
  (let ((bounds '()) (atoms '()))
    (dolist (moment moments)
      (dolist (variable (getf moment :variables))
        (dolist (part (getf variable :domain))
          (if (stringp part)
              (pushnew part atoms :test #'string=)
              (setf bounds (list* (car part) (cdr part) bounds))))))
    (let ((integers (or (remove-if-not #'integerp bounds) (and bounds '(0)))))
      (make-axis :low (if integers (- (reduce #'min integers) (if (member :inf bounds) 1 0)) 0)
                 :high (if integers (+ (reduce #'max integers) (if (member :sup bounds) 1 0)) -1)
                 :atoms (sort atoms #'string<)))))

(declaim (ftype (function (axis) real) integer-cells axis-cells))
(defun integer-cells (axis)
  "Many integers share the room of fewer."
  (min 50 (- (axis-high axis) (axis-low axis) -1)))

(defun axis-cells (axis)
  (max 1 (+ (integer-cells axis) (length (axis-atoms axis)))))

(declaim (ftype (function (axis t) (values real real)) part-span))
(defun part-span (axis part)
  "Where a range or an atom begins and ends, in cells."
  (flet ((place (value)
           (/ (* (- value (axis-low axis)) (integer-cells axis))
              (- (axis-high axis) (axis-low axis) -1))))
    (if (stringp part)
        (let ((cell (+ (integer-cells axis) (position part (axis-atoms axis) :test #'string=))))
          (values cell (1+ cell)))
        (values (place (if (integerp (car part)) (car part) (axis-low axis)))
                (place (1+ (if (integerp (cdr part)) (cdr part) (axis-high axis))))))))

(declaim (ftype (function (keyword) colour) cell-colour))
(defun cell-colour (state)
  (ecase state
    (:open #x9CC7EE) (:bound #x123F78) (:removed #xF7B45A) (:gone #xEEEEEE)
    (:emptied (action-colour :lookahead))))

(declaim (ftype (function (page axis list keyword real real real real) null) draw-domain))
(defun draw-domain (page axis variable state x y across down)
  (dolist (part (getf variable :domain))
    (multiple-value-bind (from to) (part-span axis part)
      (draw-box page (+ x (* from across)) y (max 0.8 (* (- to from) across)) down
                :fill (cell-colour state)))))

(declaim (ftype (function (page axis real real real) null) draw-values))
(defun draw-values (page axis x y across)
  (let* ((size (clamp 6 (* across 0.7) 11))
         (room (+ 3 (max (text-width (princ-to-string (axis-low axis)) size)
                         (text-width (princ-to-string (axis-high axis)) size)))))
    (flet ((write-value (part text)
             (draw-text page (+ x (* across (/ (multiple-value-call #'+ (part-span axis part)) 2)))
                        y text :size size :anchor :middle :fill +grey+)))
      (dolist (value (ticks (axis-low axis) (axis-high axis)
                            (/ (* across (integer-cells axis)) room)))
        (write-value (cons value value) (princ-to-string value)))
      (dolist (atom (axis-atoms axis))
        (write-value atom (if (< (text-width atom size) across)
                              atom
                              (subseq atom 0 (min (length atom) (floor across (* size 0.65))))))))))

(declaim (ftype (function (page axis list list real real real real) null) draw-frame))
(defun draw-frame (page axis moment parent x y across down)
  "What the parent moment had and this one has not shows as just removed."
  (let* ((variables (getf moment :variables))
         (width (* across (axis-cells axis)))
         (height (* down (length variables))))
    (draw-box page x y width height :fill (cell-colour :gone))
    (loop for variable in variables
          for top from y by down
          for name = (getf variable :name)
          do (draw-domain page axis (find name (getf parent :variables) :key #'second :test #'equal)
                          :removed x top across down)
             (draw-domain page axis variable (getf variable :state) x top across down)
             (when (>= down 4)
               (draw-line page (list x top (+ x width) top) :stroke +white+ :weight 0.7)))
    (when (and (>= across 4) (<= (- (axis-high axis) (axis-low axis)) (integer-cells axis)))
      (loop for cell from 1 below (axis-cells axis)
            for at = (+ x (* cell across))
            do (draw-line page (list at y at (+ y height)) :stroke +white+ :weight 0.7)))
    (case (getf moment :outcome)
      (:fail (draw-box page x y width height :stroke (cell-colour :emptied) :weight 1.2))
      (:answer (draw-box page x y width height :stroke #xF0C800 :weight 3)))
    (draw-values page axis x (+ y height 2 (clamp 6 (* across 0.7) 11)) across)))

(declaim (ftype (function (integer real integer real) (values integer real real)) frame-grid))
(defun frame-grid (frames cells rows margin)
  "How many frames to put side by side, and the width and the height of a cell."
  (let ((best 1) (best-across 0) (best-down 0))
    (loop for side from 1 to frames
          for across = (/ (- (/ (- +right+ +left+) side) margin 10.0) cells)
          for down = (/ (- (/ (- +bottom+ +top+ -10) (ceiling frames side)) 36.0) rows)
          when (> (min across (* 1.5 down)) (min best-across (* 1.5 best-down)))
            do (setf best side best-across across best-down down))
    (values best (min best-across (* 3 best-down) 44) (min best-down (max 12 best-across) 30))))

(declaim (ftype (function (list list) list) parent-moment))
(defun parent-moment (moment moments)
  (find (getf moment :depth) moments :key (lambda (other) (getf other :depth)) :test #'>
                                     :from-end t :end (position moment moments)))

(declaim (ftype (function (page list real real real real) null) draw-names))
(defun draw-names (page moment x y down margin)
  (let ((size (min 11 (* down 0.9))))
    (when (>= size 3.5)
      (loop for variable in (getf moment :variables)
            for base from (+ y (/ down 2) (* size 0.35)) by down
            do (draw-text page (- x 3) base (fit-text (getf variable :name) margin size)
                          :size size :anchor :end :fill +grey+)))))

(declaim (ftype (function (page) null) draw-film-legend))
(defun draw-film-legend (page)
  (draw-legend page (append (loop for (text state) in '(("possible" :open) ("bound" :bound)
                                                        ("just removed" :removed)
                                                        ("removed before" :gone)
                                                        ("emptied" :emptied))
                                  collect (list text :box :fill (cell-colour state)))
                            (list (list "fail" :box :stroke (cell-colour :emptied))
                                  (list "answer" :box :stroke #xF0C800 :weight 2)))))

(declaim (ftype (function (run list) string) film-subtitle))
(defun film-subtitle (run moments)
  (format nil "Moments ~:D to ~:D of ~:D~:[~;, in part~]. ~A"
          (getf (first moments) :number) (getf (first (last moments)) :number)
          (run-moment-count run) (getf (first moments) :partial) (counts-text run)))

(declaim (ftype (function (run list string) list) film-pages))
(defun film-pages (run moments title)
  (let* ((axis (value-axis (run-moments run)))
         (variables (loop for moment in moments append (getf moment :variables)))
         (rows (loop for moment in moments maximize (max 1 (length (getf moment :variables)))))
         (margin (min 60 (reduce #'max variables :initial-value 0
                                 :key (lambda (variable) (text-width (getf variable :name) 11.1)))))
         (most (loop for frames downfrom (min 24 (length moments))
                     for (nil across down) = (multiple-value-list
                                              (frame-grid frames (axis-cells axis) rows margin))
                     when (or (= frames 1) (and (>= across 4) (>= down 8.5))) return frames))
         (each (ceiling (length moments) (ceiling (length moments) most))))
    (multiple-value-bind (side across down) (frame-grid each (axis-cells axis) rows margin)
      (loop with pitch = (/ (- +right+ +left+) side)
            for rest on moments by (lambda (rest) (nthcdr each rest))
            for shown = (subseq rest 0 (min each (length rest)))
            for page = (titled-page title (film-subtitle run shown))
            do (loop for moment in shown
                     for n from 0
                     for x = (+ +left+ margin 3 (* pitch (mod n side)))
                     for y = (+ +top+ 12 (* (+ 36 (* rows down)) (floor n side)))
                     do (draw-text page x (- y 5)
                                   (fit-text (format nil "~D: ~A" (getf moment :number)
                                                     (or (getf moment :decision) "start"))
                                             (- pitch 8) 11 t)
                                   :size 11 :bold t)
                        (draw-names page moment x y down margin)
                        (draw-frame page axis moment (parent-moment moment (run-moments run))
                                    x y across down))
               (draw-film-legend page)
            collect page))))
