;;;; The kinds of plot, and the pages that each makes of some runs.

(in-package #:fido.plots)

(declaim (type list *kinds*))
(defparameter *kinds* '(:search :depth :constraints :pruning :tree :graph :film :profile))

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

(declaim (ftype (function (run keyword string (or null integer) (or null integer)) list) run-pages))
(defun run-pages (run kind title moment frames)
  (ecase kind
    (:tree (list (tree-page run title)))
    (:graph (list (graph-page (first (chosen-moments run moment 1)) title)))
    (:film (film-pages run (chosen-moments run moment (or frames most-positive-fixnum)) title))
    (:profile (table-pages (profile-table run) title (counts-text run)))))

(declaim (ftype (function (cons keyword &key (:title t) (:moment t) (:frames t)) list) plot-pages))
(defun plot-pages (runs kind &key title moment frames)
  "The first four kinds put several runs on a page, and the others give each run its own."
  (cond ((member kind '(:tree :graph :film :profile))
         (loop for run in runs
               for heading = (if (and title (rest runs))
                                 (format nil "~A: ~A" title (run-title run))
                                 (or title (run-title run)))
               append (run-pages run kind heading moment frames)))
        ((rest runs) (comparison-pages runs kind (or title "Searches compared")))
        (t (list (search-page (first runs) kind (or title (run-title (first runs))))))))
