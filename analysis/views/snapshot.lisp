;;;; What the views are drawn from: a step of the machine, and the snapshot that it leaves.
;;;;
;;;; Addresses count words from where the heap and the stack stood when the query began. NIL is an
;;;; address before that.

(defpackage #:fido.views
  (:use #:common-lisp)
  (:export #:make-listing #:make-source #:make-line #:make-point #:make-site
           #:snapshot-number #:snapshot-kind #:snapshot-labels #:step-plist
           #:name-registers #:memory-page
           #:*colour* #:paint #:wrapped #:step-lines #:*topics* #:topic-lines
           #:make-film #:add-to-film #:film-html))

(in-package #:fido.views)

(deftype address () '(or null fixnum))
(deftype text () '(or null string))

;;; Code

(defstruct (source (:copier nil) (:predicate nil))
  "The text of a clause, or of a query if there is no file."
  (file nil :type text)
  (start 1 :type fixnum)
  (lines '() :type list))

(defstruct (line (:copier nil) (:predicate nil))
  "An instruction of a listing."
  (text "" :type string)
  (labels '() :type list)
  (clause nil :type (or null fixnum))
  (source nil :type (or null source))
  (goal nil :type (or null fixnum))     ; the line of the source that holds the goal that it calls
  (near 0 :type fixnum)                 ; the one that it most likely comes from
  (arguments nil :type (or null fixnum))) ; if it runs by the book, how many registers are called A

(defstruct (listing (:copier nil) (:predicate nil))
  (name "" :type string)
  (lines #() :type simple-vector))

(defstruct (point (:copier nil))
  "A place in the code. One of the machine's own instructions has no listing, and only a name."
  (listing nil :type (or null listing))
  (index 0 :type fixnum)
  (name "" :type string))

(defstruct (site (:copier nil) (:predicate nil))
  "A clause that has no code."
  (source (make-source) :type source))

;;; Memory, in lists as the machine hands them over.

(defmacro define-record (name &body parts)
  "Names the elements of a list. Each part is (NAME TYPE), and every part of NIL is NIL."
  `(progn
     ,@(loop for (part type) in parts
             for index from 0
             for reader = (intern (format nil "~A-~A" name part))
             collect `(declaim (ftype (function (list) (or null ,type)) ,reader))
             collect `(defun ,reader (record) (nth ,index record)))))

(define-record word
  (tag keyword)
  (target address)
  (text string)                         ; the term that it stands for
  (variable address)                    ; where that is, if it is unbound
  (slot list)                           ; its target on the stack: (frame . number), or (frame)
  (open list))                          ; likewise, if it stands for an unbound slot

;; A word of the heap, or a box of several.
(define-record cell
  (address fixnum)
  (size fixnum)
  (name text)
  (word list)
  (detail list))                        ; a VAR or a DELAY, if it is one

(define-record var
  (kind keyword)
  (domain list)                         ; (low . high) for integers, a string for an atom, or :MORE
  (watchers list)
  (attributes text))

(define-record delay
  (kind keyword)
  (class string)
  (level keyword)
  (goal string)
  (dead-p boolean)
  (site (or null point site))
  (links list))

(define-record frame
  (address fixnum)
  (kind keyword)                        ; or :CHOICE, :EXCEPTION, :CONTINUATION
  (owner (or text point))
  (fields list))

;; A part of a frame; or a register, whose label is its number.
(define-record field
  (label (or string fixnum))
  (name text)
  (value (or list fixnum point string))
  (argument-p boolean))                 ; the textbook calls this register A

;; An entry of the trail.
(define-record entry
  (number fixnum)
  (address address)
  (old (or keyword integer string))
  (slot list))

;; What a step was.
(define-record event
  (number fixnum)
  (kind keyword)
  (point (or null point))               ; its instruction, or else the last one before it
  (effect text)                         ; from the instruction's definition
  (operands list)                       ; (:X-IN . 1) and the like
  (flags list)
  (procedure text)
  (delay address)                       ; the record that ran, or had a conflict
  (emptied address)
  (ball text)
  (pivot list)                          ; the addresses of the entering and the leaving unknown
  (lesson list))                        ; (size from to statement...)

(define-record snapshot
  (variables fixnum)                    ; so many cells at the heap's start are the query's
  (event list)
  (pointers list)                       ; a property list: P, CP, E, B and the others
  (registers list)
  (heap list)
  (stack list)
  (trail list)
  (wake list)
  (collections fixnum)
  (tableau list))

(declaim (ftype (function (list) fixnum) snapshot-number))
(defun snapshot-number (snapshot)
  (event-number (snapshot-event snapshot)))

(declaim (ftype (function (list) keyword) snapshot-kind))
(defun snapshot-kind (snapshot)
  (event-kind (snapshot-event snapshot)))

(declaim (ftype (function (list) text) snapshot-procedure))
(defun snapshot-procedure (snapshot)
  (event-procedure (snapshot-event snapshot)))

(declaim (ftype (function (list) list) snapshot-labels))
(defun snapshot-labels (snapshot)
  "The names of the variables on the heap."
  (loop for cell in (snapshot-heap snapshot) when (cell-name cell) collect it))

(declaim (ftype (function (keyword list) t) pointer flag-p))
(defun pointer (name snapshot)
  (getf (snapshot-pointers snapshot) name))

(defun flag-p (flag snapshot)
  (member flag (event-flags (snapshot-event snapshot))))

(declaim (ftype (function (list) t) alone-p))
(defun alone-p (snapshot)
  "Whether the step was one instruction that went through, and nothing besides."
  (and (eq (snapshot-kind snapshot) :instruction)
       (notany (lambda (flag) (flag-p flag snapshot)) '(:busy :failed :threw))))

(declaim (ftype (function (address list) list) cell-at frame-at delay-at))
(defun cell-at (address snapshot)
  (assoc address (snapshot-heap snapshot)))

(defun frame-at (address snapshot)
  (assoc address (snapshot-stack snapshot)))

(declaim (ftype (function (fixnum list) list) cell-around))
(defun cell-around (address snapshot)
  "The cell or the box that holds a word."
  (find-if (lambda (cell) (<= (cell-address cell) address)) (snapshot-heap snapshot) :from-end t))

(declaim (ftype (function (list) list) cell-var cell-delay cell-domain))
(defun cell-var (cell)
  (and (eq (first (cell-detail cell)) :variable) (cell-detail cell)))

(defun cell-delay (cell)
  (and (eq (first (cell-detail cell)) :delay) (cell-detail cell)))

(defun cell-domain (cell)
  (var-domain (cell-var cell)))

(defun delay-at (address snapshot)
  (cell-delay (cell-at address snapshot)))

(declaim (ftype (function (list) t) unbound-p))
(defun unbound-p (cell)
  (and cell (eql (word-variable (cell-word cell)) (cell-address cell))))

(declaim (ftype (function (t list) list) field-named))
(defun field-named (label fields)
  (assoc label fields :test #'equal))

(declaim (ftype (function (t) (or null line)) point-line))
(defun point-line (point)
  (and (point-p point) (point-listing point)
       (svref (listing-lines (point-listing point)) (point-index point))))

(declaim (ftype (function (list) (or null point)) shown-point))
(defun shown-point (snapshot)
  "The step's instruction; or where the machine will go on, if the step has none in a listing."
  (let ((point (event-point (snapshot-event snapshot))) (next (pointer :p snapshot)))
    (cond ((and (point-line point) (eq (snapshot-kind snapshot) :instruction)) point)
          ((point-line next) next)
          ((point-line point) point))))
