;;;; Pictures in files.

(in-package #:fido)

(declaim (ftype (function (string (or null string)) null) save-text))
(defun save-text (file text)
  "A file is never left half written. Without a text, this only checks that it could be made."
  (let ((reason (if (tell :$is_program_file (atom-named file))
                    "that is the name of a program, and the output needs a file of its own"
                    (with-machine (%save-text file text)))))
    (when reason
      (error "Cannot write ~A: ~A." file reason))))

(declaim (ftype (function (t) string) picture-file))
(defun picture-file (file)
  "Returns the file's name, once it is sure that a picture can go there."
  (check-type file (or string pathname))
  (let ((name (if (stringp file) file (pathname-text file))))
    (unless (fido.drawing:file-format name)
      (error "Cannot tell the format of ~A: its name must end in .pdf, .ps, .eps or .svg." name))
    (save-text name nil)
    name))

(declaim (type list *plot-settings* *units*))
(defvar *plot-settings* '() "What the command line says of pictures, as PLOT's keyword arguments.")
(defparameter *units* '(("pt" . 1) ("mm" . 360/127) ("cm" . 3600/127) ("in" . 72) ("" . 1)))

(declaim (ftype (function (string) list) size-options font-options))
(defun size-options (text)
  "Reads a width, or a width and a height, as in 85mm or 5x3in."
  (let* ((size (cond ((string-equal text "column") "84mm") ((string-equal text "page") "174mm")
                     (t text)))
         (cross (position #\x size))
         (parts (if cross (list (subseq size 0 cross) (subseq size (1+ cross))) (list size))))
    (flet ((unit (part) (subseq part (or (position-if #'alpha-char-p part) (length part)))))
      (loop for part in parts
            for name in '(:width :height)
            for number = (parse-decimal (subseq part 0 (position-if #'alpha-char-p part)))
            for unit = (if (string= (unit part) "") (unit (first (last parts))) (unit part))
            for factor = (cdr (assoc unit *units* :test #'string=))
            unless (and number factor (< 0 (* number factor) 14400))
              do (error "A plot's size is column, page, a width such as 85mm, or both sides, as in ~
                         5x3in, each under 200 inches: not ~S." text)
            append (list name (* number factor))))))

(defun font-options (text)
  "Reads a name, a size in points, or both with a comma between."
  (loop for part in (split text #\,)
        for size = (parse-decimal (string-right-trim "pt" part))
        do (cond ((null size) (fido.drawing:find-font part))
                 ((not (<= 2 size 100))
                  (error "A font's size is from 2 to 100 points: not ~A." part)))
        append (if size (list :font-size size) (list :font part))))

(declaim (ftype (function (list function) t) call-with-look))
(defun call-with-look (settings function)
  "The settings may have a :SIZE and a :FONT, as the command line takes them, and :HEADING."
  (destructuring-bind (&key size font (heading t) &allow-other-keys) settings
    (apply #'fido.plots:call-on-paper function :heading heading
           (append (and size (size-options (princ-to-string size)))
                   (and font (font-options (princ-to-string font)))))))

(declaim (ftype (function (list (or null string) string) string) save-pages))
(defun save-pages (pages file title)
  "Returns the file's name; or SVG, if there is no file."
  (let ((text (fido.drawing:render pages (if file (fido.drawing:file-format file) :svg) title)))
    (when file (save-text file text))
    (or file text)))

(declaim (ftype (function (string list list) null) draw-shapes))
(defun draw-shapes (file shapes options)
  "The work of draw/3."
  (destructuring-bind (&key title subtitle stretch &allow-other-keys) options
    (call-with-look options
                    (lambda ()
                      (save-pages (list (fido.plots:sketch-page shapes :title title :stretch stretch
                                                                       :subtitle subtitle))
                                  (picture-file file) (or title "")))))
  nil)
