;;;; Cutting the listener's input into entries: queries, Lisp forms and requests for help.

(in-package #:fido)

(declaim (type boolean *terminal*))
(defvar *terminal* nil
  "Whether someone is typing. Otherwise the input is a script, and there is no prompt.")

(declaim (ftype (function (string) (or null string)) read-input-line))
(defun read-input-line (prompt)
  "The next line of standard input, or NIL at its end."
  (with-machine (%read-line (and *terminal* prompt))))

(declaim (ftype (function (string fixnum) (or null fixnum)) quotation-end))
(defun quotation-end (text start)
  "The index after the quotation at START, or after its line if it is left open there."
  (loop with index = (1+ start)
        while (< index (length text))
        do (let ((char (char text index)))
             (incf index (if (char= char #\\) 2 1))
             (cond ((char= char (char text start)) (return index))
                   ((char= char #\Newline) (return-from quotation-end (- index)))))))

(declaim (ftype (function (string) (or null fixnum)) query-end))
(defun query-end (text)
  "The index after the full stop of a query, or NIL if there is more to come. The text ends with a
newline. A quotation that is left open ends the query too, so that the reader can say so."
  (loop with index = 0
        while (and index (< -1 index (1- (length text))))
        do (let ((char (char text index))
                 (next (char text (1+ index)))
                 (previous (if (zerop index) #\Space (char text (1- index)))))
             (setf index
                   (cond ((char= char #\%) (position #\Newline text :start index))
                         ((and (char= char #\/) (char= next #\*))
                          (let ((end (search "*/" text :start2 (+ index 2)))) (and end (+ end 2))))
                         ((and (char= char #\') (digit-char-p previous))
                          (+ index (if (find next "\\'") 3 2)))
                         ((find char "'\"`") (quotation-end text index))
                         ((and (char= char #\.)
                               (not (find previous "+-*/\\^<>=~:.?@#&$"))
                               (find next '(#\Space #\Tab #\Newline #\%)))
                          (return (1+ index)))
                         (t (1+ index)))))
        finally (return (and index (minusp index) (- index)))))

(declaim (ftype (function (string) (values (or null keyword) t t)) parse-entry))
(defun parse-entry (text)
  "Returns the kind of the first entry, the entry and where it ends; or NIL if it is unfinished."
  (let ((line-end (position #\Newline text)))
    (cond ((starts-with "?-" text)
           (let ((end (query-end text)))
             (values (and end :query) (subseq text 2 end) end)))
          ((starts-with "step " text)
           (let ((end (query-end text)))
             (values (and end :step) (subseq text 5 end) end)))
          ((or (starts-with "help " text) (string= "help" text :end2 line-end))
           (let ((topic (trim (subseq text 4 line-end))))
             (values :help (and (plusp (length topic)) topic) line-end)))
          ((find (char text 0) ";%") (values :comment nil line-end))
          (t (handler-case (multiple-value-bind (form end) (read-from-string text)
                             (values :form form end))
               (end-of-file () (values nil nil nil))
               (error (condition) (error "~A" (reading-message condition))))))))

(declaim (ftype (function () (or null string)) history-file))
(defun history-file ()
  (let ((named (ext:getenv "FIDO_HISTORY"))
        (home (ext:getenv "HOME")))
    (cond (named (and (plusp (length named)) named))
          (home (format nil "~A/.fido_history" home)))))

(declaim (ftype (function () string) prompt))
(defun prompt ()
  (let ((name (if (eq *package* (find-package '#:fido-user))
                  "fido"
                  (string-downcase (package-name *package*)))))
    (if (string= *unfinished* "")
        (format nil "~A> " name)
        (format nil "~V@A " (1+ (length name)) "|"))))

(declaim (ftype (function () boolean) read-more))
(defun read-more ()
  "Adds a line to the unfinished text. Returns false at the end of the input."
  (let ((line (read-input-line (prompt))))
    (when line
      (when (and *terminal* (string/= (trim line) ""))
        (with-machine (%add-history line (history-file))))
      (setf *unfinished* (concatenate 'string *unfinished* line '(#\Newline)))
      t)))

(declaim (ftype (function () (values keyword t)) last-entry next-entry))
(defun last-entry ()
  "The input has ended. A query may do without its full stop then."
  (let ((text (shiftf *unfinished* "")))
    (cond ((string= text "") (values :end nil))
          ((starts-with "?-" text) (values :query (subseq text 2)))
          (t (error "syntax error: the input ends inside a form")))))

(defun next-entry ()
  "Returns :QUERY or :STEP and its text, :FORM and the form, :HELP and the topic, :COMMENT or :END."
  (loop
    (setf *unfinished* (string-left-trim '(#\Space #\Tab #\Newline #\Return) *unfinished*))
    (when (string/= *unfinished* "")
      (multiple-value-bind (kind entry end) (parse-entry *unfinished*)
        (when kind
          (setf *unfinished* (subseq *unfinished* end))
          (return (values kind entry)))))
    (unless (read-more)
      (return (last-entry)))))
