;;;; The names that PostScript fonts give to characters beyond Latin-1.

(in-package #:fido.drawing)

(declaim (type list *glyph-names*))
(defparameter *glyph-names*
  '((#x100 "Amacron amacron Abreve abreve Aogonek aogonek Cacute cacute Ccircumflex ccircumflex
Cdotaccent cdotaccent Ccaron ccaron Dcaron dcaron Dcroat dcroat Emacron emacron Ebreve ebreve
Edotaccent edotaccent Eogonek eogonek Ecaron ecaron Gcircumflex gcircumflex Gbreve gbreve Gdotaccent
gdotaccent Gcommaaccent gcommaaccent Hcircumflex hcircumflex Hbar hbar Itilde itilde Imacron imacron
Ibreve ibreve Iogonek iogonek Idotaccent dotlessi IJ ij Jcircumflex jcircumflex Kcommaaccent
kcommaaccent kgreenlandic Lacute lacute Lcommaaccent lcommaaccent Lcaron lcaron Ldot ldot Lslash
lslash Nacute nacute Ncommaaccent ncommaaccent Ncaron ncaron napostrophe Eng eng Omacron omacron
Obreve obreve Ohungarumlaut ohungarumlaut OE oe Racute racute Rcommaaccent rcommaaccent Rcaron
rcaron Sacute sacute Scircumflex scircumflex Scedilla scedilla Scaron scaron Tcommaaccent
tcommaaccent Tcaron tcaron Tbar tbar Utilde utilde Umacron umacron Ubreve ubreve Uring uring
Uhungarumlaut uhungarumlaut Uogonek uogonek Wcircumflex wcircumflex Ycircumflex ycircumflex
Ydieresis Zacute zacute Zdotaccent zdotaccent Zcaron zcaron longs")
    (#x218 "Scommaaccent scommaaccent Tcommaaccent tcommaaccent")
    (#x391 "Alpha Beta Gamma Delta Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi
Rho")
    (#x3A3 "Sigma Tau Upsilon Phi Chi Psi Omega Iotadieresis Upsilondieresis alphatonos
epsilontonos etatonos iotatonos upsilondieresistonos alpha beta gamma delta epsilon zeta eta theta
iota kappa lambda mu nu xi omicron pi rho sigma1 sigma tau upsilon phi chi psi omega iotadieresis
upsilondieresis omicrontonos upsilontonos omegatonos")
    (#x2013 "endash emdash") (#x2018 "quoteleft quoteright") (#x201C "quotedblleft quotedblright")
    (#x2022 "bullet") (#x2026 "ellipsis") (#x20AC "Euro")
    (#x2190 "arrowleft arrowup arrowright arrowdown") (#x2212 "minus") (#x221E "infinity")
    (#x2260 "notequal equivalence") (#x2264 "lessequal greaterequal"))
  "Each entry has a first code, and the names from there on.")

(declaim (ftype (function (string integer) (or null string)) nth-word))
(defun nth-word (text n)
  (loop for start = 0 then (1+ end)
        for end = (position-if-not #'alphanumericp text :start start)
        for count from 0
        when (= count n) return (subseq text start end)
        while end))

(declaim (ftype (function (character) list) glyph-names))
(defun glyph-names (char)
  "The names that a font may have for a character, the likeliest first."
  (let ((code (char-code char)))
    (append (loop for (first names) in *glyph-names*
                  for name = (and (>= code first) (nth-word names (- code first)))
                  when name collect name)
            (when (<= #x410 code #x44F) ; the old numbers of Russian count the letter Io as well
              (multiple-value-bind (small letter) (floor (- code #x410) 32)
                (list (format nil "afii~D" (+ 10017 (* small 48) letter (if (> letter 5) 1 0))))))
            (list (format nil "uni~4,'0X" code)))))
