;;;; What Tab does: it completes a path inside quotes, a predicate in a query, or a Lisp symbol.

(in-package #:fido)

(declaim (type string *unfinished*))
(defvar *unfinished* ""
  "What the listener has read and not yet used.")

(declaim (ftype (function (string function) string) last-word))
(defun last-word (text constituent-p)
  (subseq text (1+ (or (position-if-not constituent-p text :from-end t) -1))))

(declaim (ftype (function (string string) (or null string)) open-quotation))
(defun open-quotation (line quotes)
  "The text after a quote that the line leaves open."
  (let ((open nil))
    (dotimes (n (length line) (and open (subseq line (1+ open))))
      (cond (open (when (char= (char line n) (char line open)) (setf open nil)))
            ((find (char line n) quotes) (setf open n))))))

(declaim (ftype (function () list) predicate-names))
(defun predicate-names ()
  (append (mapcar #'atom-text (ask :$user_predicate_names))
          (mapcar #'entry-name (predicate-entries))))

(declaim (ftype (function (string) (values string list)) path-choices symbol-choices))
(defun path-choices (path)
  (let* ((word (last-word path (lambda (char) (char/= char #\/))))
         (folder (subseq path 0 (- (length path) (length word)))))
    (values word
            (loop for atom in (ignore-errors
                               (ask :directory_files (if (string= folder "") "." folder)))
                  for file = (atom-text atom)
                  when (and (starts-with word file)
                            (or (starts-with "." word) (not (starts-with "." file))))
                    collect (if (tell :exists_directory (concatenate 'string folder file))
                                (concatenate 'string file "/")
                                file)))))

(defun symbol-choices (token)
  (let* ((colon (position #\: token))
         (word (last-word token (lambda (char) (char/= char #\:))))
         (package (case colon
                    ((nil) *package*)
                    (0 (find-package :keyword))
                    (t (find-package (string-upcase (subseq token 0 colon))))))
         (names '()))
    (cond ((null package))
          ((= (count #\: token) 1)
           (do-external-symbols (symbol package) (push (string-downcase symbol) names)))
          (t (do-symbols (symbol package)
               (when (or (fboundp symbol) (boundp symbol) (find-class symbol nil))
                 (push (string-downcase symbol) names)))))
    (values (string-downcase word) names)))

(declaim (ftype (function (string) (values string list)) choices))
(defun choices (line)
  "Returns the word that the line ends in, and the names that might be meant."
  (let* ((entry (trim (concatenate 'string *unfinished* line)))
         (query (or (starts-with "?-" entry) (starts-with "help " entry)))
         (quoted (open-quotation line (if query "'\"" "\""))))
    (cond ((and quoted (some (lambda (name) (search name line)) '("(listing" "(passes" "(help")))
           (values quoted (predicate-names)))
          (quoted (path-choices quoted))
          (query (values (last-word line (lambda (char) (or (alphanumericp char) (eql char #\_))))
                         (predicate-names)))
          (t (symbol-choices (last-word line (lambda (char) (not (find char " ()'`,#\"")))))))))

(declaim (ftype (function (string) (values string list)) completions))
(defun completions (line)
  "Returns the text that surely comes next, and all the names that fit."
  (multiple-value-bind (word names) (choices line)
    (let ((fitting (sort (remove-duplicates (remove-if-not (lambda (name) (starts-with word name))
                                                           names)
                                            :test #'equal)
                         #'string<)))
      (values (if fitting
                  (subseq (first fitting) (length word)
                          (mismatch (first fitting) (first (last fitting))))
                  "")
              fitting))))

(declaim (ftype (function (string) (or null string)) complete-line))
(defun complete-line (line)
  "Returns the text to insert. Or it prints the names to choose from, and returns NIL."
  (multiple-value-bind (more names) (if (string= (trim line) "") "  " (completions line))
    (if (or (plusp (length more)) (null (rest names)))
        more
        (format t "~%~{~<~%~1,79:;~A  ~>~}~@[~%and ~D more~]~%"
                (subseq names 0 (min 100 (length names)))
                (and (> (length names) 100) (- (length names) 100))))))
