;;;; The pictures of library(drawing): a program's shapes, scaled to fill a page.
;;;;
;;;; A shape is (KIND NUMBERS . STYLE). Text keeps its size whatever the scale.

(in-package #:fido.plots)

(declaim (ftype (function (list) list) shape-extent))
(defun shape-extent (shape)
  "Left, top, right and bottom; for a line, its ends."
  (destructuring-bind (x y &optional (a 0) (b 0)) (second shape)
    (ecase (first shape)
      (:rectangle (list (min x (+ x a)) (min y (+ y b)) (max x (+ x a)) (max y (+ y b))))
      (:circle (list (- x (abs a)) (- y (abs a)) (+ x (abs a)) (+ y (abs a))))
      (:line (list x y a b))
      (:text (list x y x y)))))

(declaim (ftype (function (list) list) bounds))
(defun bounds (extents)
  (loop for (x1 y1 x2 y2) in (or extents '((0 0 1 1)))
        minimize (min x1 x2) into left minimize (min y1 y2) into top
        maximize (max x1 x2) into right maximize (max y1 y2) into bottom
        finally (return (list left top right bottom))))

(declaim (ftype (function (list list t) function) fitting))
(defun fitting (from into stretch)
  "A function that moves extents from within one into the middle of another."
  (destructuring-bind (x1 y1 x2 y2 left top right bottom) (append from into)
    (let* ((wide (and (> (- x2 x1) 1d-30) (/ (- right left) (- x2 x1))))
           (high (and (> (- y2 y1) 1d-30) (/ (- bottom top) (- y2 y1))))
           (both (min (or wide high 1) (or high wide 1)))
           (across (or (and stretch wide) both))
           (down (or (and stretch high) both)))
      (lambda (extent)
        (loop for (x y) on extent by #'cddr
              collect (+ (/ (+ left right) 2) (* across (- x (/ (+ x1 x2) 2))))
              collect (+ (/ (+ top bottom) 2) (* down (- y (/ (+ y1 y2) 2)))))))))

(declaim (ftype (function (list list) list) text-extent))
(defun text-extent (shape extent)
  (destructuring-bind (&key (label "") (size 13) (anchor :middle) bold &allow-other-keys)
      (cddr shape)
    (let* ((width (text-width label size bold))
           (left (- (first extent) (* width (ecase anchor (:start 0) (:middle 1/2) (:end 1))))))
      (list left (- (second extent) size) (+ left width) (+ (second extent) size)))))

(declaim (ftype (function (list list t) function) placing))
(defun placing (shapes area stretch)
  "As FITTING, with room for the text that sticks out."
  (let* ((from (bounds (mapcar #'shape-extent shapes)))
         (fit (fitting from area stretch))
         (reach (bounds (cons area (loop for shape in shapes
                                         when (eq (first shape) :text)
                                           collect (text-extent
                                                    shape (funcall fit (shape-extent shape))))))))
    (fitting from
             (mapcar (lambda (edge out) (+ edge (clamp -200 (- edge out) 200))) area reach)
             stretch)))

(declaim (ftype (function (colour) colour) ink-on))
(defun ink-on (ground)
  (if (< (+ (* 3 (ldb (byte 8 16) ground)) (* 6 (ldb (byte 8 8) ground)) (ldb (byte 8 0) ground))
         1200)
      +white+
      +black+))

(declaim (ftype (function (page list list) null) draw-shape))
(defun draw-shape (page shape extent)
  (destructuring-bind (&key fill (stroke +black+) (weight 1) dash label size (anchor :middle) bold)
      (cddr shape)
    (destructuring-bind (left top right bottom) extent
      (let ((style (list :fill fill :stroke stroke :weight weight :dash dash))
            (x (/ (+ left right) 2)) (y (/ (+ top bottom) 2))
            (width (- right left)) (height (- bottom top))
            (closed (member (first shape) '(:rectangle :circle))))
        (ecase (first shape)
          (:rectangle (apply #'draw-box page left top width height style))
          (:circle (apply #'draw-disc page x y (/ (min width height) 2) style))
          (:line (apply #'draw-line page extent :fill nil style))
          (:text))
        (let ((size (or size (if (and label closed)
                                 (min 16 (* height 0.8) (/ width (+ 0.3 (text-width label 1 bold))))
                                 13))))
          (when (and label (>= size 1))
            (draw-text page x (+ y (* size (if (eq (first shape) :line) -0.4 0.35))) label
                       :size size :bold (and bold t) :anchor anchor
                       :fill (if closed (ink-on (or fill +white+)) (or fill +black+)))))))))

(declaim (ftype (function (list &key (:title t) (:subtitle t) (:stretch t)) page) sketch-page))
(defun sketch-page (shapes &key title subtitle stretch)
  (let* ((page (titled-page (or title "") (or subtitle "")))
         (place (with-edges (left top right bottom) page
                  (placing shapes (list left (max left top) right (- (page-height page) left))
                           stretch))))
    (dolist (shape shapes page)
      (draw-shape page shape (funcall place (shape-extent shape))))))
