;;;; The machine's areas as lines of text.

(in-package #:fido.views)

(defconstant +shown-rows+ 60)
(defconstant +grid-values+ 30)

(declaim (ftype (function (list list) string) row-text))
(defun row-text (row widths)
  "A column that is too wide pushes the next one on."
  (let ((text ""))
    (loop for column in row
          for start = 0 then (+ start (pop widths))
          when (plusp (length column))
            do (setf text (format nil "~A~A"
                                  (if (zerop start) "" (padded text (max start (1+ (length text)))))
                                  column)))
    text))

(declaim (ftype (function (list list) list) table-lines))
(defun table-lines (rows widths)
  (loop for row in rows collect (clipped (format nil "  ~A" (row-text row widths)) +width+)))

(declaim (ftype (function (string string list) list) box-lines))
(defun box-lines (title mark rows)
  (let ((inside (- +width+ 6)))
    `(,(format nil "  +- ~A ~V,,,'-@A+" (paint :strong (clipped title (- inside 12)))
               (- inside 1 (length (clipped title (- inside 12))))
               (if (string= mark "") "" (format nil " ~A -" mark)))
      ,@(loop for row in rows
              collect (format nil "  | ~A |" (padded (row-text row '(7 14)) inside))))))

(declaim (ftype (function (list) list) closed))
(defun closed (boxes)
  (and boxes (append boxes (list (format nil "  +~V,,,'-A+" (- +width+ 4) "")))))

(declaim (ftype (function (list address string function &optional fixnum) list) window))
(defun window (items from topic draw &optional (most +shown-rows+))
  "The lines for a screenful of items from an address on, or for the last ones."
  (let* ((start (if from
                    (or (position from items :key #'first :test #'<=) (length items))
                    (max 0 (- (length items) most))))
         (end (min (length items) (+ start most))))
    (flet ((more (address) (paint :faint (format nil "  (more: show ~A ~D)" topic address))))
      `(,@(and (not from) (plusp start) (list (more (first (first items)))))
        ,@(funcall draw (subseq items start end))
        ,@(and (< end (length items)) (list (more (first (nth end items)))))))))

(declaim (ftype (function (t list list) string) marks))
(defun marks (address names snapshot)
  "Those of the registers that point here."
  (format nil "~{~A~^ ~}"
          (remove-if-not (lambda (name) (eql (pointer name snapshot) address)) names)))

(declaim (type list *pointer-meanings*))
(defparameter *pointer-meanings*
  '(:p "the next instruction" :cp "where to return to" :e "the environment"
    :b "the last choice point" :b0 "B at the last call, for a cut" :h "the top of the heap"
    :hb "H at the last choice point" :s "the next argument to read" :tr "the top of the trail"
    :mode "of the unify instructions"
    :fire "the constraint may fire" :count "its domain variables" :dlyrcrd "its delay record"))

(declaim (ftype (function (list address) list) register-lines heap-lines stack-lines trail-lines
                wake-lines constraint-lines domain-lines code-lines))
