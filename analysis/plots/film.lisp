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
      (dolist (variable (append (getf moment :variables) (getf moment :before)))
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
    (:open #xA9CFF0) (:bound #x10285F) (:removed #xE8901A) (:gone #xF4F4F4) (:emptied #xB02410)))

(declaim (ftype (function (page axis list keyword real real real real) null) draw-domain))
(defun draw-domain (page axis variable state x y across down)
  (dolist (part (getf variable :domain))
    (multiple-value-bind (from to) (part-span axis part)
      (draw-box page (+ x (* from across)) y (max 0.8 (* (- to from) across)) down
                :fill (cell-colour state)))))

(declaim (ftype (function (page axis real real real) null) draw-values))
(defun draw-values (page axis x y across)
  (let* ((size (clamp 9 (* across 0.7) 11))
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

(declaim (ftype (function (page axis list real real real real) null) draw-frame))
(defun draw-frame (page axis moment x y across down)
  (let* ((variables (getf moment :variables))
         (width (* across (axis-cells axis)))
         (height (* down (length variables))))
    (draw-box page x y width height :fill (cell-colour :gone))
    (loop for variable in variables
          for top from y by down
          for name = (getf variable :name)
          do (draw-domain page axis (find name (getf moment :before) :key #'second :test #'equal)
                          :removed x top across down)
             (draw-domain page axis variable (getf variable :state) x top across down)
             (when (>= down 4)
               (draw-line page (list x top (+ x width) top) :stroke +white+ :weight 0.7)))
    (when (and (>= across 4) (<= (- (axis-high axis) (axis-low axis)) (integer-cells axis)))
      (loop for cell from 1 below (axis-cells axis)
            for at = (+ x (* cell across))
            do (draw-line page (list at y at (+ y height)) :stroke +white+ :weight 0.7)))
    (case (getf moment :outcome)
      (:fail (draw-box page x y width height :stroke (cell-colour :emptied) :weight 1.2
                                            :dash '(3 2)))
      (:answer (draw-box page x y width height :stroke +black+ :weight 2.4)))
    (draw-values page axis x (+ y height 2 (clamp 9 (* across 0.7) 11)) across)))

(declaim (ftype (function (sheet integer real integer real) (values integer real real)) frame-grid))
(defun frame-grid (page frames cells rows margin)
  "How many frames to put side by side, and the width and the height of a cell."
  (let ((best 1) (best-across 0.1) (best-down 0.1))
    (with-edges (left top right bottom) page
      (loop for side from 1 to frames
            for across = (/ (- (/ (- right left) side) margin 10.0) cells)
            for down = (/ (- (/ (- bottom top) (ceiling frames side)) 36.0) rows)
            when (> (min across (* 1.5 down)) (min best-across (* 1.5 best-down)))
              do (setf best side best-across across best-down down)))
    (values best (min best-across (* 3 best-down) 44) (min best-down (max 12 best-across) 30))))

(declaim (ftype (function (page list real real real real) null) draw-names))
(defun draw-names (page moment x y down margin)
  (let ((size (min 11 (* down 0.9))))
    (when (>= size 3.5)
      (loop for variable in (getf moment :variables)
            for base from (+ y (/ down 2) (* size 0.35)) by down
            do (draw-text page (- x 3) base (fit-text (getf variable :name) margin size)
                          :size size :anchor :end :fill +grey+)))))

(declaim (ftype (function () list) film-legend))
(defun film-legend ()
  (append (loop for (text state) in '(("possible" :open) ("bound" :bound) ("just removed" :removed)
                                      ("removed before" :gone) ("emptied" :emptied))
                collect (list text :box :fill (cell-colour state) :stroke +light+ :weight 0.3))
          (list (list "fail" :box :stroke (cell-colour :emptied) :dash '(3 2))
                (list "answer" :box :stroke +black+ :weight 2))))

(declaim (ftype (function (run list) string) film-subtitle))
(defun film-subtitle (run moments)
  (format nil "Moments ~:D to ~:D of ~:D~:[~;, in part~]. ~A"
          (getf (first moments) :number) (getf (first (last moments)) :number)
          (run-moment-count run) (getf (first moments) :partial) (counts-text run)))

(declaim (ftype (function (sheet axis list integer integer real) null) draw-frames))
(defun draw-frames (page axis moments each rows margin)
  "The page has room for EACH frames, of so many rows, with names as wide as the margin."
  (multiple-value-bind (side across down) (frame-grid page each (axis-cells axis) rows margin)
    (loop with pitch = (/ (paper-room) side)
          for moment in moments
          for n from 0
          for left = (+ (sheet-left page) (* pitch (mod n side)))
          for x = (+ left margin 3)
          for y = (+ (sheet-top page) 16 (* (+ 36 (* rows down)) (floor n side)))
          for text = (format nil "~D: ~A" (getf moment :number)
                             (or (getf moment :decision) "start"))
          do (draw-text page (clamp left (- (+ left pitch) 5 (text-width text 11 t)) x) (- y 5)
                        (fit-text text (- pitch 4) 11 t) :size 11 :bold t)
             (draw-names page moment x y down margin)
             (draw-frame page axis moment x y across down))))

(defplot (:film :needs (:moments)) (run title moment frames)
  (let* ((moments (chosen-moments run moment (or frames most-positive-fixnum)))
         (axis (value-axis (run-moments run)))
         (variables (loop for moment in moments append (getf moment :variables)))
         (rows (loop for moment in moments maximize (max 1 (length (getf moment :variables)))))
         (margin (min 60 (reduce #'max variables :initial-value 0
                                 :key (lambda (variable) (text-width (getf variable :name) 11.1)))))
         (side (max 1 (floor (paper-room) (+ margin 10 (max 50 (* 8 (axis-cells axis))))))))
    (flet ((new-page (shown)
             (titled-page title (film-subtitle run shown)
                          :legend (film-legend)
                          :height (* (+ 36 (* 11 rows))
                                     (clamp 1 (ceiling (length moments) side)
                                            (floor 700 (+ 36 (* 11 rows))))))))
      (loop with most = (loop with page = (new-page moments)
                              for frames downfrom (min 24 (length moments))
                              for (nil across down) = (multiple-value-list
                                                       (frame-grid page frames (axis-cells axis)
                                                                   rows margin))
                              when (or (= frames 1) (and (>= across 4) (>= down 10))) return frames)
            with each = (ceiling (length moments) (ceiling (length moments) most))
            for rest on moments by (lambda (rest) (nthcdr each rest))
            for shown = (subseq rest 0 (min each (length rest)))
            for page = (new-page shown)
            do (draw-frames page axis shown each rows margin)
            collect page))))
