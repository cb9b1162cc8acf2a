;;;; Pages as SVG. It has no pages of its own, so they stand one below the other.

(in-package #:fido.drawing)

(declaim (ftype (function (string stream) null) write-xml-text))
(defun write-xml-text (text out)
  "Writes ASCII alone, so that the result may stand in a document of any encoding."
  (loop for char across text
        do (cond ((control-p char) (write-char #\Space out))
                 ((or (find char "<>&\"'") (> (char-code char) 126))
                  (emit out "&#" (char-code char) ";"))
                 (t (write-char char out)))))

(declaim (ftype (function (string colour stream) null) write-svg-colour))
(defun write-svg-colour (attribute colour out)
  (emit out " " attribute "=\"#")
  (loop for shift from 20 downto 0 by 4
        do (write-char (digit-char (ldb (byte 4 shift) colour) 16) out))
  (emit out "\""))

(declaim (ftype (function (shape stream) null) write-svg-style write-svg-shape))
(defun write-svg-style (shape out)
  (when (shape-fill shape)
    (write-svg-colour "fill" (shape-fill shape) out))
  (when (shape-stroke shape)
    (write-svg-colour "stroke" (shape-stroke shape) out)
    (emit out " stroke-width=\"" (shape-weight shape) "\""))
  (when (shape-dash shape)
    (emit out " stroke-dasharray=\"")
    (dolist (length (shape-dash shape)) (emit out length " "))
    (emit out "\""))
  (when (shape-key shape)
    (emit out " data-key=\"")
    (write-xml-text (princ-to-string (shape-key shape)) out)
    (emit out "\"")))

(declaim (ftype (function (label stream) null) open-svg-label))
(defun open-svg-label (label out)
  (emit out "<text x=\"" (label-x label) "\" y=\"" (label-y label)
        "\" font-size=\"" (label-size label) "\""
        (ecase (label-anchor label)
          (:start "")
          (:middle " text-anchor=\"middle\"")
          (:end " text-anchor=\"end\""))
        (if (label-bold label) " font-weight=\"bold\"" ""))
  (when (label-upright label)
    (emit out " transform=\"rotate(-90 " (label-x label) " " (label-y label) ")\"")))

(defun write-svg-shape (shape out)
  (etypecase shape
    (box (emit out "<rect x=\"" (box-x shape) "\" y=\"" (box-y shape)
               "\" width=\"" (box-width shape) "\" height=\"" (box-height shape) "\""))
    (disc (emit out "<circle cx=\"" (disc-x shape) "\" cy=\"" (disc-y shape)
                "\" r=\"" (disc-radius shape) "\""))
    (path (emit out (if (path-closed shape) "<polygon" "<polyline") " points=\"")
          (loop for (x y) on (path-points shape) by #'cddr do (emit out x "," y " "))
          (emit out "\""))
    (label (open-svg-label shape out)))
  (write-svg-style shape out)
  (cond ((label-p shape)
         (emit out ">")
         (write-xml-text (label-text shape) out)
         (emit out "</text>"))
        (t (emit out "/>")))
  (terpri out))

(declaim (ftype (function (list string stream) null) write-svg))
(defun write-svg (pages title out)
  (multiple-value-bind (width height) (stack-size pages)
    (emit out "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"" width "\" height=\"" height
          "\" viewBox=\"0 0 " width " " height "\" fill=\"none\" stroke-linejoin=\"round\""
          " font-family=\"Helvetica, Arial, 'Liberation Sans', 'Nimbus Sans', sans-serif\""
          " xml:space=\"preserve\"><title>")
    (write-xml-text title out)
    (format out "</title>~%<rect width=\"100%\" height=\"100%\" fill=\"#FFFFFF\"/>~%"))
  (let ((top 0))
    (dolist (page pages)
      (emit out "<g transform=\"translate(0 " top ")\">")
      (terpri out)
      (dolist (shape (reverse (page-shapes page)))
        (write-svg-shape shape out))
      (format out "</g>~%")
      (incf top (page-height page))))
  (format out "</svg>~%"))
