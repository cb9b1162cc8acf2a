;;;; Pages as PDF, all in ASCII.
;;;;
;;;; Fonts F0 and F1, plain and bold, show Latin-1. F2 and F3 are the same fonts with the codes
;;;; given to the other characters of the document, in the order in which they came.

(in-package #:fido.drawing)

(declaim (ftype (function (character vector) (or null fixnum)) extra-code))
(defun extra-code (char extras)
  "NIL if fonts have no name for the character, or the codes have run out."
  (or (position char extras)
      (and (rest (glyph-names char)) (vector-push char extras))))

(declaim (ftype (function (label vector stream) null) write-pdf-label))
(defun write-pdf-label (label extras out)
  (let ((x (label-x label)) (y (label-y label)) (text (label-text label)))
    (if (label-upright label)
        (emit out "BT 0 -1 -1 0 " x " " (- y (label-offset label)) " Tm")
        (emit out "BT 1 0 0 -1 " (+ x (label-offset label)) " " y " Tm"))
    (flet ((show (font string)
             (emit out " /F" (if (label-bold label) (1+ font) font) " " (label-size label) " Tf ")
             (write-ps-string string out)
             (emit out " Tj")))
      (loop for start = 0 then (1+ end)
            for end = (position-if #'beyond-latin-p text :start start)
            do (show 0 (subseq text start end))
            while end
            do (let ((code (extra-code (char text end) extras)))
                 (terpri out)
                 (if code
                     (show 2 (string (code-char code)))
                     (show 0 (format nil "<~4,'0X>" (char-code (char text end))))))))
    (emit out " ET")))

(declaim (ftype (function (disc stream) null) write-pdf-circle))
(defun write-pdf-circle (disc out)
  "Four curves, of which each is the last one turned by a quarter."
  (flet ((point (way)
           (emit out (+ (disc-x disc) (* (disc-radius disc) (realpart way))) " "
                 (+ (disc-y disc) (* (disc-radius disc) (imagpart way))) " ")))
    (point 1)
    (emit out "m ")
    (dolist (turn '(1 #C(0 1) -1 #C(0 -1)))
      (dolist (way '(#C(1 0.5523) #C(0.5523 1) #C(0 1))) (point (* turn way)))
      (emit out "c "))))

(declaim (ftype (function (shape stream) null) write-pdf-figure))
(defun write-pdf-figure (shape out)
  (when (shape-stroke shape)
    (emit out (shape-weight shape) " w [")
    (dolist (length (shape-dash shape)) (emit out " " length))
    (emit out "] 0 d "))
  (etypecase shape
    (box (emit out (box-x shape) " " (box-y shape) " " (box-width shape) " " (box-height shape)
               " re "))
    (disc (write-pdf-circle shape out))
    (path (loop for (x y) on (path-points shape) by #'cddr
                for operator = " m " then " l "
                do (emit out x " " y operator))
          (when (path-closed shape) (emit out "h "))))
  (emit out (if (shape-fill shape)
                (if (shape-stroke shape) "B" "f")
                (if (shape-stroke shape) "S" "n"))))

(declaim (ftype (function (page vector) string) pdf-contents))
(defun pdf-contents (page extras)
  (with-output-to-string (out nil :element-type 'base-char)
    (format out "~A 0 0 -~:*~A 0 ~,2F cm 1 j~%"
            (scale-text page) (nth-value 1 (stack-size (list page))))
    (let ((operators (make-hash-table)) (fill nil) (stroke nil))
      (flet ((use (colour old operator)
               (when (and colour (not (eql colour old)))
                 (emit out (or (gethash colour operators)
                               (setf (gethash colour operators)
                                     (format nil "~{~,3F ~}"
                                             (loop for shift in '(16 8 0)
                                                   collect (/ (ldb (byte 8 shift) colour) 255)))))
                       operator))
               (or colour old)))
        (dolist (shape (reverse (page-shapes page)))
          (setf fill (use (shape-fill shape) fill "rg ")
                stroke (use (shape-stroke shape) stroke "RG "))
          (if (label-p shape) (write-pdf-label shape extras out) (write-pdf-figure shape out))
          (terpri out))))))

(declaim (ftype (function (vector) string) pdf-fonts))
(defun pdf-fonts (extras)
  (let ((faces (list (font-plain *font*) (font-bold *font*))))
    (format nil "<<~:{~%/F~D << /Type /Font /Subtype /Type1 /BaseFont /~A /Encoding ~A >>~} >>"
            (append (loop for face in faces
                          for number from 0
                          collect (list number face "/WinAnsiEncoding"))
                    (loop for face in (and (plusp (length extras)) faces)
                          for number from 2
                          collect (list number face
                                        (format nil "<< /Differences [0~{~%/~A~}] >> /FirstChar 0 ~
                                                     /LastChar ~D /Widths [~{~D~%~}]"
                                                (loop for char across extras
                                                      collect (first (glyph-names char)))
                                                (1- (length extras))
                                                (map 'list #'char-width extras))))))))

(declaim (ftype (function (string) string) pdf-information))
(defun pdf-information (title)
  "The title is in UTF-16."
  (format nil "<< /Creator (FIDO) /Title <FEFF~{~4,'0X~}> >>"
          (loop for char across title
                repeat 50
                for code = (char-code char)
                collect (if (or (control-p char) (> code #xFFFF)) 32 code))))

(declaim (ftype (function (list string) list) pdf-objects))
(defun pdf-objects (pages title)
  "The catalogue, the list of pages, the fonts, the title, and then two objects for each page."
  (let* ((extras (make-array 256 :fill-pointer 0))
         (own (loop for page in pages
                    for number from 6 by 2
                    for contents = (pdf-contents page extras)
                    collect (format nil "<< /Type /Page /Parent 2 0 R /Resources << /Font 3 0 R >> ~
                                         /MediaBox [0 0~{ ~,2F~}] /Contents ~D 0 R >>"
                                    (multiple-value-list (stack-size (list page))) number)
                    collect (concatenate 'base-string
                                         (format nil "<< /Length ~D >>~%stream~%" (length contents))
                                         contents (format nil "~%endstream")))))
    (list* "<< /Type /Catalog /Pages 2 0 R >>"
           (format nil "<< /Type /Pages /Count ~D /Kids [~{~D 0 R~%~}] >>" (length pages)
                   (loop for number from 5 by 2 repeat (length pages) collect number))
           (pdf-fonts extras) (pdf-information title) own)))

(declaim (ftype (function (list string stream) null) write-pdf))
(defun write-pdf (pages title out)
  (let ((offset 0) (offsets '()))
    (flet ((add (text) (incf offset (length (write-string text out)))))
      (add (format nil "%PDF-1.4~%"))
      (loop for object in (pdf-objects pages title)
            for number from 1
            do (push offset offsets)
               (add (format nil "~D 0 obj~%" number))
               (add object)
               (add (format nil "~%endobj~%"))))
    (format out "xref~%0 ~D~%0000000000 65535 f ~%~{~10,'0D 00000 n ~%~}~
                 trailer~%<< /Size ~D /Root 1 0 R /Info 4 0 R >>~%startxref~%~D~%%%EOF~%"
            (1+ (length offsets)) (reverse offsets) (1+ (length offsets)) offset)))
