;;;; Lisp's pathnames and the machine's file names. The machine's are characters. Before version
;;;; 23.9, ECL's hold the system's bytes, though a user may write characters in one too.

(in-package #:fido)

(declaim (ftype (function () boolean) pathnames-hold-bytes-p))
(defun pathnames-hold-bytes-p ()
  (< ext:+ecl-version-number+ 230909))

(declaim (ftype (function (string) string) system-name))
(defun system-name (file)
  "The name by which ECL finds a file."
  (if (pathnames-hold-bytes-p) (%utf-8-bytes file) file))

(declaim (ftype (function (pathname) string) pathname-text))
(defun pathname-text (path)
  "Merging may have put bytes beside characters, so each step of the path is decoded by itself."
  (let ((name (namestring path)))
    (if (pathnames-hold-bytes-p)
        (format nil "~{~A~^/~}" (mapcar #'%utf-8-text (split name #\/)))
        name)))
