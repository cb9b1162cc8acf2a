;;;; The code that a stepper meets: its listings with their sources, and its variables' names.

(in-package #:fido)

(defstruct (known-code (:copier nil) (:predicate nil))
  (start 0 :type integer)
  (size 1 :type fixnum)                 ; of an instruction, in bytes
  (points #() :type simple-vector)
  (names nil :type (or null simple-vector)))

(defstruct (atlas (:copier nil) (:predicate nil))
  "All that one stepper has looked up."
  (query "" :type string)
  (codes '() :type list)
  (points (make-hash-table :test 'equal) :type hash-table)
  (files (make-hash-table :test 'equal) :type hash-table))

(declaim (ftype (function (atlas string fixnum fixnum) (values t string)) find-source))
(defun find-source (atlas file line column)
  "The source of the clause at a place, and the clause's own text."
  (let ((lines (or (gethash file (atlas-files atlas))
                   (setf (gethash file (atlas-files atlas))
                         (text-lines (or (ask :$whole_source (atom-named file)) "")))))
        (name (base-name file)))
    (multiple-value-bind (text own) (clause-text (nthcdr (max 0 (1- line)) lines) column)
      (values (fido.views:make-source :file name :start line :lines own) text))))

(declaim (ftype (function (t) string) indicator-name))
(defun indicator-name (term)
  (cond ((symbolp term) (atom-text term))
        (t (indicator-name (if (eq (first term) :/) (second term) (third term))))))

(declaim (ftype (function (list) list) called-names))
(defun called-names (instructions)
  "For each instruction's term, how the source spells the goal that it calls; or NIL. Expansion may
have put the goal in the name of a private procedure, or in its first argument."
  (loop with argument = nil
        for instruction in instructions
        for (operand register) = (fido.terms:term-arguments instruction)
        collect (case (fido.terms:term-name instruction)
                  (:put_structure (when (eql register 1) (setf argument (indicator-name operand)))
                   nil)
                  ((:call :execute)
                   (let ((name (indicator-name operand)))
                     (cond ((not (starts-with "$" name)) name)
                           ((position #\( name) (subseq name 1 (position #\( name)))
                           (t argument)))))))

;;; A row is (TERM LABELS CLAUSE BOOK): an instruction, with the labels and the clause mark before
;;; it, and what FIDO.COMPILER:BOOK-LINES says of it if it runs by the book.

(declaim (ftype (function (list fixnum t) list) code-rows))
(defun code-rows (terms arity by-the-book)
  (loop with marks = '() and clause = nil
        for term in terms
        for name = (fido.terms:term-name term)
        if (eq name :label) do (push term marks)
        else if (eq name :clause) do (setf clause (second term))
        else collect (list term (shiftf marks '()) clause) into rows
        finally (return (loop with lines = (and by-the-book
                                                (fido.compiler:book-lines
                                                 (mapcar #'first rows) (instruction-table) arity))
                              for row in rows
                              collect (append row (list (pop lines)))))))

(declaim (ftype (function (t) string) instruction-string))
(defun instruction-string (term)
  (fido.compiler:instruction-text
   (third (fido.compiler:term-to-listing `(:defprocedure (:/ :p 0) (:|.| ,term :[]))
                                         (instruction-table)))))

(declaim (ftype (function (list t string fixnum) list) clause-lines))
(defun clause-lines (rows source text start)
  "The listing's lines for the rows of one clause, which starts on this line of its file."
  (loop with names = (called-names (mapcar #'first rows))
        with offsets = (goal-offsets (remove nil names) text)
        with goals = (loop for name in names collect (and name (pop offsets)))
        for (term marks clause (book-text nil arguments)) in rows
        for offset in goals
        for near in (nearest-offsets (mapcar #'first rows) goals text)
        collect (fido.views:make-line :text (or book-text (instruction-string term))
                                      :labels (mapcar #'instruction-string marks)
                                      :clause clause :source source :arguments arguments
                                      :goal (and offset (+ start offset)) :near (+ start near))))

(declaim (ftype (function (atlas t t) (values t string)) source-for))
(defun source-for (atlas place query-p)
  (cond (query-p
         (let ((lines (text-lines (format nil "?- ~A" (atlas-query atlas)))))
           (values (fido.views:make-source :lines lines) "")))
        ((consp place) (find-source atlas (atom-text (second place)) (third place) (fourth place)))
        (t (values nil ""))))

(declaim (ftype (function (atlas list list t) (values list list)) listing-lines))
(defun listing-lines (atlas rows places query-p)
  "The lines, and an alist from the numbers of clauses to their texts."
  (loop while rows
        for clause = (third (first rows))
        for place = (first places)
        for count = (or (position clause rows :key #'third :test-not #'eql) (length rows))
        for (source text) = (multiple-value-list (source-for atlas place query-p))
        append (clause-lines (subseq rows 0 count) source text (if (consp place) (third place) 1))
          into lines
        collect (cons clause text) into texts
        do (setf rows (nthcdr count rows) places (nthcdr count places))
        finally (return (values lines texts))))

(declaim (ftype (function (list list list) list) clause-names))
(defun clause-names (rows operands named)
  "For each row the (KIND NUMBER NAME) of the registers and slots that hold variables of the source.
NAMED has (- CLAUSE NAMES) for each clause. Its head's variables stay where they came in, at first."
  (loop with arguments = '() and names = '() and current = nil
        for (term nil clause) in rows
        for places in operands
        for kinds = (gethash (fido.terms:term-name term) (instruction-table))
        do (when (and clause (not (eql (shiftf current clause) clause)))
             (destructuring-bind (&optional minus whole (written :[])) (nth (1- clause) named)
               (declare (ignore minus))
               (setf names (loop for (nil name variable) in (fido.terms:term-list written)
                                 collect (cons variable (atom-text name)))
                     arguments (loop for argument in (fido.terms:term-arguments (second whole))
                                     for number from 1
                                     collect (list :x number argument)))))
           (loop for kind in kinds
                 for number in (fido.terms:term-arguments term)
                 do (case kind
                      (:x_out (setf arguments (remove number arguments :key #'second)))
                      (:procedure (setf arguments '()))))
        collect (loop for (kind number variable) in (and clause (append arguments places))
                      for name = (cdr (assoc variable names))
                      when name collect (list kind number name))))

(declaim (ftype (function (keyword keyword fixnum list list) (or null simple-vector))
                variable-names))
(defun variable-names (module name arity rows texts)
  "NIL unless the rows are what the compiler makes of the procedure's clauses."
  (let* ((count (loop for (nil nil clause) in rows maximize (or clause 0)))
         (in-order (loop for number from 1 to count collect (or (cdr (assoc number texts)) "")))
         (answer (and in-order (ask-syntax :$named_clauses `(:|:| ,module (:/ ,name ,arity))
                                           (fido.terms:list-term in-order))))
         (named (and answer (fido.terms:term-list answer)))
         (operands (and named
                        (fido.compiler:operand-variables module arity (mapcar #'second named)
                                                         (some #'fourth rows)))))
    (and (= (length operands) (length rows))
         (coerce (clause-names rows operands named) 'simple-vector))))

(declaim (ftype (function (atlas list) known-code) learn-code))
(defun learn-code (atlas description)
  (destructuring-bind (start size module name arity library-p by-the-book terms places) description
    (let ((rows (code-rows (fido.terms:term-list terms) arity by-the-book))
          (query-p (eq name :$query)))
      (multiple-value-bind (lines texts)
          (listing-lines atlas rows (and (not library-p) (fido.terms:term-list places)) query-p)
        (let ((listing (fido.views:make-listing
                        :name (if query-p
                                  "query"
                                  (format nil "~:[~A:~;~*~]~A/~D" (eq module :user)
                                          (atom-text module) (atom-text name) arity))
                        :lines (coerce lines 'simple-vector))))
          (make-known-code
           :start start :size size
           :names (and (not library-p) (variable-names module name arity rows texts))
           :points (coerce (loop for (term nil nil (nil book-name)) in rows
                                 for index from 0
                                 collect (fido.views:make-point
                                          :listing listing :index index
                                          :name (or book-name
                                                    (atom-text (fido.terms:term-name term)))))
                           'simple-vector)))))))

(declaim (ftype (function (atlas integer) (or null known-code)) find-code))
(defun find-code (atlas address)
  (or (find-if (lambda (code)
                 (< -1 (- address (known-code-start code))
                    (* (known-code-size code) (length (known-code-points code)))))
               (atlas-codes atlas))
      (let ((description (%code-at address)))
        (and description (first (push (learn-code atlas description) (atlas-codes atlas)))))))

(declaim (ftype (function (atlas cons) t) find-place))
(defun find-place (atlas mark)
  "The point for (:CODE address name), or the site for (:PLACE file line). Each is made only once."
  (destructuring-bind (kind where what) mark
    (if (eq kind :place)
        (fido.views:make-site :source (find-source atlas where what 1))
        (let ((code (find-code atlas where)))
          (if code
              (svref (known-code-points code)
                     (floor (- where (known-code-start code)) (known-code-size code)))
              (fido.views:make-point :name what))))))

(declaim (ftype (function (atlas list) list) with-places))
(defun with-places (atlas tree)
  "Changes a snapshot as the machine gives it, so that it has points and sites."
  (loop for rest on tree
        for part = (first rest)
        when (consp part)
          do (if (member (first part) '(:code :place))
                 (setf (first rest) (or (gethash part (atlas-points atlas))
                                        (setf (gethash part (atlas-points atlas))
                                              (find-place atlas part))))
                 (with-places atlas part)))
  tree)
