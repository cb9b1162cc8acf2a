;;;; The machine's actions, their colours in Table 10.1 of the thesis, and a plot of single steps.

(defpackage #:fido.plots
  (:use #:common-lisp #:fido.drawing)
  (:export #:steps-svg #:run #:run-p #:read-run #:run-title #:run-counts #:run-profile
           #:run-tree #:run-moments #:run-regions #:write-profile #:kind-names #:needed-p
           #:plot-pages #:call-on-paper #:titled-page #:with-edges #:sketch-page
           #:+grey+ #:+light+ #:+pale+ #:+red+ #:+blue+))

(in-package #:fido.plots)

(deftype action () '(member :call :forward :lookahead :exception :answer))

(defconstant +grey+ #x555555)
(defconstant +light+ #xBBBBBB)
(defconstant +pale+ #xE6E6E6)

;;; With black, these are five evenly spaced greys in print, and to an eye that confuses their hues.
(defconstant +blue+ #x1B3A9E)
(defconstant +red+ #xDB3A1C)
(defconstant +green+ #x62C98D)
(defconstant +yellow+ #xFFEE55)

(declaim (ftype (function (action) colour) action-colour))
(defun action-colour (action)
  (ecase action
    (:call +black+)
    (:exception +blue+)
    (:lookahead +red+)
    (:forward +green+)
    (:answer +yellow+)))

(declaim (ftype (function (action) string) action-name))
(defun action-name (action)
  (if (eq action :exception) "woken goal" (string-downcase action)))

(declaim (ftype (function (list real real) string) steps-svg))
(defun steps-svg (steps width height)
  "The thesis's plot of a short run, bare. A step is (ACTION . KEY), or (:FAIL . KEY) to end a
column. Each gets a box with the key as its data-key."
  (let* ((page (make-page width height))
         (across (/ width (1+ (count :fail steps :key #'car))))
         (wide (min 40 (if (> across 4) (* across 0.85) across)))
         (up (/ height (loop with level = 0
                             for (action) in (cons '(:fail) steps)
                             maximize (setf level (if (eq action :fail) 1 (1+ level))))))
         (x 0) (level 0))
    (loop for (action . key) in steps
          for top = (- height (* up level))
          do (case action
               (:fail (draw-box page x (- top up) wide up :fill #x8C8C8C :key key)
                (incf x (min across 47))
                (setf level 0))
               (:answer (draw-box page x 0 wide top :fill (action-colour action) :key key))
               (t (draw-box page x (- top up) wide up :fill (action-colour action) :key key)
                (incf level))))
    (render (list page) :svg "The search")))
