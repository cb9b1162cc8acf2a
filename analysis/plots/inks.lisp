;;;; The colours of a search's steps: for each kind of plot, in its legend, and within one column.

(in-package #:fido.plots)

(declaim (type list *palette* *shades*))
(defparameter *palette*
  '(#x0B5394 #xF0A030 #x2A1650 #x1E9E80 #x9CCBF0 #xB2452F #x6B2A12 #xC77CB8 #xD8E070)
  "No two are equally light, and the first are the furthest apart.")
(defparameter *shades*
  '(("removed no value" #xFBC9A8) ("1 value" #x7FB2E0) ("2 or 3" #x4285C8) ("4 to 7" #x1C5598)
    ("8 or more" #x08204B)))
(defconstant +call-grey+ #xE0E0E0 "Calls, where they are not the point.")

(declaim (ftype (function (list) list) constraint-colours))
(defun constraint-colours (runs)
  "An alist from the texts of the busiest constraints to colours."
  (let ((rows (loop for run in runs
                    append (loop for (nil row) across (run-inks run) when row collect row))))
    (mapcar #'cons
            (remove-duplicates (mapcar (lambda (row) (getf row :constraint))
                                       (stable-sort rows #'busier-p))
                               :test #'string= :from-end t)
            *palette*)))

(declaim (ftype (function (run keyword list) vector) ink-colours))
(defun ink-colours (run kind colours)
  "A colour for each ink, or NIL where the shade decides it."
  (map 'vector
       (lambda (ink)
         (destructuring-bind (action &optional row) ink
           (cond ((member kind '(:search :depth)) (action-colour action))
                 ((and (null row) (member action '(:call :exception))) +call-grey+)
                 ((eq kind :pruning) nil)
                 ((cdr (assoc (getf row :constraint) colours :test #'equal)))
                 (t +grey+))))
       (run-inks run)))

(declaim (ftype (function (keyword list) list) search-legend))
(defun search-legend (kind colours)
  (loop for (text colour)
          in (append (case kind
                       (:pruning (cons (list "calls" +call-grey+) *shades*))
                       (:constraints
                        (append (loop for (text . colour) in colours collect (list text colour))
                                (and (= (length colours) (length *palette*))
                                     (list (list "other constraints" +grey+)))
                                (list (list "calls" +call-grey+))))
                       (t (loop for action in '(:call :forward :lookahead :exception)
                                collect (list (if (eq action :call)
                                                  "call, proceed or choice"
                                                  (action-name action))
                                              (action-colour action)))))
                     (and (eq kind :depth) (list (list "choices in force" +pale+)))
                     (list (list "answer" (action-colour :answer))))
        collect (list text :box :fill colour :stroke +grey+ :weight 0.3)))

(declaim (ftype (function (column vector) list) ordered-segments summed-segments))
(defun ordered-segments (column inks)
  "The column from the bottom up, as (COLOUR . STEPS)."
  (let ((segments '()))
    (loop for (ink shade count) on (column-strokes column) by #'cdddr
          for colour = (or (aref inks ink) (second (nth shade *shades*)))
          do (if (eql colour (car (first segments)))
                 (incf (cdr (first segments)) count)
                 (push (cons colour count) segments)))
    (nreverse segments)))

(defun summed-segments (column inks)
  "The same with one segment a colour."
  (let ((segments '()) (shaded 0))
    (loop for count in (column-inks column)
          for colour across inks
          for segment = (assoc colour segments)
          do (cond ((null colour) (incf shaded count))
                   (segment (incf (cdr segment) count))
                   (t (push (cons colour count) segments))))
    (revappend segments
               (and (plusp shaded)
                    (loop for (nil colour) in *shades*
                          for count in (cons (max 0 (- shaded (reduce #'+ (column-shades column))))
                                             (column-shades column))
                          collect (cons colour count))))))
