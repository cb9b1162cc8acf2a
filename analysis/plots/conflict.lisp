;;;; The implication graph of one conflict, from the top down. Above the cut are the statements that
;;;; the learnt clause denies. Below it is what followed from them, each after its premises.

(in-package #:fido.plots)

(defconstant +node-room+ 100)
(defconstant +line-room+ 52)

(declaim (type list *cut-style* *roles*))
(defparameter *cut-style* `(:stroke ,+red+ :weight 1.5 :dash (6 4)))
(defparameter *roles*
  `((:point "implication point" :fill ,+yellow+ :stroke ,+black+ :weight 1.8)
    (:clause "also in the clause" :fill #xA9CFF0 :stroke ,+black+ :weight 0.8)
    (:dropped "follows from those" :fill ,+white+ :stroke ,+grey+ :weight 0.8 :dash (3 2))
    (:replaced "implied" :fill ,+white+ :stroke ,+grey+ :weight 0.8)
    (:conflict "conflict" :fill #xF08070 :stroke ,+black+ :weight 0.8)))

(declaim (ftype (function (list) keyword) node-role))
(defun node-role (node)
  (if (getf node :text) (getf node :role) :conflict))

(declaim (ftype (function (list) string) origin-text))
(defun origin-text (node)
  (or (getf node :constraint)
      (ecase (getf node :origin)
        (:decided "a decision") (:deduced "by the search") (:relaxation "the linear relaxation") (:propagated "a constraint")
        (:clause "a clause") (:lesson "a learnt clause") (:domain "by its domain"))))

(declaim (ftype (function (list list fixnum) list) conflict-lines))
(defun conflict-lines (nodes arrows most)
  "Lists of at most so many numbers of nodes, with :CUT among them. A node's layer is the length of
the longest way to it, and it stands near its premises."
  (let ((layers (make-array (length nodes) :initial-element 0))
        (places (make-array (length nodes) :initial-element 0)))
    (flet ((premises (number) (loop for (from . to) in arrows when (= to number) collect from)))
      (loop for node in nodes
            for number from 0
            when (eq (getf node :role) :replaced)
              do (setf (aref layers number)
                       (1+ (reduce #'max (premises number) :key (lambda (from) (aref layers from))
                                                           :initial-value 0))))
      (flet ((pull (number)
               (/ (loop for from in (premises number) sum (aref places from))
                  (max 1 (length (premises number))))))
        (loop for layer from 0 to (reduce #'max layers)
              for members = (stable-sort (loop for number below (length nodes)
                                               when (= (aref layers number) layer) collect number)
                                         #'< :key #'pull)
              for each = (ceiling (length members) (max 1 (ceiling (length members) most)))
              append (loop while members
                           collect (loop repeat each
                                         for place from 1/2
                                         while members
                                         do (setf (aref places (first members)) (/ place each))
                                         collect (pop members)))
              when (zerop layer) collect :cut)))))

(declaim (ftype (function (page list number real real) null) draw-statement))
(defun draw-statement (page node place room size)
  (let* ((x (realpart place)) (y (imagpart place))
         (text (if (getf node :text)
                   (format nil "~A  @~D" (getf node :text) (getf node :level))
                   "conflict"))
         (width (min room 220 (+ 14 (max (text-width text size t)
                                         (text-width (origin-text node) (* size 9/11)))))))
    (apply #'draw-box page (- x (/ width 2)) (- y (* 1.3 size)) width (* 2.6 size)
           (cddr (assoc (node-role node) *roles*)))
    (draw-text page x (- y (* 0.2 size)) (fit-text text (- width 4) size t)
               :size size :bold t :anchor :middle)
    (draw-text page x (+ y (* 0.9 size)) (fit-text (origin-text node) (- width 4) (* size 9/11))
               :size (* size 9/11) :anchor :middle)))

(declaim (ftype (function (sheet list real) hash-table) place-statements))
(defun place-statements (page lines pitch)
  "The place of each node, and under :CUT that of the cut. Lone nodes zigzag, so that an arrow which
passes over one can be seen."
  (let ((places (make-hash-table)))
    (with-edges (left top right bottom) page
      (loop with y = top
            for line in lines
            for side = 1 then (- side)
            do (if (eq line :cut)
                   (setf (gethash :cut places) (complex left (+ y (* pitch 0.2))))
                   (loop for number in line
                         for place from 1/2
                         do (setf (gethash number places)
                                  (complex (+ left (* (- right left)
                                                      (if (rest line)
                                                          (/ place (length line))
                                                          (+ 1/2 (* side 1/8)))))
                                           (+ y (/ pitch 2))))))
               (incf y (if (eq line :cut) (* pitch 0.4) pitch))))
    places))

(declaim (ftype (function (sheet list list) null) draw-conflict))
(defun draw-conflict (page conflict lines)
  (with-edges (left top right bottom) page
    (let* ((pitch (min 80 (/ (- bottom top) (- (length lines) 0.6))))
           (size (min (if (narrow-p) 11 13) (/ pitch 4)))
           (places (place-statements page lines pitch))
           (cut (imagpart (gethash :cut places))))
      (apply #'draw-line page (list left cut right cut) *cut-style*)
      (loop for (from . to) in (getf conflict :arrows)
            for start = (+ (gethash from places) (complex 0 (* 1.3 size)))
            for end = (- (gethash to places) (complex 0 (* 1.3 size)))
            for aside = (clamp -24 (/ (realpart (- start end)) 8) 24)
            do (draw-arrow page (list (realpart start) (imagpart start)
                                      (+ (realpart end) aside) (imagpart end))
                           :stroke +grey+ :weight 0.8))
      (dolist (line (remove :cut lines))
        (dolist (number line)
          (draw-statement page (nth number (getf conflict :nodes)) (gethash number places)
                          (- (/ (- right left) (length line)) 6) size))))))

(declaim (ftype (function (list) list) clause-lines))
(defun clause-lines (conflict)
  (wrap-text (format nil "Learnt: ~:[there is no solution~;~:*~{~A~^  or  ~}~]"
                     (getf conflict :clause))
             (paper-room) 11 5))

(defplot (:conflict :needs (:conflict)) (run title conflict)
  (destructuring-bind (&whole kept &key number level target nodes arrows &allow-other-keys)
      (run-conflict run)
    (cond ((and conflict (not (eql conflict number)))
           (error "Conflict ~D of ~A was not recorded: it has ~D."
                  conflict (run-title run) (getf (run-counts run) :conflicts 0)))
          ((and conflict (null nodes)) (error "Conflict ~D is too large to draw." number))
          (nodes
           (let* ((lines (conflict-lines nodes arrows (floor (paper-room) +node-room+)))
                  (clause (clause-lines kept))
                  (page (titled-page
                         title (format nil "Conflict ~:D of ~:D, at level ~D. Its clause prunes at ~
                                            level ~D."
                                       number (getf (run-counts run) :conflicts 0) level target)
                         :legend (append (loop for (role text . style) in *roles*
                                               when (find role nodes :key #'node-role)
                                                 collect (list* text :box style))
                                         `(("the cut" :line ,@*cut-style*)))
                         :height (+ (* 14 (length clause))
                                    (* +line-room+ (- (length lines) 0.6))))))
             (dolist (line (reverse clause))
               (draw-text page (sheet-left page) (sheet-bottom page) line :size 11)
               (decf (sheet-bottom page) 14))
             (draw-conflict page kept lines)
             (list page))))))
