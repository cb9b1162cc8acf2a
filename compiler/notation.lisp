;;;; Terms and goals as text, in the notation of chapter 8 of the thesis.
;;;;
;;;;   (match nil X1 (:|.| V1 V2))      X1 ≐ [V1|V2]
;;;;   (compute :+ V3 V1 1)             V3 is V1 + 1
;;;;
;;;; NAMER is a function that gives the text of a variable or a place.

(in-package #:fido.compiler)

(declaim (ftype (function (symbol) string) quoted-atom))
(defun quoted-atom (atom)
  (let ((text (atom-text atom)))
    (if (and (plusp (length text))
             (or (member atom '(:[] :{} :! :|;|))
                 (every (lambda (char) (find char "+-*/\\^<>=~:.?@#&$")) text)
                 (and (lower-case-p (char text 0))
                      (every (lambda (char) (or (alphanumericp char) (char= char #\_))) text))))
        text
        (with-output-to-string (out)
          (write-char #\' out)
          (loop for char across text
                do (case char
                     ((#\' #\\) (format out "\\~C" char))
                     (#\Newline (write-string "\\n" out))
                     (t (write-char char out))))
          (write-char #\' out)))))

(declaim (ftype (function (t) (values (or null fixnum) fixnum fixnum)) infix-priorities))
(defun infix-priorities (term)
  "If the term is written infix, its priority and the highest that its two sides may have."
  (case (and (consp term) (= (length term) 3) (first term))
    (:|:-| (values 1200 1199 1199))
    (:|;| (values 1100 1099 1100))
    ((:-> :*->) (values 1050 1049 1050))
    (:|,| (values 1000 999 1000))
    ((:= :|\\=| :== :|\\==| :is :< :> :=< :>= :|=:=| :|=\\=| :=.. :@< :@> :@=< :@>=)
     (values 700 699 699))
    (:.. (values 600 599 599))
    ((:+ :- :|/\\| :|\\/| :xor) (values 500 500 499))
    ((:* :/ :// :mod :rem :div :<< :>>) (values 400 400 399))
    ((:** :^ :|:|) (values 200 199 199))
    (t (values nil 0 0))))

(declaim (ftype (function (t function fixnum stream) t) write-term))
(defun write-term (term namer highest out)
  (flet ((put (text) (write-string text out))
         (put-all (open terms)
           (write-string open out)
           (loop for (term . more) on terms
                 do (write-term term namer 999 out)
                    (when more (write-string ", " out)))))
    (multiple-value-bind (priority left right) (infix-priorities term)
      (cond ((and priority (> priority highest))
             (put "(") (write-term term namer priority out) (put ")"))
            (priority
             (write-term (second term) namer left out)
             (put (case (first term)
                    (:|,| ", ")
                    ((:.. :|:|) (atom-text (first term)))
                    (t (concatenate 'string " " (atom-text (first term)) " "))))
             (write-term (third term) namer right out))
            ((has-functor-p term :|.| 2)
             (multiple-value-bind (elements tail) (term-list term)
               (put-all "[" elements)
               (unless (eq tail :[]) (put-all "|" (list tail)))
               (put "]")))
            ((has-functor-p term :|\\+| 1) (put "\\+ ") (write-term (second term) namer 900 out))
            ((consp term) (put (quoted-atom (first term))) (put-all "(" (rest term)) (put ")"))
            ((symbolp term) (put (quoted-atom term)))
            ((literal-p term) (write-term (literal-term term) namer highest out))
            ((domain-p term) (put-all "{" (term-list (domain-values term))) (put "}"))
            ((typep term 'ratio) (format out "~Dr~D" (numerator term) (denominator term)))
            ((constant-p term) (let ((*read-default-float-format* 'double-float)) (prin1 term out)))
            (t (put (funcall namer term)))))))

(declaim (ftype (function (t function &optional fixnum) string) term-text))
(defun term-text (term namer &optional (highest 999))
  (with-output-to-string (out) (write-term term namer highest out)))

(declaim (ftype (function (t list function) string) call-text))
(defun call-text (procedure arguments namer)
  (let* ((module (and (eq (first procedure) :|:|) (second procedure)))
         (name (second (if module (third procedure) procedure)))
         (goal (if arguments (cons name arguments) name)))
    (term-text (if module (list :|:| module goal) goal) namer)))

(declaim (ftype (function (list function) string) goal-text))
(defun goal-text (goal namer)
  "The text of a goal that is no construct."
  (destructuring-bind (operator &optional detail &rest terms) goal
    (flet ((text (term) (term-text term namer 699))
           (named (name) (term-text (if terms (cons name terms) name) namer)))
      (ecase operator
        (match (format nil "~{~A ≐ ~A~}" (mapcar #'text terms)))
        (build (format nil "~{~A := ~A~}" (mapcar #'text terms)))
        (new (format nil "~{~A := ~}_" (remove-duplicates (mapcar #'text terms) :test #'string=)))
        (compute (format nil "~A is ~A" (text (first terms))
                         (text (case detail
                                 ((nil) (second terms))
                                 (:add_constant (cons :+ (rest terms)))
                                 (t (cons detail (rest terms)))))))
        (is (named :is))
        ((test examine) (named detail))
        ((call execute) (call-text detail terms namer))
        (cut "!")
        (next "next clause")
        (allocate (format nil "allocate ~D" (frame-size detail)))
        ((get-choice cut-to soft-cut wake fail proceed deallocate)
         (named (intern (substitute #\_ #\- (symbol-name operator)) :keyword)))))))

(declaim (ftype (function (list) list) marked-parts))
(defun marked-parts (construct)
  "A (mark . goals) for each part. A construct that is the whole last part continues this one."
  (let ((parts '()))
    (loop for (operator . lists) = construct then (first last)
          for last = (first (last lists))
          do (loop for goals in (butlast lists)
                   for position from 0
                   do (push (cons (cond ((null parts) "(")
                                        ((or (eq operator 'or) (= position 0)) "∨")
                                        ((eq operator 'branch) "=>")
                                        ((eq operator 'if) "->")
                                        (t "*->"))
                                  goals)
                            parts))
          while (and (construct-p (first last)) (null (rest last)))
          finally (return (nreverse (acons "∨" last parts))))))

(declaim (ftype (function (list function fixnum stream) t) write-goals))
(defun write-goals (goals show indent out)
  "Writes goals from the column INDENT on, where SHOW gives the text of each."
  (let ((column indent))
    (flet ((new-line ()
             (terpri out)
             (loop repeat (setf column indent) do (write-char #\Space out))))
      (unless goals (write-string "true" out))
      (loop for (goal . more) on goals
            for text = (and (not (construct-p goal)) (funcall show goal))
            do (cond ((= column indent))
                     ((and text (< (+ column (length text)) 78)) (write-char #\Space out))
                     (t (new-line)))
               (if text
                   (write-string text out)
                   (loop for (mark . part) in (marked-parts goal)
                         do (format out "~4A" mark)
                            (write-goals part show (min (+ indent 4) 60) out)
                            (new-line)
                         finally (write-char #\) out)))
               (when more (write-char #\, out))
               (incf column (if text (+ (length text) 2) 80))))))
