;;;; The search tree: a node for each choice, and a leaf for each fail or answer.

(in-package #:fido.plots)

(declaim (ftype (function (list) real) tree-breadth tree-levels))
(defun tree-breadth (node)
  "The room that a subtree needs, where a leaf takes 1."
  (if (getf node :children)
      (reduce #'+ (getf node :children) :key #'tree-breadth)
      (if (getf node :folded) 2 1)))

(defun tree-levels (node)
  (if (getf node :children)
      (1+ (reduce #'max (getf node :children) :key #'tree-levels))
      (if (getf node :folded) 1 0)))

(declaim (ftype (function (keyword) list) node-style))
(defun node-style (outcome)
  (ecase outcome
    (:choice (list :fill #x2166AC))
    (:conflict (list :fill (action-colour :lookahead)))
    (:fail (list :fill #x999999))
    (:answer (list :fill (action-colour :answer) :stroke #x7A6500 :weight 0.5))
    (:folded (list :fill #xF0A8A0))
    (:open (list :fill +white+ :stroke +grey+ :weight 0.5))))

(declaim (ftype (function (list) keyword) node-outcome))
(defun node-outcome (node)
  (cond ((getf node :children) :choice)
        ((plusp (getf node :answers)) :answer)
        ((getf node :folded) :folded)
        ((plusp (getf node :conflicts)) :conflict)
        ((plusp (getf node :fails)) :fail)
        (t :open)))

(declaim (ftype (function (page string real real real real) null) draw-decision))
(defun draw-decision (page text x y width height)
  "Writes on a branch, in a box with this centre: across if that fits, else upwards, else not."
  (let* ((unit (text-width text 1))
         (across (min (clamp 9 (/ width 8) 14) (/ (- width 3) unit) (- height 2)))
         (upwards (min 12 (/ height unit) (- width 0.5))))
    (cond ((>= across (max 6 (* upwards 0.8)))
           (draw-box page (- x 1.5) (- y (* across 0.6)) 3 (* across 1.2) :fill +white+)
           (draw-text page x (+ y (* across 0.35)) text :size across :anchor :middle))
          ((>= upwards 5.5)
           (draw-box page (- x 1) (- y (* unit upwards 0.5) 1) 2 (+ (* unit upwards) 2)
                     :fill +white+)
           (draw-text page (+ x (* upwards 0.35)) y text
                      :size upwards :anchor :middle :upright t)))))

(declaim (ftype (function (page list real real real real) null) draw-node))
(defun draw-node (page node x y unit drop)
  (let ((style (node-style (node-outcome node)))
        (radius (clamp 0.9 (min (* unit 0.42) (* drop 0.15)) 9)))
    (if (and (getf node :folded) (null (getf node :children)))
        (let ((half (min (* unit 0.9) 30)) (base (+ y (* drop 0.7))))
          (apply #'draw-polygon page (list x y (+ x half) base (- x half) base)
                 (if (< half 3) (list* :stroke nil style) style))
          (draw-decision page (with-commas (getf node :fails)) x (+ base (* drop 0.15))
                         (* 2 unit) (* drop 0.28)))
        (apply #'draw-disc page x y radius style))))

(declaim (ftype (function (page list real real real real) real) draw-subtree))
(defun draw-subtree (page node left y unit drop)
  "Draws all that lies below a node, and returns where the node belongs."
  (let* ((children (getf node :children))
         (places (loop for child in children
                       collect (draw-subtree page child left (+ y drop) unit drop)
                       do (incf left (* unit (tree-breadth child)))))
         (x (if children
                (/ (+ (first places) (first (last places))) 2)
                (+ left (* unit (tree-breadth node) 0.5)))))
    (loop for child in children
          for at in places
          do (draw-line page (list x y at (+ y (* drop 0.28)) at (+ y drop))
                        :stroke (if (plusp (getf child :answers)) +black+ #x909090)
                        :weight (clamp 0.3 (/ unit 8) 1.3))
             (when (plusp (length (getf child :decision)))
               (draw-decision page (getf child :decision) at (+ y (* drop 0.58))
                              (* unit (tree-breadth child)) (* drop 0.56)))
             (draw-node page child at (+ y drop) unit drop))
    x))

(declaim (ftype (function (run string) page) tree-page))
(defun tree-page (run title)
  (let* ((page (titled-page title (counts-text run)))
         (root (run-tree run))
         (unit (/ (float (- +right+ +left+)) (tree-breadth root)))
         (top (+ +top+ 6))
         (drop (/ (float (- +bottom+ top 4)) (max 1 (tree-levels root)))))
    (draw-node page root (draw-subtree page root +left+ top unit drop) top unit drop)
    (draw-legend page (loop for (text shape outcome)
                              in '(("choice" :disc :choice) ("a constraint fails" :disc :conflict)
                                   ("other fail" :disc :fail) ("answer" :disc :answer)
                                   ("many fails" :triangle :folded)
                                   ("with answers" :triangle :answer))
                            collect (list* text shape (node-style outcome))))
    page))
