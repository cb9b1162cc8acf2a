;;;; The three fonts that every reader of PostScript and PDF has, and the room that text takes.

(in-package #:fido.drawing)

(defstruct (font (:copier nil) (:predicate nil))
  (name "" :type string)
  (plain "" :type string)               ; its names in PostScript and PDF
  (bold "" :type string)
  (families "" :type string)            ; and in SVG
  (widths #() :type simple-vector)      ; thousandths of its size, from the space to the tilde
  (bold-factor 1 :type real))

(declaim (type list *fonts*) (type font *font*))
(defparameter *fonts*
  (list
   (make-font
    :name "helvetica" :plain "Helvetica" :bold "Helvetica-Bold" :bold-factor 1.07
    :families "Helvetica, Arial, 'Liberation Sans', 'Nimbus Sans', sans-serif"
    :widths #(278 278 355 556 556 889 667 191 333 333 389 584 278 333 278 278 556 556 556 556 556
              556 556 556 556 556 278 278 584 584 584 556 1015 667 667 722 722 667 611 778 722 278
              500 667 556 833 722 778 667 778 722 667 611 722 667 944 667 667 611 278 278 278 469
              556 333 556 556 500 556 556 278 556 556 222 222 500 222 833 556 556 556 556 333 500
              278 556 500 722 500 500 500 334 260 334 584))
   (make-font
    :name "times" :plain "Times-Roman" :bold "Times-Bold" :bold-factor 1.08
    :families "Times, 'Times New Roman', 'Liberation Serif', 'Nimbus Roman', serif"
    :widths #(250 333 408 500 500 833 778 180 333 333 500 564 250 333 250 278 500 500 500 500 500
              500 500 500 500 500 278 278 564 564 564 444 921 722 667 667 722 611 556 722 722 333
              389 722 611 889 722 722 556 722 667 556 611 722 722 944 722 722 611 333 278 333 469
              500 333 444 500 444 500 444 333 500 500 278 278 500 278 778 500 500 500 500 333 389
              278 500 500 722 500 500 444 480 200 480 541))
   (make-font
    :name "courier" :plain "Courier" :bold "Courier-Bold"
    :families "Courier, 'Courier New', 'Liberation Mono', 'Nimbus Mono PS', monospace"
    :widths (make-array 95 :initial-element 600))))

(defvar *font* (first *fonts*) "What text is measured and rendered in.")

(declaim (ftype (function (string) font) find-font))
(defun find-font (name)
  (or (find name *fonts* :key #'font-name :test #'string-equal)
      (error "There is no font ~A. There are: ~{~A~^, ~}." name (mapcar #'font-name *fonts*))))

(defconstant +letter-width+ 640 "A guess, for the letters beyond ASCII.")

(declaim (ftype (function (character) fixnum) char-width))
(defun char-width (char)
  (let ((code (char-code char)))
    (cond ((<= 32 code 126) (svref (font-widths *font*) (- code 32)))
          ((< code #x2000) +letter-width+)
          (t 1000))))

(declaim (ftype (function (string real &optional t) real) text-width))
(defun text-width (text size &optional bold)
  "Exact for plain ASCII, and close for the rest."
  (* (reduce #'+ text :key #'char-width) size 0.001 (if bold (font-bold-factor *font*) 1)))

(declaim (ftype (function (string real real t) fixnum) fitting))
(defun fitting (text width size bold)
  "How many of the characters fit."
  (or (position-if (lambda (char) (minusp (decf width (text-width (string char) size bold)))) text)
      (length text)))

(declaim (ftype (function (string real real &optional t) string) fit-text))
(defun fit-text (text width size &optional bold)
  "The text, cut short with dots if it is wider than this."
  (if (<= (text-width text size bold) width)
      text
      (let ((end (fitting text (- width (text-width "..." size bold)) size bold)))
        (concatenate 'string (subseq text 0 end) "..."))))

(declaim (ftype (function (string real real fixnum) list) wrap-text))
(defun wrap-text (text width size most)
  "At most so many lines, of which the last may be cut short."
  (let* ((room (fitting text width size nil))
         (end (and (> most 1) (< room (length text))
                   (position #\Space text :end (1+ room) :from-end t))))
    (if end
        (cons (subseq text 0 end) (wrap-text (subseq text (1+ end)) width size (1- most)))
        (list (fit-text text width size)))))

(declaim (ftype (function (label) real) label-offset))
(defun label-offset (label)
  "Where the text begins, along its base line from its anchor."
  (* (text-width (label-text label) (label-size label) (label-bold label))
     (ecase (label-anchor label) (:start 0) (:middle -1/2) (:end -1))))