(defun register-lines (snapshot from)
  (declare (ignorable from))
  (table-lines (append (loop for (name value) on (snapshot-pointers snapshot) by #'cddr
                             collect (list (string name) (value-text value)
                                           (getf *pointer-meanings* name)))
                       (mapcar #'field-row (snapshot-registers snapshot)))
               '(8 20)))

(declaim (ftype (function (list list) list) heap-row))
(defun heap-row (cell snapshot)
  (let* ((address (cell-address cell))
         (start (if (> (cell-size cell) 1) (1- address) address))
         (marks (if (zerop start) "" (marks start '(:s :hb) snapshot))))
    (list (format nil "~4D" address)
          (cell-contents cell)
          (format nil "~A~:[  <- ~A~;~]" (cell-meaning cell snapshot) (string= marks "") marks))))

(defun heap-lines (snapshot from)
  (window (snapshot-heap snapshot) from "heap"
          (lambda (cells)
            (table-lines (loop for cell in cells collect (heap-row cell snapshot)) '(6 14)))))

(declaim (ftype (function (list list) list) frame-box))
(defun frame-box (frame snapshot)
  (box-lines (format nil "stack ~D: ~A" (frame-address frame) (frame-title frame))
             (marks (frame-address frame) '(:e :b) snapshot)
             (mapcar #'field-row (frame-fields frame))))

(defun stack-lines (snapshot from)
  (window (snapshot-stack snapshot) from "stack"
          (lambda (frames) (closed (loop for frame in frames append (frame-box frame snapshot))))
          8))

(defun trail-lines (snapshot from)
  (window (snapshot-trail snapshot) from "trail"
          (lambda (entries)
            (table-lines (loop for entry in entries
                               for (number . more) = (entry-row entry snapshot)
                               collect (cons (format nil "~4@A" number) more))
                         '(6 14)))))

(declaim (ftype (function (list list) list) delay-rows delay-box))
(defun delay-rows (cell snapshot)
  (let* ((delay (cell-delay cell))
         (links (loop for address in (delay-links delay)
                      collect (list (cell-name (cell-at address snapshot)) address))))
    (remove nil `(("goal" ,(delay-goal delay))
                  ("class" ,(delay-class delay))
                  ("level" ,(string-downcase (delay-level delay)))
                  ("state" ,(delay-state cell snapshot))
                  ("links" ,(and links (format nil "~:{~@[~A at ~]~D~:^, ~}" links)))
                  ("source" ,(place-text (delay-site delay))))
            :key #'second)))

(defun delay-box (cell snapshot)
  (box-lines (format nil "heap ~D: delay record" (cell-address cell)) ""
             (delay-rows cell snapshot)))

(declaim (ftype (function (list list) list) record-lines))
(defun record-lines (cells snapshot)
  "The first few field by field, and the others a line each."
  (append (closed (loop for cell in cells repeat 3 append (delay-box cell snapshot)))
          (table-lines (loop for cell in (nthcdr 3 cells)
                             collect (list (format nil "heap ~D" (cell-address cell))
                                           (delay-state cell snapshot)
                                           (delay-goal (cell-delay cell))
                                           (place-text (delay-site (cell-delay cell)))))
                       '(11 8 32))))

(defun wake-lines (snapshot from)
  (window (loop for address in (snapshot-wake snapshot) for place from 1
                collect (list place address))
          (or from 1) "wake"
          (lambda (places)
            (record-lines (loop for (nil address) in places when (cell-at address snapshot)
                                collect it)
                          snapshot))))

(defun constraint-lines (snapshot from)
  (window (remove-if-not #'cell-delay (snapshot-heap snapshot)) (or from 0) "constraints"
          (lambda (cells) (record-lines cells snapshot))))

(declaim (ftype (function (list) list) domain-cells))
(defun domain-cells (snapshot)
  "The domain variables, less the constants and aliases that propagators keep in that form."
  (remove-if-not (lambda (cell)
                   (and (cell-domain cell)
                        (or (unbound-p cell)
                            (and (cell-name cell) (not (word-target (cell-word cell)))))))
                 (snapshot-heap snapshot)))

(declaim (ftype (function (list fixnum) list) grid-columns))
(defun grid-columns (domains most)
  "The values of those domains that are small, or NIL if there are more than so many."
  (let* ((values (remove-duplicates (loop for domain in domains append (domain-values domain most))
                                    :test #'equal))
         (integers (sort (remove-if-not #'integerp (copy-list values)) #'<))
         (span (and integers
                    (domain-values (list (cons (first integers) (first (last integers)))) most))))
    (and (<= (length values) most)
         (append (or span integers) (sort (remove-if #'integerp (copy-list values)) #'string<)))))

(declaim (ftype (function (list list) string) grid-text))
(defun grid-text (domain columns)
  (loop with members = (domain-values domain +grid-values+)
        for value in (and members columns)
        for text = (princ-to-string value)
        collect (list (length text) (if (member value members :test #'equal) text ".")) into marks
        finally (return (format nil "~:{~V@A ~}" marks))))

(declaim (ftype (function (list) list) domain-rows))
(defun domain-rows (cells)
  (let* ((columns (grid-columns (mapcar #'cell-domain cells) +grid-values+))
         (fits (<= (length (format nil "~{~A ~}" columns)) 40))
         (width (loop for cell in cells maximize (+ 2 (length (cell-label cell))))))
    (loop for cell in cells
          for domain = (cell-domain cell)
          collect (list (format nil "~A~A ~:[= ~A~;~*~A~]"
                                (padded (cell-label cell) width)
                                (grid-text domain (and fits columns))
                                (unbound-p cell) (values-text domain) (domain-text domain))))))

(defun domain-lines (snapshot from)
  (window (domain-cells snapshot) (or from 0) "domains"
          (lambda (cells) (table-lines (domain-rows cells) '()))))

(declaim (ftype (function (point fixnum list) (values string t)) instruction-line))
(defun instruction-line (point index snapshot)
  "A line of the point's listing, and whether it is the one that has just run."
  (flet ((here-p (other)
           (and other (eq (point-listing other) (point-listing point))
                (= (point-index other) index))))
    (let ((line (svref (listing-lines (point-listing point)) index))
          (ran (and (eq (snapshot-kind snapshot) :instruction)
                    (here-p (event-point (snapshot-event snapshot))))))
      (values (format nil "~2A~4D ~3A ~A"
                      (cond (ran "=>") ((here-p (pointer :p snapshot)) " P") (t ""))
                      (1+ index) (or (first (last (line-labels line))) "") (line-text line))
              ran))))

(declaim (ftype (function (string t) list) folded-instruction))
(defun folded-instruction (text ran)
  "Its lines. Of a long table there are only the first."
  (let* ((margin (min 11 (length text)))
         (parts (wrapped (subseq text margin) (- +width+ margin 4))))
    (loop for part in parts
          for start = (subseq text 0 margin) then (padded "" (+ margin 2))
          for count from 1 to 4
          for line = (format nil "~A~A~:[~; ...~]" start part (and (= count 4) (nthcdr 4 parts)))
          collect (if ran (paint :code (clipped line +width+)) (clipped line +width+)))))

(declaim (ftype (function (point list list) list) numbered-instructions))
(defun numbered-instructions (point numbers snapshot)
  (loop for (number) in numbers
        append (multiple-value-call #'folded-instruction
                 (instruction-line point (1- number) snapshot))))

(defun code-lines (snapshot from)
  (let* ((point (or (shown-point snapshot) (return-from code-lines '())))
         (listing (point-listing point)))
    (cons (format nil "  ~A" (paint :strong (clipped (listing-name listing) 70)))
          (window (loop for number from 1 to (length (listing-lines listing)) collect (list number))
                  (or from (- (point-index point) 40)) "code"
                  (lambda (numbers) (numbered-instructions point numbers snapshot))))))

(declaim (type list *topics*))
(defparameter *topics*
  '(("registers" register-lines "") ("heap" heap-lines "The heap is empty.")
    ("stack" stack-lines "The stack is empty.") ("trail" trail-lines "The trail is empty.")
    ("wake" wake-lines "The wake list is empty.")
    ("domains" domain-lines "There is no domain variable.")
    ("tableau" tableau-lines "There is no linear constraint.")
    ("code" code-lines "There is no code here.")
    ("constraints" constraint-lines "There is no delay record."))
  "What can be shown: a name, the function that draws it, and what to say if that draws nothing.")

(declaim (ftype (function (string list address) list) topic-lines))
(defun topic-lines (topic snapshot from)
  (destructuring-bind (draw nothing) (rest (assoc topic *topics* :test #'string=))
    (or (funcall draw snapshot from) (list (if from "There is nothing from there on." nothing)))))
