;;;; A run as one HTML page. page/run.js says how its data is laid out.

(in-package #:fido.views)

(defstruct (film (:copier nil) (:predicate nil))
  "The steps so far."
  (query "" :type string)
  (steps '() :type list)                ; as JSON, the last one first
  (actions '() :type list)              ; for the plot of the search, likewise
  (areas '() :type list)                ; the items of each area after the last step
  (listings (make-array 0 :adjustable t :fill-pointer t) :type vector)
  (sources (make-array 0 :adjustable t :fill-pointer t) :type vector))

(declaim (ftype (function (t stream) t) write-json))
(defun write-json (value out)
  "A list is an array, and NIL is 0. The text is ASCII, and holds nothing that could end a script."
  (flet ((escape (code) (format out "\\u~4,'0X" code)))
    (etypecase value
      (null (write-char #\0 out))
      (integer (format out (if (< (abs value) (expt 2 53)) "~D" "\"~D\"") value))
      (symbol (write-json (string-downcase value) out))
      (string (write-char #\" out)
       (loop for char across value
             for code = (char-code char)
             do (cond ((and (<= 32 code 126) (not (find char "\"\\<>&"))) (write-char char out))
                      ((< code #x10000) (escape code))
                      (t (escape (+ #xD7C0 (ash code -10)))
                         (escape (+ #xDC00 (logand code #x3FF))))))
       (write-char #\" out))
      (cons (loop for (element) on value
                  for separator = #\[ then #\,
                  do (write-char separator out) (write-json element out))
       (write-char #\] out)))))

(declaim (ftype (function (t) string) json))
(defun json (value)
  (with-output-to-string (out) (write-json value out)))

(declaim (ftype (function (t vector) (or null fixnum)) numbered))
(defun numbered (item items)
  "Its number, from 1, among those that the page holds."
  (and item (1+ (or (position item items) (vector-push-extend item items)))))

(declaim (ftype (function (list) list) area-items))
(defun area-items (snapshot)
  "For each area its items, which start with a rising number, and what makes their rows."
  (flet ((target (value) (and (consp value) (word-target value) (list (word-target value)))))
    (let ((heap (loop for cell in (snapshot-heap snapshot)
                      collect (if (cell-delay cell) `(,@cell ,(delay-state cell snapshot)) cell))))
      `((,(snapshot-registers snapshot)
         ,(lambda (register) `(,@(field-row register) ,(target (field-value register)))))
        (,heap
         ,(lambda (cell)
            (list (cell-contents cell) (cell-meaning cell snapshot)
                  (and (not (unbound-p cell)) (target (cell-word cell)))
                  (cond ((cell-delay cell) (delay-state cell snapshot))
                        ((cell-word cell) (word-tag (cell-word cell)))
                        (t :data))
                  (and (cell-domain cell) (domain-text (cell-domain cell)))
                  (and (cell-delay cell) (delay-rows cell snapshot)))))
        (,(snapshot-stack snapshot)
         ,(lambda (frame)
            (list (frame-title frame) (frame-kind frame)
                  (loop for field in (frame-fields frame)
                        collect `(,@(field-row field) ,(target (field-value field)))))))
        (,(snapshot-trail snapshot) ,(lambda (entry) (rest (entry-row entry snapshot))))
        (,(loop for cell in (domain-cells snapshot)
                collect (list (cell-address cell) (cell-label cell) (cell-domain cell)))
         ,(lambda (item)
            (destructuring-bind (label domain) (rest item)
              (list label (domain-text domain) (domain-values domain 40)))))))))

(declaim (ftype (function (list list function) list) area-changes))
(defun area-changes (old new row)
  "(NUMBER ROW) for each item that is new or has changed, and (NUMBER) for each that has gone."
  (nconc (loop for (before . item) in (paired old new)
               unless (equal before item) collect (list (first item) (funcall row item)))
         (loop for (after . item) in (paired new old)
               unless after collect (list (first item)))))

(declaim (ftype (function (list) list) step-actions))
(defun step-actions (snapshot)
  "What the thesis's plot draws for a step."
  (let* ((event (snapshot-event snapshot))
         (delay (delay-at (event-delay event) snapshot)))
    (remove nil (list (case (event-kind event)
                        (:answer :answer)
                        (:wake (cond ((equal (delay-class delay) "forward") :forward)
                                     ((eq (delay-level delay) :goal) :exception)
                                     (t :lookahead)))
                        ((:instruction :meta-call :library) (and (event-procedure event) :call)))
                      (and (or (flag-p :failed snapshot) (eq (event-kind event) :answer)) :fail)))))

(declaim (ftype (function (list) (values t t)) nearest-source))
(defun nearest-source (snapshot)
  "The clause that a step most likely belongs to, and the line of it."
  (loop for place in (list (step-place snapshot) (shown-point snapshot))
        for source = (source-at place)
        when source
          return (values source (if (point-line place)
                                    (line-near (point-line place))
                                    (source-start source)))))

(declaim (ftype (function (list list) list) changes-shown questions))
(defun changes-shown (before after)
  (let ((rows (and before (not (eq (snapshot-kind after) :exhausted))
                   (append (and (alone-p after)
                                (mapcar #'field-row (changed-registers before after)))
                           (change-rows before after)))))
    (subseq rows 0 (min 30 (length rows)))))

(defun questions (before after)
  "What a student may be asked to foresee of a step: a list of (PLACE CONTENTS)."
  (let* ((next (pointer :p after)) (point (event-point (snapshot-event after)))
         (all (and before (not (flag-p :failed after)) (not (eq (snapshot-kind after) :exhausted))
                   (append
                    (loop for (old . new) in (changed-cells before after)
                          when (and (cell-domain old) (cell-domain new))
                            collect (list (format nil "domain of ~A" (cell-label new))
                                          (domain-text (cell-domain new)))
                          else when (and (cell-word new) (not (cell-detail new))
                                         (or (alone-p after) (and old (cell-name old))))
                                 collect (list (format nil "heap ~D" (cell-address new))
                                               (cell-contents new)))
                    (and (alone-p after)
                         (append
                          (loop for field in (append (changed-registers before after)
                                                     (loop for (old . new)
                                                             in (changed-frames before after)
                                                           when old
                                                             append (changed-fields
                                                                     (frame-fields old)
                                                                     (frame-fields new))))
                                when (consp (field-value field))
                                  collect (butlast (field-row field)))
                          (loop for name in '(:e :b :s)
                                for value = (pointer name after)
                                when (and value (not (eql value (pointer name before))))
                                  collect (list (string name) (value-text value)))
                          (and (point-line next) (point-line point) (not (successor-p next point))
                               (eq (point-listing next) (point-listing point))
                               (list (list "next line" (value-text (1+ (point-index next))))))))))))
    (subseq all 0 (min 4 (length all)))))

(declaim (ftype (function (film list list) t) add-to-film))
(defun add-to-film (film before after)
  (let ((event (snapshot-event after))
        (point (shown-point after))
        (areas (area-items after)))
    (flet ((index (other)
             (and point other (eq (point-listing other) (point-listing point))
                  (1+ (point-index other))))
           (optional (address) (and address (list address))))
      (multiple-value-bind (source line) (nearest-source after)
        (push (json (list (event-kind event) (and (flag-p :failed after) 1)
                          (or (step-instruction after) (step-title after))
                          (sentence before after) (definition-text after)
                          (numbered (and point (point-listing point)) (film-listings film))
                          (index (event-point event))
                          (index (pointer :p after))
                          (numbered source (film-sources film))
                          line
                          (loop for (name value) on (snapshot-pointers after) by #'cddr
                                collect (list (string name) (value-text value)))
                          (snapshot-wake after)
                          (optional (event-delay event))
                          (optional (cell-address (emptied-cell after)))
                          (changes-shown before after)
                          (questions before after)
                          (loop for (items row) in areas
                                collect (area-changes (pop (film-areas film)) items row))))
              (film-steps film))))
    (setf (film-areas film) (mapcar #'first areas))
    (dolist (action (step-actions after))
      (push (cons action (event-number event)) (film-actions film)))))

(declaim (ftype (function (film t) string) film-json))
(defun film-json (film ended)
  (format nil
          "{\"query\":~A,\"ended\":~A,~%\"listings\":~A,~%\"sources\":~A,~%\"steps\":[~{~A~^,~%~}]}"
          (json (film-query film)) (json (and ended 1))
          (json (loop for listing across (film-listings film)
                      collect (list (listing-name listing)
                                    (loop for line across (listing-lines listing)
                                          collect (list (first (last (line-labels line)))
                                                        (line-text line))))))
          (json (loop for source across (film-sources film)
                      collect (list (source-file source) (source-start source)
                                    (source-lines source))))
          (reverse (film-steps film))))

(defmacro page-part (name)
  "The text of a file in page/. The build runs in the project's root."
  (with-open-file (in (format nil "analysis/views/page/~A" name))
    (format nil "~{~A~%~}" (loop for line = (read-line in nil) while line collect line))))

(declaim (ftype (function (film t) string) film-html))
(defun film-html (film ended)
  "ENDED says whether the last step is the end of the run."
  (format nil (page-part "page.html")
          (page-part "page.css")
          (fido.plots:steps-svg (reverse (film-actions film)) 1200 80)
          (film-json film ended)
          (list (page-part "run.js") (page-part "panes.js") (page-part "quiz.js")
                (page-part "controls.js"))))
