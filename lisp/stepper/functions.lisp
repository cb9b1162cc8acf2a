;;;; The stepper and its page as functions of package FIDO.

(in-package #:fido)

(declaim (type fixnum *page-steps*))
(defvar *page-steps* 1000)

(declaim (ftype (function (string t) function) query-runner))
(defun query-runner (query limit)
  "A function that prints the query's answers, as -q does."
  (check-type limit (or null (integer 1)))
  (lambda () (ask :$run_query query (or limit :inf))))

(declaim (ftype (function (t &key (:limit t)) (values)) stepper))
(defun stepper (query &key limit)
  "Runs a query under the stepper, for all its answers or the first LIMIT.
It takes commands from *STANDARD-INPUT* up to quit; help lists them."
  (let ((text (prolog-text query)))
    (call-stepping text (query-runner text limit) #'converse))
  (values))

(declaim (ftype (function (string) function) silent-runner))
(defun silent-runner (query)
  "A function that runs the query for all its answers, and prints none."
  (let* ((goal (make-var)) (names (make-var))
         (run (vector :|,| (vector :$read_query query goal names) (vector :$observed goal names))))
    (lambda () (map-answers (constantly nil) run nil))))

(declaim (ftype (function (t &key (:steps t)) list) steps))
(defun steps (query &key (steps *page-steps*))
  "Runs a query for all its answers, up to so many steps, and returns a property list for each step:
its :NUMBER, :KIND, :INSTRUCTION, :PLACE, whether it :FAILED, and its :SENTENCE; and the machine
after it, as :POINTERS, :REGISTERS, :HEAP, :STACK and :TRAIL.

The pointers are a property list, such as (:H 5 :E 0 ...). The others are lists of property lists. A
register has a :PLACE such as \"X1\", and a heap cell its address; each has a :TAG, a :VALUE, the
:TERM that it stands for, and perhaps a :NAME and a :DOMAIN. A frame has a :PLACE, a :KIND, an
:OWNER and :FIELDS, which are like registers. A trail entry has a :PLACE, and the :TARGET that it
restores."
  (check-type steps (and fixnum unsigned-byte))
  (let ((text (prolog-text query)) (plists '()))
    (map-steps text (silent-runner text)
               (lambda (before after) (push (fido.views:step-plist before after) plists))
               steps)
    (nreverse plists)))

(declaim (ftype (function (list list (or null string) list) string) save-figure))
(defun save-figure (before after file look)
  "LOOK has the settings of a plot."
  (call-with-look (append look '(:size "page"))
                  (lambda ()
                    (save-pages (list (fido.views:memory-page before after (getf look :title)))
                                file (format nil "Step ~D" (fido.views:snapshot-number after))))))

(declaim (ftype (function (string function (or null fixnum) (or null string) list) (values t t))
                call-drawing))
(defun call-drawing (text run number file look)
  "Draws the step with this number, or else the first answer or the last step. Returns RUN's result,
and the figure's file or text."
  (let ((last '()))
    (values (map-steps text run
                       (lambda (before after)
                         (setf last (list before after))
                         (when (and (null number) (eq (fido.views:snapshot-kind after) :answer))
                           (end-session)))
                       (or number *page-steps*))
            (destructuring-bind (&optional before after) last
              (cond ((null after) nil)
                    ((and number (< (fido.views:snapshot-number after) number))
                     (error "There is no step ~D: the last is ~D."
                            number (fido.views:snapshot-number after)))
                    (t (save-figure before after file look)))))))

(declaim (ftype (function (t t t &rest t &key (:title t) (:size t) (:font t) (:heading t)) t)
                draw-step))
(defun draw-step (query number file &rest look &key title size font heading)
  "Runs a query up to the step with this number, or to its first answer if that is NIL, and draws
the registers, the stack, the heap and the trail. FILE and the other arguments are as for PLOT."
  (declare (ignore size font heading))
  (check-type title (or null string))
  (check-type number (or null (and fixnum unsigned-byte)))
  (let ((text (prolog-text query)))
    (nth-value 1 (call-drawing text (silent-runner text) number (and file (picture-file file)) look))))

(declaim (ftype (function (string function t fixnum) t) call-filming))
(defun call-filming (text run path limit)
  "The file is written only if the query has run, but then even if it halts."
  (let ((film (fido.views:make-film :query text)) (started nil) (ended t) (result nil))
    (save-text path nil)
    (unwind-protect
         (multiple-value-setq (result ended)
           (map-steps text run
                      (lambda (before after)
                        (setf started t)
                        (fido.views:add-to-film film before after))
                      limit))
      (when started
        (save-text path (fido.views:film-html film ended))))
    (unless (or ended (not started))
      (format *error-output* "~&The run was stopped after step ~D, where the page ends.~%" limit))
    result))

(declaim (ftype (function (t t &key (:steps t) (:limit t)) t) write-page))
(defun write-page (query path &key (steps *page-steps*) limit)
  "Runs a query as STEPPER does, up to so many steps, and writes them as an HTML page that needs no
other file. Returns the path."
  (check-type path (or string pathname))
  (check-type steps (and fixnum unsigned-byte))
  (let ((text (prolog-text query)))
    (call-filming text (query-runner text limit) (if (pathnamep path) (pathname-text path) path)
                  steps))
  path)
