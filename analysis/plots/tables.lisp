;;;; Tables, as text and as pages; and the profile, which is one.
;;;;
;;;; A table is a list of rows, of which the first has the headings. A cell is a string or a count.

(in-package #:fido.plots)

(declaim (ftype (function (t) string) cell-text))
(defun cell-text (cell)
  (if (stringp cell) cell (with-commas cell)))

(declaim (ftype (function (list) list) transpose))
(defun transpose (table)
  (loop for n below (length (first table))
        collect (mapcar (lambda (row) (nth n row)) table)))

(declaim (ftype (function (list stream) null) write-table))
(defun write-table (table out)
  (let* ((columns (transpose table))
         (widths (loop for cells in columns
                       collect (loop for cell in cells maximize (length (cell-text cell))))))
    (dolist (row table)
      (format out "~&~A~%"
              (string-right-trim
               " " (format nil "~{~A~^  ~}"
                           (loop for cell in row
                                 for cells in columns
                                 for width in widths
                                 collect (format nil (if (some #'realp cells) "~V@A" "~VA")
                                                 width (cell-text cell)))))))))

(declaim (ftype (function (list real) list) wanted-widths column-widths))
(defun wanted-widths (columns size)
  (loop for cells in columns
        collect (+ (if (narrow-p) 9 18)
                   (loop for cell in cells
                         maximize (min 420 (text-width (cell-text cell) size t))))))

(defun column-widths (columns size)
  "Columns of counts get the room that they need, and the others share what is left."
  (let* ((wanted (wanted-widths columns size))
         (fixed (loop for cells in columns for width in wanted when (some #'realp cells) sum width))
         (all (reduce #'+ wanted))
         (room (paper-room)))
    (loop for cells in columns
          for width in wanted
          collect (cond ((<= all room) (* width (/ room all)))
                        ((some #'realp cells) width)
                        (t (* width (/ (max 30 (- room fixed)) (- all fixed))))))))

(declaim (ftype (function (sheet list list list real real t) null) draw-table-row))
(defun draw-table-row (page row widths greatest y size heading)
  "Behind each count is a bar for its share of the column's greatest."
  (loop for cell in row
        for most in greatest
        for x = (sheet-left page) then next
        for width in widths
        for next = (+ x width)
        do (when (and (realp cell) (plusp cell))
             (let ((bar (* (- width 10) (/ cell most))))
               (draw-box page (- next bar) (- y size) bar (* size 1.3) :fill #xCFE2F5)))
           (draw-text page (if most (- next 4) x) y
                      (fit-text (cell-text cell) (- width 8) size heading)
                      :size size :bold (and heading t) :anchor (if most :end :start))))

(declaim (ftype (function (list) list) columns-with-room))
(defun columns-with-room (columns)
  "Drops columns of text, from the right, while the first would get too little of a narrow page."
  (let ((last (position-if-not (lambda (cells) (some #'realp cells)) columns :from-end t)))
    (if (and last (plusp last)
             (< (first (column-widths columns 11)) (min 200 (first (wanted-widths columns 10.9)))))
        (columns-with-room (append (subseq columns 0 last) (nthcdr (1+ last) columns)))
        columns)))

(declaim (ftype (function (list string string) list) table-pages))
(defun table-pages (table title subtitle)
  (flet ((new-page () (titled-page title subtitle :height (* 17 (min 40 (+ 0.5 (length table)))))))
    (let* ((columns (columns-with-room (transpose table)))
           (table (transpose columns))
           (height (with-edges (left top right bottom) (new-page) (- bottom top 4)))
           (pitch (if (narrow-p) 17 (clamp 17 (/ height (length table)) 32)))
           (each (max 1 (1- (floor (+ height 0.1) pitch))))
           (size (loop for size downfrom (cond ((> pitch 24) 16) ((> pitch 19) 13) (t 11))
                       when (or (= size 11)
                                (<= (reduce #'+ (wanted-widths columns size)) (paper-room)))
                         return size))
           (widths (column-widths columns size))
           (greatest (loop for cells in columns
                           for counts = (remove-if-not #'realp cells)
                           collect (and counts (reduce #'max counts)))))
      (loop for rest = (rest table) then (nthcdr each rest)
            for page = (new-page)
            do (with-edges (left top right bottom) page
                 (draw-table-row page (first table) widths greatest (+ top size) size t)
                 (draw-line page (list left (+ top size 5) right (+ top size 5)))
                 (loop for row in rest
                       for y from (+ top size 3 pitch) by pitch
                       repeat each
                       do (draw-table-row page row widths greatest y size nil)))
            collect page
            while (nthcdr each rest)))))

(declaim (ftype (function (run) list) profile-table))
(defun profile-table (run)
  (cons '("constraint" "place" "kind" "posts" "wakes" "removed" "fails")
        (loop for row in (run-profile run)
              collect (destructuring-bind (&key constraint place action posts wakes removed fails)
                           row
                        (list constraint place
                              (case action
                                ((nil) "")
                                (:exception "goal")
                                (t (action-name action)))
                              posts wakes removed fails)))))

(defplot (:profile) (run title)
  (table-pages (profile-table run) title (counts-text run)))

(declaim (ftype (function (run stream) null) write-profile))
(defun write-profile (run out)
  (write-table (profile-table run) out))
