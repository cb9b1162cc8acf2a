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
        collect (+ 18 (loop for cell in cells
                            maximize (min 420 (text-width (cell-text cell) size t))))))

(defun column-widths (columns size)
  "Columns of counts get the room that they need, and the others share what is left."
  (let* ((wanted (wanted-widths columns size))
         (fixed (loop for cells in columns for width in wanted when (some #'realp cells) sum width))
         (all (reduce #'+ wanted))
         (room (- +right+ +left+)))
    (loop for cells in columns
          for width in wanted
          collect (cond ((<= all room) (* width (/ room all)))
                        ((some #'realp cells) width)
                        (t (* width (/ (max 100 (- room fixed)) (- all fixed))))))))

(declaim (ftype (function (page list list list real real t) null) draw-table-row))
(defun draw-table-row (page row widths greatest y size heading)
  "Behind each count is a bar for its share of the column's greatest."
  (loop for cell in row
        for most in greatest
        for x = +left+ then next
        for width in widths
        for next = (+ x width)
        do (when (and (realp cell) (plusp cell))
             (let ((bar (* (- width 10) (/ cell most))))
               (draw-box page (- next bar) (- y size) bar (* size 1.3) :fill #xCFE2F5)))
           (draw-text page (if most (- next 4) x) y
                      (fit-text (cell-text cell) (- width 8) size heading)
                      :size size :bold (and heading t) :anchor (if most :end :start))))

(declaim (ftype (function (list string string) list) table-pages))
(defun table-pages (table title subtitle)
  (let* ((each 22)
         (pitch (clamp 20 (/ 460 (length table)) 32))
         (columns (transpose table))
         (size (loop for size downfrom (if (> pitch 24) 16 13)
                     when (or (= size 11)
                              (<= (reduce #'+ (wanted-widths columns size)) (- +right+ +left+)))
                       return size))
         (widths (column-widths columns size))
         (greatest (loop for cells in columns
                         for counts = (remove-if-not #'realp cells)
                         collect (and counts (reduce #'max counts)))))
    (loop for rest = (rest table) then (nthcdr each rest)
          for page = (titled-page title subtitle)
          do (draw-table-row page (first table) widths greatest (+ +top+ 18) size t)
             (draw-line page (list +left+ (+ +top+ 26) +right+ (+ +top+ 26)))
             (loop for row in rest
                   for y from (+ +top+ 22 pitch) by pitch
                   repeat each
                   do (draw-table-row page row widths greatest y size nil))
          collect page
          while (nthcdr each rest))))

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
                                (t (string-downcase action)))
                              posts wakes removed fails)))))

(declaim (ftype (function (run stream) null) write-profile))
(defun write-profile (run out)
  (write-table (profile-table run) out))
