;;;; The search tree: a node for each choice, and a leaf for each fail or answer.
;;;;
;;;; Subtrees fold until each leaf has room for its label. No label covers another.

(in-package #:fido.plots)

(defconstant +leaf-room+ 10.5)
(defconstant +label-size+ 9 "The smallest.")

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

;;; Folding

(declaim (ftype (function (list real) hash-table) open-nodes))
(defun open-nodes (root breadth)
  "The nodes whose children fit: those on the way to the first answer, and then level by level."
  (let ((open (make-hash-table :test 'eq)) (used 2))
    (flet ((try (node)
             (let ((children (getf node :children)))
               (when (and children (not (gethash node open)))
                 (let ((more (- (loop for child in children sum (min 2 (tree-breadth child)))
                                (min 2 (tree-breadth node)))))
                   (when (or (eq node root) (<= (+ used more) breadth))
                     (incf used more)
                     (setf (gethash node open) t))))
               (and (gethash node open) children))))
      (loop for node = root
              then (find-if #'plusp children :key (lambda (child) (getf child :answers)))
            for children = (try node)
            while children)
      (loop for level = (list root) then (loop for node in level append (try node))
            while level))
    open))

(declaim (ftype (function (list) list) last-leaf))
(defun last-leaf (node)
  (if (getf node :children) (last-leaf (first (last (getf node :children)))) node))

(declaim (ftype (function (list hash-table) list) folded-tree))
(defun folded-tree (node open)
  (cond ((gethash node open)
         (list* :children (loop for child in (getf node :children) collect (folded-tree child open))
                node))
        ((getf node :children)
         (list* :children '() :folded t :jump (getf (last-leaf node) :jump) node))
        (t node)))

;;; Labels

(defstruct (canvas (:copier nil) (:predicate nil))
  "A page that knows where it has been written on."
  (page nil :type (or null sheet))
  (unit 1 :type real)                   ; the room of a leaf
  (drop 1 :type real)                   ; and of a level
  (taken '() :type list)                ; of (left top right bottom)
  (places (make-hash-table :test 'eq) :type hash-table)) ; (x y) for each node

(declaim (ftype (function (canvas real real real real) t) take-room))
(defun take-room (canvas left top right bottom)
  (and (<= 0 left right (page-width (canvas-page canvas)))
       (loop for (other-left other-top other-right other-bottom) in (canvas-taken canvas)
             never (and (< left other-right) (< other-left right)
                        (< top other-bottom) (< other-top bottom)))
       (push (list left top right bottom) (canvas-taken canvas))))

(declaim (ftype (function (canvas string real real real &optional t) t) try-label))
(defun try-label (canvas text x y size &optional upright)
  "Writes text about a centre, unless that would cover other text. It hides the lines under it."
  (let* ((long (+ 1 (/ (text-width text size) 2))) (short (* size 0.5))
         (across (if upright short long)) (down (if upright long short))
         (page (canvas-page canvas)))
    (when (take-room canvas (- x across) (- y down) (+ x across) (+ y down))
      (draw-box page (- x across) (- y down) (* 2 across) (* 2 down) :fill +white+)
      (draw-text page (if upright (+ x (* size 0.35)) x) (if upright y (+ y (* size 0.35))) text
                 :size size :anchor :middle :upright upright)
      t)))

(declaim (ftype (function (string) (values (or null string) string)) split-decision))
(defun split-decision (text)
  "The variable that a decision is about, if that is one, and the rest."
  (let* ((space (position #\Space text))
         (rest (if space (subseq text (1+ space)) "")))
    (cond ((or (string= rest "") (find #\( text :end space) (search " = " rest)) (values nil text))
          ((eql (search "= " rest) 0) (values (subseq text 0 space) (subseq rest 2)))
          ((eql (search "in " rest) 0) (values (subseq text 0 space) (subseq rest 3)))
          (t (values (string-right-trim ":" (subseq text 0 space)) rest)))))

(declaim (ftype (function (list) t) shared-subject))
(defun shared-subject (texts)
  (let ((subjects (mapcar #'split-decision (remove nil texts))))
    (and (every (lambda (subject) (equal subject (first subjects))) subjects) (first subjects))))

(declaim (ftype (function (canvas string real real real) t) label-branch))
(defun label-branch (canvas text x y width)
  "Across if that fits the branch's own room, or else upwards, or else wherever it finds some."
  (let* ((unit (text-width text 1))
         (height (* 0.52 (canvas-drop canvas)))
         (across (min (clamp +label-size+ (min (* 0.6 (canvas-unit canvas)) (* 0.6 height))
                             (if (narrow-p) 11 13))
                      (/ (- width 6) unit))))
    (or (and (>= across +label-size+) (try-label canvas text x y across))
        (and (< (* unit +label-size+) (- width 2)) (try-label canvas text x y +label-size+))
        (and (<= (* unit +label-size+) height) (try-label canvas text x y +label-size+ t))
        (try-label canvas (fit-text text (max width height 16) +label-size+) x y +label-size+
                   (> height width)))))

(declaim (ftype (function (canvas list real real list) null) label-branches))
(defun label-branches (canvas children x y places)
  "If the decisions are too long, the variable that they share is written once, at their node."
  (let* ((texts (loop for child in children collect (getf child :decision)))
         (widths (loop for child in children collect (* (canvas-unit canvas) (tree-breadth child))))
         (subject (and (loop for text in texts
                             for width in widths
                             thereis (and text (> (text-width text 10) (- width 3))))
                       (shared-subject texts)))
         (aside (and subject (+ 2 (node-radius canvas) (/ (text-width subject +label-size+) 2))))
         (named (and subject (or (try-label canvas subject (+ x aside) (- y 5) +label-size+)
                                 (try-label canvas subject (- x aside) (- y 5) +label-size+)
                                 (try-label canvas subject x (+ y (node-radius canvas) 5)
                                            +label-size+)))))
    (loop for text in texts
          for width in widths
          for at in places
          when (plusp (length text))
            do (label-branch canvas
                             (if (or named (and subject (> (text-width text +label-size+)
                                                           (* 0.52 (canvas-drop canvas)))))
                                 (nth-value 1 (split-decision text))
                                 text)
                             at (+ y (* 0.56 (canvas-drop canvas))) width))))

;;; Nodes

(declaim (type list *node-looks*))
(defparameter *node-looks*
  `((:choice "choice" :disc :fill ,+blue+)
    (:conflict "a constraint fails" :square :fill ,+red+)
    (:fail "other fail" :square :fill ,+white+ :stroke ,+grey+ :weight 0.8)
    (:answer "answer" :diamond :fill ,+yellow+ :stroke ,+black+ :weight 0.8)
    (:open "not explored" :disc :fill ,+white+ :stroke ,+grey+ :weight 0.5)
    (:folded "a subtree, and its fails" :triangle :fill #xE88A78)
    (:answers "one with answers" :triangle :fill ,+yellow+ :stroke ,+black+ :weight 0.8))
  "For each outcome of a node, its entry in the legend.")

(declaim (ftype (function (list) keyword) node-outcome))
(defun node-outcome (node)
  (cond ((getf node :children) :choice)
        ((getf node :folded) (if (plusp (getf node :answers)) :answers :folded))
        ((plusp (getf node :answers)) :answer)
        ((plusp (getf node :conflicts)) :conflict)
        ((plusp (getf node :fails)) :fail)
        (t :open)))

(declaim (ftype (function (list) list) tree-outcomes))
(defun tree-outcomes (node)
  (cons (node-outcome node) (mapcan #'tree-outcomes (getf node :children))))

(declaim (ftype (function (canvas) real) node-radius))
(defun node-radius (canvas)
  (clamp 0.9 (min (* (canvas-unit canvas) 0.36) (* (canvas-drop canvas) 0.15)) 8))

(declaim (ftype (function (canvas list real real) t) draw-node))
(defun draw-node (canvas node x y)
  (setf (gethash node (canvas-places canvas)) (list x y))
  (destructuring-bind (shape . style) (cddr (assoc (node-outcome node) *node-looks*))
    (with-accessors ((page canvas-page) (unit canvas-unit) (drop canvas-drop)) canvas
      (if (eq shape :triangle)
          (let ((half (min (* unit 0.85) 30)) (base (+ y (* drop 0.45))))
            (apply #'draw-polygon page (list x y (+ x half) base (- x half) base) style)
            (take-room canvas (- x (/ half 2)) y (+ x (/ half 2)) base)
            (let* ((text (with-commas (getf node :fails))) (long (text-width text +label-size+)))
              (if (< long (- (* 2 unit) 2))
                  (try-label canvas text x (+ base 6) +label-size+)
                  (try-label canvas text x (+ base 2 (/ long 2)) +label-size+ t))))
          (let ((radius (node-radius canvas)))
            (draw-mark page shape x y radius style)
            (take-room canvas (- x radius) (- y radius) (+ x radius) (+ y radius)))))))

(declaim (ftype (function (canvas list real real) (values real list)) draw-subtree))
(defun draw-subtree (canvas node left y)
  "Draws all that lies below a node. Returns where the node belongs, and for each choice the
arguments of LABEL-BRANCHES."
  (loop with unit = (canvas-unit canvas) and below = (+ y (canvas-drop canvas))
        with children = (getf node :children)
        for child in children
        for (at choices) = (multiple-value-list (draw-subtree canvas child left below))
        do (incf left (* unit (tree-breadth child)))
        collect at into places
        append choices into all
        finally (let ((x (if children
                             (/ (+ (first places) (first (last places))) 2)
                             (+ left (* unit (tree-breadth node) 0.5)))))
                  (loop for child in children
                        for at in places
                        for answered = (plusp (getf child :answers))
                        do (draw-line (canvas-page canvas)
                                      (list x y at (+ y (* (canvas-drop canvas) 0.28)) at below)
                                      :stroke (if answered +black+ #x909090)
                                      :weight (if answered 1.5 (clamp 0.3 (/ unit 12) 1)))
                           (draw-node canvas child at below))
                  (return (values x (and children (cons (list children x y places) all)))))))

;;; A search that learns

(declaim (type list *jump-style* *restart-style*))
(defparameter *jump-style* '(:stroke #xD07800 :weight 1.1))
(defparameter *restart-style* `(:stroke ,+blue+ :weight 0.8 :dash (2 3)))

(declaim (ftype (function (list list) list) tree-jumps))
(defun tree-jumps (node ancestors)
  "A list of (leaf . node that the search went on from). A folded subtree hides those within it."
  (let ((target (and (getf node :jump) (null (getf node :children))
                     (find (getf node :jump) ancestors :key (lambda (one) (getf one :depth))
                                                       :test #'>=))))
    (append (and target (< (getf node :jump) (1- (getf node :depth))) (list (cons node target)))
            (loop for child in (getf node :children)
                  append (tree-jumps child (cons node ancestors))))))

(declaim (ftype (function (canvas list list) null) draw-jump))
(defun draw-jump (canvas leaf target)
  "A curve that leaves to the right, where the branches that it spares would have been."
  (flet ((place (node) (apply #'complex (gethash node (canvas-places canvas)))))
    (let* ((from (+ (place leaf) (node-radius canvas)))
           (bend (complex (+ (max (realpart from) (realpart (place target)))
                             (min 40 (* 0.9 (canvas-unit canvas))))
                          (imagpart (/ (+ from (place target)) 2))))
           (to (+ (place target) (* (1+ (node-radius canvas)) (signum (- bend (place target)))))))
      (apply #'draw-arrow (canvas-page canvas)
             (loop for n from 0 to 12
                   for share = (/ n 12.0)
                   for at = (+ (* (expt (- 1 share) 2) from) (* 2 share (- 1 share) bend)
                               (* share share to))
                   collect (realpart at) collect (imagpart at))
             *jump-style*))))

(declaim (ftype (function (canvas list real) null) draw-restarts))
(defun draw-restarts (canvas node left)
  "A line to the right of each leaf after which, or in which, the search began again."
  (with-edges (edge top right bottom) (canvas-page canvas)
    (let ((x (+ left (* (canvas-unit canvas) (tree-breadth node)))))
      (when (and (plusp (getf node :restarts)) (null (getf node :children)))
        (apply #'draw-line (canvas-page canvas) (list x top x bottom) *restart-style*))))
  (dolist (child (getf node :children))
    (draw-restarts canvas child left)
    (incf left (* (canvas-unit canvas) (tree-breadth child)))))

(declaim (ftype (function (run) string) tree-subtitle))
(defun tree-subtitle (run)
  (format nil "~A~:{, ~:D ~A~2:*~P~}" (counts-text run)
          (remove 0 `((,(getf (run-counts run) :jumps 0) "jump")
                      (,(getf (run-tree run) :restarts) "restart"))
                  :key #'first)))

(defplot (:tree :needs (:tree)) (run title)
  (let* ((root (folded-tree (run-tree run)
                            (open-nodes (run-tree run) (/ (paper-room) +leaf-room+))))
         (outcomes (tree-outcomes root))
         (jumps (tree-jumps root '()))
         (levels (max 1 (tree-levels root)))
         (page (titled-page title (tree-subtitle run)
                            :legend (append (loop for (outcome . entry) in *node-looks*
                                                  when (member outcome outcomes) collect entry)
                                            (and jumps `(("jump" :line ,@*jump-style*)))
                                            (and (plusp (getf root :restarts))
                                                 `(("restart" :line ,@*restart-style*))))
                            :height (clamp 80 (+ 20 (* 46 levels)) 640))))
    (with-edges (left top right bottom) page
      (let ((canvas (make-canvas :page page :unit (/ (float (- right left)) (tree-breadth root))
                                 :drop (/ (float (- bottom top 16)) levels))))
        (draw-restarts canvas root left)
        (multiple-value-bind (x choices) (draw-subtree canvas root left (+ top 8))
          (draw-node canvas root x (+ top 8))
          (loop for (leaf . target) in jumps do (draw-jump canvas leaf target))
          (dolist (choice choices) (apply #'label-branches canvas choice)))))
    (list page)))
