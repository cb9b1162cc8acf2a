;;;; Small operations on strings.
(in-package #:fido)

(declaim (ftype (function (string string) boolean) starts-with))
(defun starts-with (prefix text)
  (let ((end (mismatch prefix text)))
    (or (null end) (= end (length prefix)))))

(declaim (ftype (function (string) string) trim))
(defun trim (text)
  (string-trim '(#\Space #\Tab #\Newline #\Return) text))

(declaim (ftype (function (string character) list) split))
(defun split (text separator)
  (loop for start = 0 then (1+ end)
        for end = (position separator text :start start)
        collect (subseq text start end)
        while end))

(declaim (ftype (function (string) string) base-name))
(defun base-name (file)
  "A file's name without its folder."
  (subseq file (1+ (or (position #\/ file :from-end t) -1))))

(declaim (ftype (function (string) (or null rational)) parse-decimal))
(defun parse-decimal (text)
  (let ((digits (remove #\. text :count 1)))
    (and (plusp (length digits)) (every #'digit-char-p digits)
         (/ (parse-integer digits)
            (expt 10 (- (length digits) (or (position #\. text) (length digits))))))))
