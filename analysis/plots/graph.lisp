;;;; The constraint graph at one moment, as in Figures 1.3 and 1.5 of the thesis.
;;;;
;;;; The variables stand in a ring. A constraint on two is a line, and any other a small square.
;;;; Places on the page are complex numbers.

(in-package #:fido.plots)

(declaim (ftype (function (list) string) moment-text domain-text))
(defun moment-text (moment)
  (format nil "~A~[, which fails~;, an answer~:;~]"
          (or (getf moment :decision) "before any choice")
          (or (position (getf moment :outcome) '(:fail :answer)) 2)))

(defun domain-text (variable)
  (destructuring-bind (&key state domain &allow-other-keys) variable
    (let ((parts (loop for part in domain
                       collect (cond ((stringp part) part)
                                     ((eql (car part) (cdr part)) (format nil "~D" (car part)))
                                     ((eql (car part) (and (integerp (cdr part)) (1- (cdr part))))
                                      (format nil "~D,~D" (car part) (cdr part)))
                                     (t (format nil "~(~A..~A~)" (car part) (cdr part)))))))
      (cond ((eq state :emptied) "{ }")
            ((null domain) (if (eq state :bound) "bound" "unbound"))
            (t (format nil (if (eq state :bound) "= ~{~A~}" "{~{~A~^,~}}") parts))))))

(declaim (ftype (function (keyword real) list) constraint-style))
(defun constraint-style (state weight)
  (ecase state
    (:dead (list :stroke +light+ :weight (* weight 0.8) :dash '(5 4)))
    (:live (list :stroke +blue+ :weight weight))
    (:woken (list :stroke #xE68A00 :weight (* weight 1.7) :dash '(2 2)))
    (:failed (list :stroke (action-colour :lookahead) :weight (+ 2 weight)))))

(declaim (ftype (function (page number number list) null) draw-edge))
(defun draw-edge (page from to style)
  (apply #'draw-line page (list (realpart from) (imagpart from) (realpart to) (imagpart to)) style))

(declaim (ftype (function (sheet) number) middle))
(defun middle (page)
  (with-edges (left top right bottom) page
    (complex (/ (+ left right) 2) (/ (+ top bottom) 2))))

(declaim (ftype (function (sheet list real) hash-table) ring-places))
(defun ring-places (page variables size)
  "SIZE is that of the variables' text."
  (let ((places (make-hash-table :test 'equal)))
    (with-edges (left top right bottom) page
      (loop for variable in variables
            for n from 0
            for turn = (cis (* 6.2831853 (- (/ n (length variables)) 1/2)))
            do (setf (gethash (getf variable :name) places)
                     (+ (middle page)
                        (complex (* (- (/ (- right left) 2) (* 4 size)) (realpart turn))
                                 (* (- (/ (- bottom top) 2) (* 1.6 size)) (imagpart turn)))))))
    places))

(declaim (ftype (function (number list list) number) hub-place))
(defun hub-place (centre ends taken)
  "A free spot near the middle of a constraint's variables."
  (let ((wanted (+ centre (* 0.72 (/ (loop for end in ends sum (- end centre))
                                     (max 1 (length ends)))))))
    (loop for n from 0
          for turn = (* n 2.4)
          for place = (+ wanted (* (sqrt n) (complex (* (/ (paper-room) 35) (cos turn))
                                                     (* 11 (sin turn)))))
          when (or (= n 60) (notany (lambda (other)
                                      (and (< (abs (realpart (- place other))) 130)
                                           (< (abs (imagpart (- place other))) 26)))
                                    taken))
            return (if (= n 60) wanted place))))

(declaim (ftype (function (page number string) null) draw-caption))
(defun draw-caption (page place text)
  (let* ((text (fit-text text 190 10)) (width (+ 4 (text-width text 10))))
    (draw-box page (- (realpart place) (/ width 2)) (- (imagpart place) 7) width 13 :fill +white+)
    (draw-text page (realpart place) (+ (imagpart place) 3) text :size 10 :anchor :middle)))

(declaim (ftype (function (number list hash-table) list) lay-out-constraints))
(defun lay-out-constraints (centre constraints places)
  "For each constraint: itself, its hub or NIL, and its ends. Lines of one pair lie side by side."
  (let ((between (make-hash-table :test 'equal)) (hubs '())
        (sparse (<= (count 2 constraints :key (lambda (one) (length (getf one :variables)))
                                         :test #'/=)
                    30)))
    (loop for constraint in constraints
          for names = (getf constraint :variables)
          for ends = (mapcar (lambda (name) (gethash name places)) names)
          if (= (length names) 2)
            collect (let* ((n (mod (incf (gethash names between -1)) 7))
                           (aside (* (signum (- (first ends) (second ends))) #C(0 4.5)
                                     (ceiling n 2) (if (oddp n) 1 -1))))
                      (list constraint nil (+ (first ends) aside) (+ (second ends) aside)))
          else if (or names (getf constraint :stored))
            collect (list* constraint
                           (first (push (hub-place centre ends (and sparse hubs)) hubs))
                           ends))))

(declaim (ftype (function (sheet list hash-table) null) draw-constraints))
(defun draw-constraints (page constraints places)
  (let* ((laid (lay-out-constraints (middle page) constraints places))
         (weight (clamp 0.25 (/ 10 (sqrt (1+ (length laid)))) 1.6))
         (few-hubs (<= (count-if #'second laid) 12)))
    (dolist (state '(:dead :live :woken :failed))
      (loop with style = (constraint-style state weight)
            for (constraint hub . ends) in laid
            when (eq (getf constraint :state) state)
              do (if hub
                     (dolist (end ends) (draw-edge page hub end style))
                     (draw-edge page (first ends) (second ends) style))))
    (loop for (constraint hub . ends) in laid
          for n from 0
          for text = (getf constraint :constraint)
          do (when hub
               (draw-box page (- (realpart hub) (* 3 weight)) (- (imagpart hub) (* 3 weight))
                         (* 6 weight) (* 6 weight)
                         :fill (getf (constraint-style (getf constraint :state) 1) :stroke)))
             (cond (hub (when few-hubs (draw-caption page (+ hub #C(0 13)) text)))
                   ((or (<= (length laid) 12) (eq (getf constraint :state) :failed))
                    (draw-caption page (+ (first ends) (* (nth (mod n 3) '(0.3 0.4 0.66))
                                                          (- (second ends) (first ends))))
                                  text))))))

(declaim (ftype (function (keyword) colour) variable-colour))
(defun variable-colour (state)
  (ecase state (:open +white+) (:bound #xCFE2F5) (:emptied #xF08070)))

(declaim (ftype (function (page list number real) null) draw-variable))
(defun draw-variable (page variable place size)
  (let* ((name (fit-text (getf variable :name) (* size 7) size t))
         (small (if (> (text-width (domain-text variable) size) (* size 6)) (* size 0.82) size))
         (domain (fit-text (domain-text variable) (* size 8) small))
         (width (+ size (max (text-width name size t) (text-width domain small))))
         (x (realpart place)) (y (imagpart place)))
    (draw-box page (- x (/ width 2)) (- y (* size 1.4)) width (* size 2.8)
              :fill (variable-colour (getf variable :state)) :stroke +black+ :weight (/ size 13))
    (draw-text page x (- y (* size 0.25)) name :size size :bold t :anchor :middle)
    (draw-text page x (+ y (* size 0.95)) domain :size small :anchor :middle)))

(declaim (ftype (function (list) list) graph-legend))
(defun graph-legend (constraints)
  (append (loop for state in '(:live :woken :dead :failed)
                for count = (count state constraints :key (lambda (one) (getf one :state)))
                collect (list* (format nil "~(~A~): ~:D" state count)
                               :line (constraint-style state 1.6)))
          (loop for state in '(:bound :emptied)
                collect (list (format nil "~(~A~) variable" state)
                              :box :fill (variable-colour state) :stroke +black+))))

(defplot (:graph :needs (:moment)) (run title moment)
  (let ((moment (first (chosen-moments run moment 1))))
    (destructuring-bind (&key number variables constraints partial &allow-other-keys) moment
      (let* ((page (titled-page title (format nil "Moment ~:D: ~A. ~:[~;Part of the graph: ~]~
                                                   ~D variable~:P, ~:D constraint~:P"
                                              number (moment-text moment) partial
                                              (length variables) (length constraints))
                                :legend (graph-legend constraints)
                                :height (* 0.75 (paper-room))))
             (size (with-edges (left top right bottom) page
                     (clamp 2.5 (/ (+ (- right left) (- bottom top)) 4.2 (max 1 (length variables)))
                            (if (narrow-p) 11 14))))
             (places (ring-places page variables size)))
        (draw-constraints page constraints places)
        (dolist (variable variables)
          (draw-variable page variable (gethash (getf variable :name) places) size))
        (list page)))))
