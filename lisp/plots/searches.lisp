;;;; Recording a search, and getting it as pictures or as data.

(in-package #:fido)

(defconstant +frames+ 24 "How many moments are recorded, unless the user says.")
(deftype frame-count () '(integer 0 1000))
(deftype moment-number () '(unsigned-byte 60))

(declaim (ftype (function (string function function
                           &key (:title t) (:tree t) (:moment t) (:frames t) (:regions t)
                           (:conflict t))
                          t)
                call-recording))
(defun call-recording (text run report &key title tree moment frames regions conflict)
  "Calls RUN and then, however that ends, REPORT on the record of the query with this text."
  (check-type title (or null string))
  (check-type moment (or null moment-number))
  (check-type frames (or null frame-count))
  (check-type conflict (or boolean (and moment-number (integer 1))))
  (with-machine
    (unless (%start-trace tree (or moment 0) (or frames +frames+) conflict)
      (error "A search cannot be recorded while another is being stepped, counted or recorded."))
    (let ((counts '()))
      (when regions (tell :$want_regions))
      (unwind-protect (call-counting run (lambda (counted) (setf counts counted)))
        (let ((record (fido.plots:read-run (or title text) counts
                                           (unwind-protect (%read-trace) (%stop-trace))
                                           (lambda (site) (ask :$describe_site text site)))))
          (when regions (setf (fido.plots:run-regions record) (ask :$take_regions)))
          (funcall report record))))))

(declaim (ftype (function (t &key (:limit t) (:with t) (:title t) (:tree t) (:moment t) (:frames t)
                             (:regions t) (:conflict t))
                          fido.plots:run)
                record-search))
(defun record-search (query &key limit with title (tree t) moment frames regions
                              (conflict (and tree t)))
  "Runs a query as SOLUTIONS does, and returns a record of its search, of bounded size. PLOT,
PROFILE, SEARCH-TREE, MOMENTS and SEARCH-COUNTS take one in place of a query. It keeps FRAMES
moments (24 by default) from number MOMENT on, the search tree unless TREE is NIL, and with REGIONS
what the plot of kind :REGION needs. Of a search that learns it keeps the conflict with the number
CONFLICT, from 1, or else one with a jump."
  (let ((record nil))
    (call-recording (prolog-text query)
                    (lambda () (do-solutions (() query :limit limit :with with)))
                    (lambda (run) (setf record run))
                    :title (or title (and (not (stringp query)) (expression-text query)))
                    :tree tree :moment moment :frames frames :regions regions :conflict conflict)
    record))

(declaim (ftype (function (t &rest t) fido.plots:run) as-run))
(defun as-run (search &rest options)
  (if (fido.plots:run-p search) search (apply #'record-search search options)))

(declaim (ftype (function (t) list) kind-list))
(defun kind-list (kind)
  (loop with names = (fido.plots:kind-names)
        for kind in (if (consp kind) kind (list kind))
        append (cond ((eq kind :all) names)
                     ((member kind names) (list kind))
                     (t (error "There is no plot of kind ~(~A~). There are: ~(~{~A, ~}~)all."
                               kind names)))))

(declaim (ftype (function (list) list) recording-options))
(defun recording-options (settings)
  "What is not drawn is not recorded."
  (destructuring-bind (&key (kind :search) moment frames conflict &allow-other-keys) settings
    (flet ((needed-p (need) (fido.plots:needed-p (kind-list kind) need)))
      (list :tree (needed-p :tree) :regions (needed-p :regions) :moment moment
            :conflict (and (needed-p :conflict) (or conflict t))
            :frames (cond ((needed-p :moments) frames) ((needed-p :moment) 1) (t 0))))))

(declaim (ftype (function (list (or null string) list) string) plot-runs))
(defun plot-runs (runs file settings)
  "The settings are the keyword arguments of PLOT."
  (let ((kinds (kind-list (getf settings :kind :search)))
        (title (or (getf settings :title) (fido.plots:run-title (first runs)))))
    (call-with-look settings
                    (lambda ()
                      (save-pages (or (loop for kind in kinds
                                            append (apply #'fido.plots:plot-pages
                                                          runs kind settings))
                                      (error "~A has nothing for a plot of kind ~(~{~A~^ or ~}~)."
                                             title kinds))
                                  file title)))))

(declaim (ftype (function (t t &rest t &key (:kind t) (:title t) (:moment t) (:frames t) (:size t)
                             (:font t) (:heading t) (:conflict t) (:limit t) (:with t))
                          string)
                plot))
(defun plot (search file &rest settings
             &key kind title moment frames conflict size font heading limit with)
  "Draws a search in a file whose name ends in .pdf, .ps, .eps or .svg, and returns the name. If
FILE is NIL, returns SVG as a string. SEARCH is a query, which runs as in SOLUTIONS; what RECORD-SEARCH
has returned; or a list of such records and queries, to be compared at one scale.

KIND is one that --plot-kind takes, such as :TREE, and :SEARCH by default; or a list of these or
:ALL, for a page each. The graph shows MOMENT, and the film FRAMES moments from there. CONFLICT is
the number of the one to draw. SIZE and FONT are as for --plot-size and --plot-font, such as
\"85mm\" and \"times,8\". HEADING NIL leaves that out.

  (plot \"queens(8, Qs)\" \"queens.pdf\" :kind :tree :limit 1 :size :column)"
  (declare (ignore kind moment conflict size font heading))
  (check-type title (or null string))
  (check-type frames (or null (and frame-count (integer 1))))
  (call-with-look settings #'values)
  (let ((options (recording-options settings))
        (file (and file (picture-file file)))
        (several (and (consp search) (typep (first search) '(or string cons fido.plots:run)))))
    (plot-runs (loop for one in (if several search (list search))
                     collect (apply #'as-run one :limit limit :with with options))
               file settings)))

(declaim (ftype (function (t &key (:limit t) (:with t)) list) search-counts search-tree))
(defun search-counts (search &key limit with)
  "Returns the counts of a query or a record, as STATISTICS does."
  (copy-list (fido.plots:run-counts (as-run search :limit limit :with with :tree nil :frames 0))))

(defun search-tree (search &key limit with)
  "Returns the root of the search tree of a query or a record. A node is a property list: the
:DECISION that leads to it, as a text or NIL; the :FAILS and :ANSWERS below it; how many of the
fails were :CONFLICTS of a constraint; its :CHILDREN; and whether it is :FOLDED, and so stands for
more nodes than were kept. Where a search that learns has jumped, :JUMP is the :DEPTH of the node
that it went to; :RESTARTS counts those below a node."
  (copy-tree (fido.plots:run-tree (as-run search :limit limit :with with :frames 0))))

(declaim (ftype (function (t &key (:moment t) (:frames t) (:limit t) (:with t)) list) moments))
(defun moments (search &key moment frames limit with)
  "Returns the recorded moments of a query or a record: the states after each decision. Each is a
property list of :NUMBER, :DEPTH, :DECISION, :OUTCOME (:CONSISTENT, :FAIL or :ANSWER), :VARIABLES,
the same :BEFORE the decision, :CONSTRAINTS, and :PARTIAL if there were too many of these to keep. A
variable has a :NAME, a :STATE (:OPEN, :BOUND or :EMPTIED) and a :DOMAIN of (LOW . HIGH) and of
atoms as strings. A constraint has its source text as :CONSTRAINT, a :STATE (:LIVE, :WOKEN, :DEAD or
:FAILED), the names of its :VARIABLES, and :STORED if it is one of CHR."
  (copy-tree (fido.plots:run-moments
              (as-run search :limit limit :with with :tree nil :moment moment :frames frames))))

(declaim (ftype (function (t &key (:stream t) (:limit t) (:with t)) list) profile))
(defun profile (search &key (stream *standard-output*) limit with)
  "Prints what each constraint in the source did in a query or a record, the busiest first. If
STREAM is NIL, returns the rows instead, as property lists of :CONSTRAINT, :PLACE, :ACTION, :POSTS,
:WAKES, :REMOVED and :FAILS."
  (let ((run (as-run search :limit limit :with with :tree nil :frames 0)))
    (cond (stream (fido.plots:write-profile run (if (eq stream t) *standard-output* stream))
                  (values))
          (t (copy-tree (fido.plots:run-profile run))))))
