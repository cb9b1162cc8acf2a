;;;; The options that draw and profile a search.

(in-package #:fido)

(declaim (type list *plot-files* *plotted-runs*) (type boolean *profiling*))
(defvar *plot-files* '())
(defvar *profiling* nil)
(defvar *plotted-runs* '())

(declaim (ftype (function (fido.plots:run) null) report-run))
(defun report-run (run)
  "The goals of one command line share their plots. In the listener each query replaces the last."
  (setf *plotted-runs* (append (and *actions* *plotted-runs*) (list run)))
  (when *profiling*
    (fido.plots:write-profile run *error-output*))
  (dolist (file *plot-files*)
    (plot-runs *plotted-runs* file *plot-settings*)))

(declaim (ftype (function (string) string) goal-title))
(defun goal-title (text)
  "A bare name such as main says little without its file."
  (let ((file (first *files*)))
    (if (and file (every #'alphanumericp text))
        (format nil "~A: ~A" (base-name file) text)
        text)))

(declaim (ftype (function (string function) t) record-goal))
(defun record-goal (text run)
  (call-with-look *plot-settings* #'values) ; a size that is too small is refused before the run
  (apply #'call-recording text run
         (lambda (record) ; a goal that could not be read leaves the files as they are
           (when (loop for name in '(:calls :fails :answers)
                       thereis (plusp (getf (fido.plots:run-counts record) name)))
             (report-run record)))
         :title (goal-title text)
         (recording-options *plot-settings*)))

(declaim (ftype (function () null) check-plotted record-goals))
(defun check-plotted ()
  (unless *plotted-runs*
    (usage-error "there was no search to plot or profile: give a goal with -g or -q")))

(defun record-goals ()
  "The recording goes outermost, where it counts for --stats as well."
  (pushnew 'record-goal *wrappers*)
  (pushnew 'check-plotted *final-checks*)
  nil)

(defoption ("--plot" "FILE") :setting (file)
  "Draw the search in FILE, which ends in .pdf, .ps, .eps or .svg"
  (push (picture-file file) *plot-files*)
  (record-goals))

(defoption ("--plot-kind" "KIND,...") :setting (text)
  "search, tree, graph, film and more, or all; a wrong one lists them"
  (setf (getf *plot-settings* :kind)
        (kind-list (loop for name in (split text #\,)
                         collect (intern (string-upcase name) :keyword)))))

(defoption ("--plot-title" "TEXT") :setting (text)
  "Head the plot with this, instead of the goal"
  (setf (getf *plot-settings* :title) text))

(defoption ("--plot-no-heading") :setting ()
  "Leave the heading out, for a figure with a caption"
  (setf (getf *plot-settings* :heading) nil))

(defoption ("--plot-size" "SIZE") :setting (text)
  "column, page, a width such as 85mm, or both sides, as in 5x3in"
  (size-options text)
  (setf (getf *plot-settings* :size) text))

(defoption ("--plot-font" "NAME,POINTS") :setting (text)
  "helvetica, times or courier, or the size of the text, or both"
  (font-options text)
  (setf (getf *plot-settings* :font) text))

(defoption ("--plot-moment" "N") :setting (text)
  "Show the graph, and start the film, after N decisions"
  (setf (getf *plot-settings* :moment) (parse-count "--plot-moment" text 0 (expt 10 15))))

(defoption ("--plot-frames" "N") :setting (text)
  "Let the film have N frames, not 24"
  (setf (getf *plot-settings* :frames) (parse-count "--plot-frames" text 1 1000)))

(defoption ("--plot-conflict" "N") :setting (text)
  "Draw the Nth conflict of a search that learns"
  (setf (getf *plot-settings* :conflict) (parse-count "--plot-conflict" text 1 (expt 10 15))))

(defoption ("--profile") :setting ()
  "List each constraint's wakes, values removed and fails"
  (setf *profiling* t)
  (record-goals))
