;;;; The kinds of plot. Each is one DEFPLOT, which the command line and Lisp then both know.

(in-package #:fido.plots)

(defstruct (kind (:copier nil) (:predicate nil))
  (name :search :type keyword)
  (needs '() :type list)
  (compares nil :type boolean)
  (function #'identity :type function))

(declaim (type list *kinds*))
(defvar *kinds* '())

(defmacro defplot ((name &key needs compares) (run title &rest options) &body body)
  "The body returns a list of pages for a run, which is empty if the run has nothing of this kind.
With COMPARES it gets the list of all the runs instead. OPTIONS are keyword arguments of PLOT.
NEEDS lists what is recorded only on request: :TREE, :MOMENT, :MOMENTS, :REGIONS or :CONFLICT."
  `(setf *kinds*
         (append (remove ,name *kinds* :key #'kind-name)
                 (list (make-kind :name ,name :needs ',needs :compares ,compares
                                  :function (lambda (,run ,title &key ,@options &allow-other-keys)
                                              ,@body))))))

(declaim (ftype (function () list) kind-names))
(defun kind-names ()
  (mapcar #'kind-name *kinds*))

(declaim (ftype (function (list keyword) t) needed-p))
(defun needed-p (names need)
  "Whether a plot of one of these kinds needs this to be recorded."
  (loop for kind in *kinds*
        thereis (and (member (kind-name kind) names) (member need (kind-needs kind)))))

(declaim (ftype (function (cons keyword &rest t &key (:title t) &allow-other-keys) list) plot-pages))
(defun plot-pages (runs name &rest options &key title &allow-other-keys)
  (let ((kind (find name *kinds* :key #'kind-name)))
    (flet ((pages (what title) (apply (kind-function kind) what title options)))
      (cond ((null (rest runs))
             (pages (if (kind-compares kind) runs (first runs))
                    (or title (run-title (first runs)))))
            ((kind-compares kind) (pages runs (or title "Searches compared")))
            (t (loop for run in runs
                     append (pages run (format nil "~@[~A: ~]~A" title (run-title run)))))))))

(declaim (ftype (function (run (or null integer) integer) list) chosen-moments))
(defun chosen-moments (run first count)
  "Without FIRST, they begin with the first that was recorded."
  (let ((moments (if first
                     (member first (run-moments run) :key (lambda (moment) (getf moment :number)))
                     (run-moments run))))
    (cond (moments (subseq moments 0 (min count (length moments))))
          ((and first (< first (run-moment-count run)))
           (error "Moment ~D of ~A was not recorded." first (run-title run)))
          (t (error "There is no ~:[such moment~;moment ~:*~D~]: ~A has ~D, counted from 0."
                    first (run-title run) (run-moment-count run))))))
