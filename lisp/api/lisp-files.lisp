;;;; Loading a file of Lisp or of WAM code, form by form, with the place of each error.

(in-package #:fido)

(declaim (ftype (function (stream) (or null fixnum)) next-form-start))
(defun next-form-start (in)
  "Skips blanks and line comments. Returns where the next form starts, or NIL at the end."
  (loop while (eql (peek-char t in nil) #\;)
        do (read-line in))
  (and (peek-char nil in nil) (file-position in)))

(declaim (ftype (function (string fixnum fixnum) fixnum) element-start))
(defun element-start (text start index)
  "Where an element of the list at START begins, or START if that cannot be told."
  (let ((in (make-string-input-stream text))
        (*read-suppress* t))
    (file-position in (1+ start))
    (or (ignore-errors (dotimes (n index) (read in)) (next-form-start in))
        start)))

(declaim (ftype (function (condition) (or null fixnum)) faulty-instruction))
(defun faulty-instruction (condition)
  "If the assembler has refused a listing, the place in it, from 1."
  (let ((formal (and (typep condition 'fido-error) (ball-formal (error-ball condition)))))
    (and (compound-is formal :wam_error 3) (typep (svref formal 2) '(integer 1)) (svref formal 2))))

(declaim (ftype (function (condition string fixnum) fixnum) error-position))
(defun error-position (condition text start)
  "An error in WAM code stands at its instruction, and any other at the start of its form."
  (let ((number (faulty-instruction condition)))
    (if number (element-start text start (1+ number)) start)))

(declaim (ftype (function (string string fixnum string) null) report-at))
(defun report-at (file text position message)
  (let* ((line-start (1+ (or (position #\Newline text :end position :from-end t) -1)))
         (line-end (or (position #\Newline text :start position) (length text)))
         (indent (substitute-if-not #\Space (lambda (char) (char= char #\Tab))
                                    (subseq text line-start position))))
    (format *error-output* "~&~A:~D:~D: ~A~%    ~A~%    ~A^~%"
            file (1+ (count #\Newline text :end position)) (1+ (- position line-start)) message
            (subseq text line-start line-end) indent)))

(declaim (ftype (function (condition) string) reading-message))
(defun reading-message (condition)
  "ECL's own report names a string stream and an offset, which say nothing to the user."
  (let ((text (typecase condition
                (end-of-file "the text ends inside this form")
                (simple-condition (apply #'format nil (simple-condition-format-control condition)
                                         (simple-condition-format-arguments condition)))
                (t (condition-text condition)))))
    (format nil "syntax error: ~A"
            (if (eql (search "Reader error in file" text) 0)
                (subseq text (1+ (or (position #\Newline text :from-end t) -1)))
                text))))

(deftype mishap ()
  "What is reported, after which the work goes on."
  '(or error storage-condition))

(declaim (ftype (function (string string stream fixnum) boolean) load-form))
(defun load-form (file text in start)
  "Returns false after an error. Past bad syntax, the next form is one that opens a line."
  (let ((form (handler-case (read-preserving-whitespace in nil nil)
                (mishap (condition)
                  (report-at file text start (reading-message condition))
                  (file-position in (or (search '(#\Newline #\() text :start2 start) (length text)))
                  (return-from load-form nil)))))
    (handler-case (progn (eval form) t)
      (mishap (condition)
        (report-at file text (error-position condition text start) (condition-text condition))))))

(declaim (ftype (function (keyword string) fixnum) load-lisp-text))
(defun load-lisp-text (name text)
  "Evaluates the forms of a file that the machine has decoded, and returns the number of errors."
  (let* ((file (atom-text name))
         (*package* (find-package '#:fido-user))
         (*readtable* *readtable*)
         (*load-pathname* (ignore-errors ; in a deleted folder Prolog throws, where ECL would abort
                           (ask :absolute_file_name :|.|)
                           (merge-pathnames (system-name file) (ext:getcwd))))
         (*load-truename* (and *load-pathname* (ignore-errors (truename *load-pathname*))))
         (in (make-string-input-stream text)))
    (when (eql (mismatch "#!" text) 2)
      (read-line in))
    (loop for start = (next-form-start in)
          while start
          count (let ((ext:*source-location* (and *load-truename* (cons *load-truename* start))))
                  (not (load-form file text in start))))))

(declaim (ftype (function (keyword string) fixnum) load-lisp-file))
(defun load-lisp-file (name text)
  "The machine has nothing to do meanwhile, and the file may start threads that need it."
  (let ((*spellings* nil))
    (call-lending (lambda () (load-lisp-text name text)))))
