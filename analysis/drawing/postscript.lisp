;;;; Pages as PostScript that keeps to the document structuring conventions, and as EPS.

(in-package #:fido.drawing)

(declaim (type string *prolog*))
(defparameter *prolog* "/FIDO 24 dict def FIDO begin
/C { 3 { 255 div 3 1 roll } repeat setrgbcolor } bind def
/R /rectfill load def
/M /moveto load def
/L /lineto load def
/B { 4 2 roll moveto 1 index 0 rlineto 0 exch rlineto neg 0 rlineto closepath } bind def
/O { 0 360 arc closepath } bind def
/F { gsave fill grestore } bind def
/S { 0 setdash setlinewidth stroke } bind def
/T { gsave translate 1 -1 scale rotate 0 moveto selectfont } bind def
% (stand-in) [names] G: shows the first glyph that the font has, or else the stand-in.
/G { false exch { currentfont /CharStrings known
       { currentfont /CharStrings get 1 index known } { false } ifelse
       { glyphshow pop true exit } { pop } ifelse } forall { pop } { show } ifelse } bind def
/Latin { findfont dup length dict begin { 1 index /FID ne { def } { pop pop } ifelse } forall
  /Encoding ISOLatin1Encoding 256 array copy
  dup 39 /quotesingle put dup 45 /hyphen put dup 96 /grave put def
  currentdict end definefont pop } bind def
end")

(declaim (ftype (function (string stream) null) write-ps-string write-ps-text))
(defun write-ps-string (text out)
  "Writes Latin-1 text as a string in ASCII. Its lines are short, and none looks like a comment."
  (write-char #\( out)
  (loop for char across text
        for count from 1
        do (cond ((find char "()\\") (format out "\\~C" char))
                 ((and (<= 32 (char-code char) 126) (char/= char #\%)) (write-char char out))
                 (t (format out "\\~3,'0O" (char-code char))))
           (when (zerop (mod count 44)) (format out "\\~%")))
  (emit out ")"))

(declaim (ftype (function (character) boolean) beyond-latin-p))
(defun beyond-latin-p (char)
  (> (char-code char) 255))

(defun write-ps-text (text out)
  "A character that the font lacks shows as its code, such as <4E2D>."
  (loop for start = 0 then (1+ end)
        for end = (position-if #'beyond-latin-p text :start start)
        do (write-ps-string (subseq text start end) out)
           (emit out " show")
        while end
        do (format out "~%(<~4,'0X>) [~{/~A~}] G "
                   (char-code (char text end)) (glyph-names (char text end)))))

(declaim (ftype (function (label stream) null) write-ps-label))
(defun write-ps-label (label out)
  (emit out (if (label-bold label) "/FIDO-Bold " "/FIDO-Plain ") (label-size label) " "
        (label-offset label) (if (label-upright label) " 90 " " 0 ")
        (label-x label) " " (label-y label) " T ")
  (write-ps-text (label-text label) out)
  (emit out " grestore"))

(declaim (ftype (function (shape string stream) null) write-ps-outline))
(defun write-ps-outline (shape box-operator out)
  (etypecase shape
    (box (emit out (box-x shape) " " (box-y shape) " " (box-width shape) " " (box-height shape)
               box-operator))
    (disc (emit out (disc-x shape) " " (disc-y shape) " " (disc-radius shape) " O "))
    (path (loop for (x y) on (path-points shape) by #'cddr
                for count from 1
                do (emit out x " " y (if (= count 1) " M " " L "))
                   (when (zerop (mod count 6)) (terpri out)))
          (when (path-closed shape) (emit out "closepath ")))))

(declaim (ftype (function (page stream) null) write-ps-shapes))
(defun write-ps-shapes (page out)
  (let ((current nil))
    (flet ((use (colour)
             (unless (eql (shiftf current colour) colour)
               (emit out (ldb (byte 8 16) colour) " " (ldb (byte 8 8) colour) " "
                     (ldb (byte 8 0) colour) " C "))))
      (dolist (shape (reverse (page-shapes page)))
        (let ((fill (shape-fill shape)) (stroke (shape-stroke shape)))
          (when fill (use fill))
          (cond ((label-p shape) (write-ps-label shape out))
                ((and (box-p shape) fill (not stroke)) (write-ps-outline shape " R" out))
                (t (write-ps-outline shape " B " out)
                   (when fill (emit out "F "))
                   (cond (stroke (use stroke)
                                 (emit out (shape-weight shape) " [")
                                 (dolist (length (shape-dash shape)) (emit out " " length))
                                 (emit out "] S"))
                         (t (emit out "newpath")))))
          (terpri out))))))

(declaim (ftype (function (page real stream) null) write-ps-page))
(defun write-ps-page (page top out)
  (emit out "gsave 0 " top " translate " (scale-text page) " dup neg scale 1 setlinejoin")
  (terpri out)
  (write-ps-shapes page out)
  (format out "grestore~%"))

(declaim (ftype (function (string integer integer integer boolean stream) null) write-ps-opening))
(defun write-ps-opening (title count width height encapsulated out)
  (format out "%!PS-Adobe-3.0~:[~; EPSF-3.0~]~%%%Title: " encapsulated)
  (write-ps-string (substitute-if #\? #'beyond-latin-p (subseq title 0 (min (length title) 43)))
                   out)
  (format out "~%%%Creator: FIDO~%%%LanguageLevel: 2~%%%DocumentData: Clean7Bit~%~
               %%BoundingBox: 0 0 ~D ~D~%%%Pages: ~D~%%%PageOrder: Ascend~%~
               %%DocumentNeededResources: font ~A ~A~%"
          width height count (font-plain *font*) (font-bold *font*))
  (unless encapsulated
    (format out "%%DocumentMedia: Plot ~D ~D 0 () ()~%" width height))
  (format out "%%EndComments~%%%BeginProlog~%~A~%%%EndProlog~%%%BeginSetup~%" *prolog*)
  (unless encapsulated
    (format out "mark { << /PageSize [~D ~D] >> setpagedevice } stopped cleartomark~%"
            width height))
  (format out "%%IncludeResource: font ~A~%%%IncludeResource: font ~A~%~
               ~2:*FIDO begin /FIDO-Plain /~A Latin /FIDO-Bold /~A Latin end~%%%EndSetup~%"
          (font-plain *font*) (font-bold *font*)))

(declaim (ftype (function (list string boolean stream) null) write-postscript))
(defun write-postscript (pages title encapsulated out)
  "An encapsulated file has one sheet, where the pages stand one below the other."
  (let* ((sheets (if encapsulated (list pages) (mapcar #'list pages)))
         (height (loop for sheet in sheets maximize (ceiling (nth-value 1 (stack-size sheet))))))
    (write-ps-opening title (length sheets) (ceiling (stack-size pages)) height encapsulated out)
    (loop for sheet in sheets
          for number from 1
          for top = height
          do (format out "%%Page: ~D ~:*~D~%%%BeginPageSetup~%save FIDO begin~%%%EndPageSetup~%"
                     number)
             (dolist (page sheet)
               (write-ps-page page top out)
               (decf top (* (page-scale page) (page-height page))))
             (format out "end restore showpage~%"))
    (format out "%%Trailer~%%%EOF~%")))
