;;;; Short texts for the parts of a snapshot, and fitting text to a terminal.

(in-package #:fido.views)

(defconstant +width+ 79)

(declaim (type boolean *colour*))
(defvar *colour* nil "Whether text may hold a terminal's escape sequences.")

(declaim (ftype (function (keyword string) string) paint))
(defun paint (style text)
  (if (and *colour* (plusp (length text)))
      (format nil "~C[~Am~A~C[0m" (code-char 27)
              (ecase style
                (:faint "2") (:strong "1") (:bad "1;31") (:good "32") (:new "33") (:code "1;36"))
              text (code-char 27))
      text))

(declaim (ftype (function (character) fixnum) char-width))
(defun char-width (char)
  "Combining marks take no column, and East Asian characters and emoji two."
  (let ((code (char-code char)))
    (cond ((< code #x300) 1)
          ((<= code #x36F) 0)
          ((or (<= #x1100 code #x115F) (<= #x2E80 code #xD7A3) (<= #xF900 code #xFAFF)
               (<= #xFF00 code #xFF60) (<= #x1F300 code #x3FFFD))
           2)
          (t 1))))

(declaim (ftype (function (string fixnum) fixnum) fitting))
(defun fitting (text width)
  "How many of the characters fit in so many columns."
  (or (position-if (lambda (char) (minusp (decf width (char-width char)))) text) (length text)))

(declaim (ftype (function (string fixnum) string) clipped padded))
(defun clipped (text width)
  "At most so wide, and with no control character."
  (substitute-if #\Space (lambda (char) (or (< (char-code char) 32) (<= 127 (char-code char) 159)))
                 (if (< (fitting text width) (length text))
                     (format nil "~A..." (subseq text 0 (fitting text (- width 3))))
                     text)))

(defun padded (text width)
  (let ((text (clipped text width)))
    (format nil "~A~V@T" text (max 0 (- width (reduce #'+ text :key #'char-width))))))

(declaim (ftype (function (string &optional fixnum) list) wrapped))
(defun wrapped (text &optional (width +width+))
  (loop for room = (fitting text width)
        for end = (if (< room (length text))
                      (or (position #\Space text :end (1+ room) :from-end t) room)
                      room)
        collect (clipped (subseq text 0 end) width)
        do (setf text (string-left-trim " " (subseq text end)))
        until (string= text "")))

(declaim (ftype (function (list) string) listed))
(defun listed (texts)
  (format nil "~{~A~#[~; and ~:;, ~]~}" texts))

(declaim (ftype (function (integer string) string) counted))
(defun counted (count noun)
  (format nil "~D ~A~P" count noun count))

;;; Code

(declaim (ftype (function (point) string) point-text))
(defun point-text (point)
  (let ((line (point-line point)))
    (if line
        (format nil "~A ~:[@~D~;~:*~A~]" (listing-name (point-listing point))
                (first (line-labels line)) (1+ (point-index point)))
        (format nil "(~A)" (point-name point)))))

(declaim (ftype (function (t) (values (or null source) (or null fixnum))) source-at))
(defun source-at (place)
  "The clause of a point or a site, and the line of its goal if that is known."
  (let ((line (point-line place)))
    (cond (line (values (line-source line) (line-goal line)))
          ((typep place 'site) (values (site-source place) nil))
          (t (values nil nil)))))

(declaim (ftype (function (t) text) place-text))
(defun place-text (place)
  (multiple-value-bind (source goal) (source-at place)
    (cond ((null source) (and (point-line place) (point-text place)))
          ((source-file source)
           (format nil "~A:~D" (source-file source) (or goal (source-start source))))
          (t "the query"))))

;;; Domains

(declaim (ftype (function (list) string) values-text domain-text))
(defun values-text (domain)
  (format nil "~{~A~^,~}"
          (loop for part in domain
                collect (cond ((eq part :more) "...")
                              ((stringp part) part)
                              ((eql (car part) (cdr part)) (car part))
                              (t (format nil "~(~A~:[..~;,~]~A~)" (car part)
                                         (and (integerp (car part))
                                              (eql (1+ (car part)) (cdr part)))
                                         (cdr part)))))))

(defun domain-text (domain)
  (format nil "{~A}" (values-text domain)))

(declaim (ftype (function (list) t) finite-p))
(defun finite-p (domain)
  (loop for part in domain
        always (or (stringp part) (and (consp part) (integerp (car part)) (integerp (cdr part))))))

(declaim (ftype (function (list list) list) domain-difference))
(defun domain-difference (wide narrow)
  "The values of a finite domain that a part of it lacks."
  (loop for part in wide
        if (stringp part)
          unless (member part narrow :test #'equal) collect part end
        else
          nconc (loop with (low . high) = part
                      for kept in narrow
                      when (and (consp kept) (<= low (car kept) high))
                        when (< low (car kept)) collect (cons low (1- (car kept))) into gaps end
                        and do (setf low (1+ (cdr kept)))
                      finally (return (nconc gaps (and (<= low high) (list (cons low high))))))))

(declaim (ftype (function (list) integer) domain-size))
(defun domain-size (domain)
  (loop for part in domain sum (if (consp part) (- (cdr part) (car part) -1) 1)))

(declaim (ftype (function (list fixnum) list) domain-values))
(defun domain-values (domain most)
  "Its integers and atoms, or NIL if there are more than so many."
  (and (finite-p domain)
       (<= (domain-size domain) most)
       (loop for part in domain
             if (consp part) nconc (loop for value from (car part) to (cdr part) collect value)
             else collect part)))

;;; Words, cells and frames

(declaim (ftype (function (list) string) slot-text word-contents cell-label cell-contents
                frame-title field-title))
(defun slot-text (slot)
  "Y2@8 is a slot of the environment at stack 8."
  (format nil "~@[Y~D@~]~:[-~;~:*~D~]" (cdr slot) (car slot)))

(defun word-contents (word)
  "Its tag, and the address or the constant that it holds."
  (format nil "~A ~A" (word-tag word)
          (cond ((word-target word))
                ((word-slot word) (slot-text (word-slot word)))
                ((member (word-tag word) '(:int :atom :fun)) (word-text word))
                (t "old"))))

(declaim (ftype (function (list) string) choice-text))
(defun choice-text (word)
  (format nil "~:[the bottom of the stack~;~:*the choice point at stack ~D~]"
          (car (word-slot word))))

(declaim (ftype (function (list text) string) word-meaning))
(defun word-meaning (word name)
  "What a word stands for, under its name in the source."
  (let ((text (word-text word)))
    (cond ((eq (word-tag word) :choice) "a level to cut to")
          ((and name (string/= name text)) (format nil "~A = ~A" name text))
          ((member (word-tag word) '(:int :atom :fun)) "")
          (t text))))

(defun cell-label (cell)
  (or (cell-name cell) (format nil "_~D" (cell-address cell))))

(defun cell-contents (cell)
  (cond ((cell-word cell) (word-contents (cell-word cell)))
        ((cell-delay cell) "delay record")
        (t (counted (cell-size cell) "word"))))

(declaim (ftype (function (list list) string) delay-state cell-meaning))
(defun delay-state (cell snapshot)
  (cond ((delay-dead-p (cell-delay cell)) "dead")
        ((and (flag-p :failed snapshot)
              (eql (cell-address cell) (event-delay (snapshot-event snapshot))))
         "failed")
        ((member (cell-address cell) (snapshot-wake snapshot)) "woken")
        (t "asleep")))

(defun cell-meaning (cell snapshot)
  (let ((var (cell-var cell)))
    (cond ((unbound-p cell)
           (format nil "~A~:[, unbound~;~:* in ~A~]~@[, watched by ~{~D~^ ~}~]~@[, with ~A~]"
                   (cell-label cell) (and (cell-domain cell) (domain-text (cell-domain cell)))
                   (remove-duplicates (var-watchers var)) (var-attributes var)))
          ((cell-word cell) (word-meaning (cell-word cell) (cell-name cell)))
          ((cell-delay cell)
           (format nil "~A, ~A" (delay-goal (cell-delay cell)) (delay-state cell snapshot)))
          (t "data of a variable or a delay record"))))

(declaim (ftype (function (list) string) frame-noun))
(defun frame-noun (frame)
  (case (frame-kind frame)
    (:environment "environment")
    (:exception "exception frame")
    (:continuation "built-in's environment")
    (t "choice point")))

(defun frame-title (frame)
  (let ((owner (frame-owner frame)))
    (format nil "~A~@[ of ~A~]" (frame-noun frame)
            (if (point-line owner)
                (listing-name (point-listing owner))
                (and (stringp owner) owner)))))

(declaim (ftype (function (t) string) value-text))
(defun value-text (value)
  "The contents of a field or a register."
  (etypecase value
    (null "-")
    (integer (format nil "~D" value))
    (string value)
    (point (point-text value))
    (cons (word-contents value))))

(defun field-title (field)
  (let ((label (field-label field)))
    (if (integerp label) (format nil "~:[X~;A~]~D" (field-argument-p field) label) label)))

(declaim (ftype (function (list) list) field-row))
(defun field-row (field)
  "Its label, its contents and their meaning."
  (let ((value (field-value field)))
    (list (field-title field)
          (value-text value)
          (if (consp value) (word-meaning value (field-name field)) ""))))

(declaim (ftype (function (list list) list) entry-row))
(defun entry-row (entry snapshot)
  "Its number, the word that it restores, and what it puts there."
  (let* ((address (entry-address entry))
         (cell (and address (cell-around address snapshot)))
         (offset (and cell (- address (cell-address cell))))
         (old (entry-old entry)))
    (list (format nil "~D" (entry-number entry))
          (if (entry-slot entry)
              (slot-text (entry-slot entry))
              (format nil "heap ~:[(old)~;~:*~D~]" address))
          (cond ((entry-slot entry) "the slot was unbound")
                ((null cell) "a word from before the query")
                ((cell-delay cell)
                 (format nil "~A ~:[had another state~;was alive~]" (delay-goal (cell-delay cell))
                         (eql offset 0)))
                ((and (cell-var cell) (<= 7 offset 9))
                 (format nil "~A's ~[least value was ~A~;greatest value was ~A~;bits were ~B~]"
                         (cell-label cell) (- offset 7)
                         (cond ((= offset 9) (ldb (byte 64 0) old))
                               ((< (abs old) (expt 2 60)) old)
                               (t "not a small integer"))))
                ((eq old :unbound) (format nil "~A was unbound" (cell-label cell)))
                ((stringp old) (format nil "it was ~A" old))
                ((cell-var cell) (format nil "~A had other watchers or holes" (cell-label cell)))
                (t "data of a variable or a delay record")))))
