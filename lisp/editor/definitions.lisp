;;;; Argument lists and source locations of the public names, where an editor such as SLIME looks.
;;;;
;;;; ECL would note them as it compiles, but with the paths of the build. So they are read from the
;;;; sources here, and placed beside wherever this copy of FIDO stands.

(in-package #:fido)

(eval-when (:compile-toplevel :execute)
  (defun public-definitions (path)
    "A list of (DEFINER NAME ARGUMENTS FILE POSITION), from the forms that open a line."
    (with-open-file (in path :external-format :utf-8)
      (loop with text = (let ((all (make-string (file-length in))))
                          (subseq all 0 (read-sequence all in)))
            for start = (search '(#\Newline #\( #\d #\e #\f) text :start2 (or start 0))
            while start
            when (with-input-from-string (form text :start (incf start 2))
                   (let* ((definer (read form))
                          (name (read form))
                          (name (if (consp name) (first name) name)))
                     (and (symbolp name)
                          (eq (nth-value 1 (find-symbol (symbol-name name) '#:fido)) :external)
                          (list definer name
                                (and (member definer '(defun defmacro)) (read form))
                                (format nil "~A/~A" (first (last (pathname-directory path)))
                                        (file-namestring path))
                                (1- start)))))
              collect it))))

(declaim (ftype (function () (or null string)) sources-folder))
(defun sources-folder ()
  "The folder lisp/ of the clone or of the installation. This is called as FIDO is loaded."
  (ignore-errors
   (loop with own = (truename (or *load-truename* "/proc/self/exe"))
         for place in '("../" "../share/fido/" "../../" "../../share/fido/")
         for folder = (concatenate 'string (directory-namestring own) place "lisp/")
         when (probe-file (concatenate 'string folder "api/machines.lisp"))
           return (namestring (truename folder)))))

(declaim (ftype (function (list) null) announce-definitions))
(defun announce-definitions (definitions)
  (ext:annotate 'make-var :lambda-list nil '(&optional domain))
  (let ((folder (sources-folder)))
    (do-external-symbols (symbol '#:fido)
      (destructuring-bind (&optional definer name arguments file position)
          (find (defining-name symbol) definitions :key #'second)
        (when (member definer '(defun defmacro))
          (ext:annotate symbol :lambda-list nil
                        (if (eq (first arguments) '&whole) (cddr arguments) arguments)))
        (when (and folder file)
          (ext:annotate symbol 'ext:location (list definer name)
                        (cons (concatenate 'string folder file) position)))))))

(announce-definitions
 (macrolet ((all-definitions ()
              `',(mapcan #'public-definitions
                         (sort (directory "lisp/*/*.lisp") #'string< :key #'namestring))))
   (all-definitions)))
