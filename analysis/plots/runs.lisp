;;;; A recorded run as Lisp data, read from the term that wam/trace makes.

(in-package #:fido.plots)

(defstruct (column (:copier nil))
  "The steps between one fail and the next, or the sum of several such stretches."
  (width 1 :type integer)     ; how many stretches
  (answers 0 :type integer)
  (low 0 :type integer)       ; the least depth that a stretch began at
  (high 0 :type integer)      ; the greatest that one ended at
  (depth 0 :type real)        ; and the mean of those
  (inks '() :type list)       ; the steps in each ink: a call, an exception, or a source's own
  (shades '() :type list)     ; the steps of constraints that removed 1, 2-3, 4-7 and more values
  (strokes '() :type list))   ; ink, shade, count, ink, ... in order, if the run was short

(defstruct (run (:copier nil) (:print-object print-run))
  "What the plots need to know of a search."
  (title "" :type string)
  (counts '() :type list)
  (columns '() :type list)
  (inks #() :type vector) ; for each ink, its action and its row of the profile, if any
  (profile '() :type list)
  (tree '() :type list)
  (timeline '() :type list) ; of its workers, as wam/constraints/workers/timeline.h gives it
  (moment-count 0 :type integer)
  (moments '() :type list)
  (conflict '() :type list)
  (costs '() :type list) ; microseconds in all; then for each change its time, best cost and bound
  (regions '() :type list)) ; for each answer two names, and the lines that bound them (region.lisp)

(declaim (ftype (function (run stream) t) print-run))
(defun print-run (run stream)
  (print-unreadable-object (run stream)
    (format stream "RUN ~S, ~D fail~:P" (run-title run) (getf (run-counts run) :fails))))

(declaim (ftype (function (simple-vector) column) read-column))
(defun read-column (term)
  (destructuring-bind (width answers low high depths) (svref term 1)
    (make-column :width width :answers answers :low low :high high :depth (/ depths width)
                 :inks (svref term 2) :shades (svref term 3) :strokes (svref term 4))))

(declaim (type list *actions*))
(defparameter *actions* '(:call :exception :forward :lookahead) "The first inks.")

(declaim (ftype (function (list function) list) source-rows))
(defun source-rows (sources describe)
  "The profile's row for each source. The sources of one goal share a row."
  (let ((rows (make-hash-table :test 'equal)))
    (loop for (site action nil . counts) in sources
          collect (destructuring-bind (text place key) (funcall describe site)
                    (let ((row (or (gethash key rows)
                                   (setf (gethash key rows)
                                         (list :constraint text :place place :action nil
                                               :posts 0 :wakes 0 :removed 0 :fails 0)))))
                      (unless (or (zerop action) (eq (getf row :action) :lookahead))
                        (setf (getf row :action) (nth action *actions*)))
                      (loop for name in '(:posts :wakes :removed :fails)
                            for count in counts
                            do (incf (getf row name) count))
                      row)))))

(declaim (ftype (function (list list) vector) read-inks))
(defun read-inks (sources rows)
  (coerce (append (mapcar #'list *actions*)
                  (mapcar #'rest (sort (loop for (nil action ink) in sources
                                             for row in rows
                                             when (>= ink (length *actions*))
                                               collect (list ink (nth action *actions*) row))
                                       #'< :key #'first)))
          'vector))

(declaim (ftype (function (list list) boolean) busier-p))
(defun busier-p (row other)
  (loop for name in '(:wakes :posts :removed :fails)
        unless (= (getf row name) (getf other name))
          return (> (getf row name) (getf other name))))

(declaim (ftype (function (t t) t) span-label))
(defun span-label (first last)
  "For siblings that are folded into one: X = 1 and X = 4 give X = 1 .. 4."
  (let* ((differ (and first last (mismatch first last)))
         (space (and differ (position #\Space first :end differ :from-end t))))
    (if differ
        (format nil "~A .. ~A" first (subseq last (if space (1+ space) 0)))
        (and last first))))

(declaim (ftype (function (list list) (values list t)) tidy-node))
(defun tidy-node (branch children)
  "Leaves out the choices that were made once only, and decided nothing. A child is a list of what
this returns: the node, and whether its label is that of a decision. A choice that has run out of
values is no child, though that counts as a fail."
  (destructuring-bind (first last depth decides spent folded fails conflicts answers jump restarts)
      branch
    (let ((label (span-label first last))
          (own (remove :spent children :key #'second)))
      (flet ((node (decision shape)
               `(:decision ,decision
                 ,@(loop for name in '(:fails :conflicts :answers :restarts)
                         for count in (list fails conflicts answers restarts)
                         collect name
                         collect (+ count (loop for (child) in children sum (getf child name))))
                 ,@shape)))
        (destructuring-bind (&optional only only-decides) (first own)
          (if (and only (null (rest own)) (zerop (+ fails answers restarts))
                   (not (and only-decides (or (plusp decides) (zerop depth)))))
              (values (node (if (and label (or (plusp decides) (not only-decides)))
                                label
                                (getf only :decision))
                            (member :folded only))
                      (or (plusp decides) only-decides))
              (values (node label (list :folded (plusp folded) :children (mapcar #'first own)
                                        :depth depth :jump (and (plusp jump) (1- jump))))
                      (if (plusp spent) :spent (plusp decides)))))))))

(declaim (ftype (function (list) list) read-tree))
(defun read-tree (branches)
  "The branches come in preorder, each with its depth."
  (labels ((subtree ()
             (let ((branch (pop branches)))
               (tidy-node branch (loop while (and branches
                                                  (> (third (first branches)) (third branch)))
                                       collect (multiple-value-list (subtree)))))))
    (values (subtree))))

(declaim (ftype (function (list) list) read-variables))
(defun read-variables (variables)
  (loop for (name state . domain) in variables
        collect (list :name name :state state :domain domain)))

(declaim (ftype (function (list vector) list) read-moment))
(defun read-moment (moment rows)
  "A constraint has the number of its source; or its own text, if it is in the store of CHR."
  (destructuring-bind (number depth decision outcome variables before constraints partial) moment
    (list :number number :depth depth :decision decision :outcome outcome :partial (and partial t)
          :variables (read-variables variables) :before (read-variables before)
          :constraints (loop with names = (map 'vector #'first variables)
                             for (source state . places) in constraints
                             collect `(:constraint ,(if (stringp source)
                                                        source
                                                        (getf (aref rows source) :constraint))
                                       :state ,state
                                       :variables ,(loop for place in places
                                                         collect (aref names place))
                                       ,@(and (stringp source) '(:stored t)))))))

(declaim (ftype (function (list list) list) read-conflict))
(defun read-conflict (conflict rows)
  (destructuring-bind (number level target clause nodes arrows) conflict
    (list :number number :level level :target target :clause clause
          :arrows (remove-duplicates arrows :test #'equal)
          :nodes (loop for (text level role origin source) in nodes
                       collect (list :text text :level level :role role :origin origin
                                     :constraint (and source
                                                      (getf (nth source rows) :constraint)))))))

(declaim (ftype (function (string list simple-vector function) run) read-run))
(defun read-run (title counts trace describe)
  "DESCRIBE takes a site, and returns a list of its text, its place, and a key for its goal."
  (destructuring-bind (columns sources branches moment-count moments conflict costs timeline)
      (rest (coerce trace 'list))
    (let ((rows (source-rows sources describe))
          (columns (mapcar #'read-column columns)))
      (make-run :title title
                :counts (list* :answers (reduce #'+ columns :key #'column-answers) counts)
                :columns columns
                :inks (read-inks sources rows)
                :profile (stable-sort (remove-duplicates (copy-list rows) :from-end t) #'busier-p)
                :tree (read-tree branches)
                :conflict (and conflict (read-conflict conflict rows))
                :costs costs
                :timeline timeline
                :moment-count moment-count
                :moments (let ((rows (coerce rows 'vector)))
                           (mapcar (lambda (moment) (read-moment moment rows)) moments))))))
