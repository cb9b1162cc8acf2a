;;;; The drawing model: pages of boxes, discs, lines and labels, which every format renders.
;;;;
;;;; Lengths are points, times the page's scale. The origin is its top left corner, and y grows
;;;; downwards.

(defpackage #:fido.drawing
  (:use #:common-lisp)
  (:export #:page #:make-page #:page-width #:page-height #:colour #:+black+ #:+white+ #:blend
           #:draw-box #:draw-disc #:draw-line #:draw-polygon #:draw-arrow #:draw-text
           #:*font* #:find-font #:text-width #:fit-text #:wrap-text #:file-format #:render))

(in-package #:fido.drawing)

(deftype colour ()
  "Red, green and blue, as in #xFF8000."
  '(unsigned-byte 24))

(defconstant +black+ #x000000)
(defconstant +white+ #xFFFFFF)

(declaim (ftype (function (colour colour real) colour) blend))
(defun blend (from to share)
  "The colour that lies this share of the way between two others."
  (loop for shift in '(0 8 16)
        for start = (ldb (byte 8 shift) from)
        sum (ash (round (+ start (* share (- (ldb (byte 8 shift) to) start)))) shift)))

(defstruct (shape (:constructor nil) (:copier nil))
  (fill nil :type (or null colour))
  (stroke nil :type (or null colour))
  (weight 1 :type real) ; of the stroke
  (dash '() :type list) ; the lengths of dashes and gaps
  (key nil :type t))    ; SVG has it as data-key, for a script to find

(defstruct (box (:include shape) (:copier nil))
  (x 0 :type real) (y 0 :type real) (width 0 :type real) (height 0 :type real))

(defstruct (disc (:include shape) (:copier nil))
  (x 0 :type real) (y 0 :type real) (radius 0 :type real))

(defstruct (path (:include shape) (:copier nil))
  (points '() :type list) ; x, y, x, y, ...
  (closed nil :type boolean))

(defstruct (label (:include shape) (:copier nil))
  (x 0 :type real) (y 0 :type real) ; on the base line
  (text "" :type string)
  (size 12 :type real)
  (anchor :start :type (member :start :middle :end))
  (bold nil :type boolean)
  (upright nil :type boolean))

(defstruct (page (:constructor make-page (width height)) (:copier nil))
  (width 0 :type real)
  (height 0 :type real)
  (scale 1 :type real)
  (shapes '() :type list)) ; the topmost first

(declaim (ftype (function (page shape) null) add-shape))
(defun add-shape (page shape)
  (push shape (page-shapes page))
  nil)

;;; A style is any of :FILL, :STROKE, :WEIGHT, :DASH and :KEY.

(declaim (ftype (function (page real real real real &rest t) null) draw-box))
(defun draw-box (page x y width height &rest style)
  (add-shape page (apply #'make-box :x x :y y :width width :height height style)))

(declaim (ftype (function (page real real real &rest t) null) draw-disc))
(defun draw-disc (page x y radius &rest style)
  (add-shape page (apply #'make-disc :x x :y y :radius radius style)))

(declaim (ftype (function (page list &rest t) null) draw-line draw-polygon))
(defun draw-line (page points &rest style)
  (add-shape page (apply #'make-path :points points (append style (list :stroke +black+)))))

(defun draw-polygon (page points &rest style)
  (add-shape page (apply #'make-path :points points :closed t style)))

(declaim (ftype (function (page list &key (:stroke colour) (:weight real)) null) draw-arrow))
(defun draw-arrow (page points &key (stroke +black+) (weight 1))
  "A line with a head at its last point."
  (destructuring-bind (x1 y1 x2 y2) (last points 4)
    (let* ((tip (complex x2 y2))
           (back (* (+ 4 (* 2 weight)) (signum (- (complex x1 y1) tip)))))
      (flet ((corner (turn) (let ((at (+ tip (* back turn)))) (list (realpart at) (imagpart at)))))
        (draw-line page (append (butlast points 2) (corner 0.5)) :stroke stroke :weight weight)
        (draw-polygon page (append (corner 0) (corner #C(1 0.4)) (corner #C(1 -0.4)))
                      :fill stroke)))))

(declaim (ftype (function (page real real string &rest t) null) draw-text))
(defun draw-text (page x y text &rest style)
  "The style may also have :SIZE, :BOLD, :ANCHOR, and :UPRIGHT for text that reads upwards."
  (add-shape page (apply #'make-label :x x :y y :text (substitute-if #\Space #'control-p text)
                         (append style (list :fill +black+)))))

(declaim (ftype (function (character) boolean) control-p))
(defun control-p (char)
  "Whether a character has no picture. XML forbids most of these."
  (let ((code (char-code char)))
    (or (< code 32) (<= 127 code 159) (<= #xD800 code #xDFFF) (<= #xFFFE code #xFFFF))))

;;; What the formats share

(declaim (ftype (function (unsigned-byte stream) null) write-digits))
(defun write-digits (number out)
  (multiple-value-bind (more digit) (floor number 10)
    (when (plusp more) (write-digits more out))
    (write-char (digit-char digit) out)
    nil))

(declaim (ftype (function (stream &rest t) null) emit))
(defun emit (out &rest items)
  "Writes strings as they are, and numbers to two decimals. FORMAT would take far longer."
  (dolist (item items)
    (if (stringp item)
        (write-string item out)
        (let ((hundredths (round (* item 100))))
          (when (minusp hundredths) (write-char #\- out))
          (multiple-value-bind (whole part) (floor (abs hundredths) 100)
            (write-digits whole out)
            (unless (zerop part)
              (write-string (if (< part 10) ".0" ".") out)
              (write-digits (if (zerop (mod part 10)) (floor part 10) part) out)))))))

(declaim (ftype (function (list) (values real real)) stack-size))
(defun stack-size (pages)
  "The width and the height, in points, of pages that stand one below the other."
  (loop for page in pages
        maximize (* (page-scale page) (page-width page)) into width
        sum (* (page-scale page) (page-height page)) into height
        finally (return (values width height))))

(declaim (ftype (function (page) string) scale-text))
(defun scale-text (page)
  "EMIT would round it too much."
  (format nil "~,4F" (page-scale page)))
