;;;; Choosing a format, and rendering pages in it.

(in-package #:fido.drawing)

(deftype picture-format () '(member :ps :eps :svg :pdf))

(declaim (ftype (function (string) (or null picture-format)) file-format))
(defun file-format (file)
  "The format that a file's extension names, or NIL."
  (let ((dot (position #\. file :from-end t)))
    (and dot (find (subseq file (1+ dot)) '(:ps :eps :svg :pdf) :test #'string-equal))))

(declaim (ftype (function (cons picture-format &optional string) string) render))
(defun render (pages format &optional (title ""))
  "A list of pages as the text of a file. It is all ASCII."
  (with-output-to-string (out nil :element-type 'base-char)
    (case format
      (:svg (write-svg pages title out))
      (:pdf (write-pdf pages title out))
      (t (write-postscript pages title (eq format :eps) out)))))
