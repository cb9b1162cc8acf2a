;;;; Pictures in files.

(in-package #:fido)

(declaim (ftype (function (string (or null string)) null) save-text))
(defun save-text (file text)
  "A file is never left half written. Without a text, this only checks that it could be made."
  (let ((reason (with-machine (%save-text file text))))
    (when reason
      (error "Cannot write ~A: ~A." file reason))))

(declaim (ftype (function (t) string) picture-file))
(defun picture-file (file)
  "Returns the file's name, once it is sure that a picture can go there."
  (check-type file (or string pathname))
  (let ((name (if (stringp file) file (namestring file))))
    (unless (fido.drawing:file-format name)
      (error "Cannot tell the format of ~A: its name must end in .ps, .eps or .svg." name))
    (save-text name nil)
    name))

(declaim (ftype (function (list string string) string) save-pages))
(defun save-pages (pages file title)
  (save-text file (fido.drawing:render pages (fido.drawing:file-format file) title))
  file)

(declaim (ftype (function (string list list) null) draw-shapes))
(defun draw-shapes (file shapes options)
  "The work of draw/3."
  (save-pages (list (apply #'fido.plots:sketch-page shapes options))
              (picture-file file) (getf options :title ""))
  nil)
