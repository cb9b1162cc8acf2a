;;;; Terms and goals as text, in the notation of chapter 8 of the thesis.
;;;;
;;;;   (unify nil X1 (:|.| V1 V2))      X1 ≐ [V1|V2]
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

(declaim (ftype (function (t function &optional fixnum) string) term-text))
(defun term-text (term namer &optional (highest 999))
  (flet ((texts (terms) (loop for term in terms collect (term-text term namer))))
    (multiple-value-bind (priority left right) (infix-priorities term)
      (cond (priority
             (format nil "~:[~;(~]~A~A~A~:[~;)~]"
                     (> priority highest) (term-text (second term) namer left)
                     (case (first term)
                       (:|,| ", ")
                       ((:.. :|:|) (atom-text (first term)))
                       (t (format nil " ~A " (atom-text (first term)))))
                     (term-text (third term) namer right) (> priority highest)))
            ((has-functor-p term :|.| 2)
             (multiple-value-bind (elements tail) (term-list term)
               (format nil "[~{~A~^, ~}~@[|~A~]]"
                       (texts elements) (and (not (eq tail :[])) (term-text tail namer)))))
            ((has-functor-p term :|\\+| 1) (format nil "\\+ ~A" (term-text (second term) namer 900)))
            ((consp term) (format nil "~A(~{~A~^, ~})" (quoted-atom (first term)) (texts (rest term))))
            ((symbolp term) (quoted-atom term))
            ((literal-p term) (term-text (literal-term term) namer highest))
            ((domain-p term) (format nil "{~{~A~^, ~}}" (texts (term-list (domain-values term)))))
            ((constant-p term)
             (let ((*read-default-float-format* 'double-float)) (prin1-to-string term)))
            (t (funcall namer term))))))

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
        ((unify match)
         (format nil "~:[true~;~:*~{~A ≐ ~A~^, ~}~]" (mapcar #'text terms)))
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

(declaim (ftype (function (list function) list) goals-lines))
(defun goals-lines (goals show)
  "The lines for a list of goals, where SHOW gives the text of each. A construct is indented."
  (let ((lines '()) (room 0))
    (labels ((add-text (text)
               (if (< (length text) room)
                   (setf (first lines) (format nil "~A ~A" (first lines) text))
                   (push text lines))
               (setf room (- 64 (length (first lines)))))
             (add-part (mark part)
               (loop for line in (goals-lines part show)
                     for first-p = t then nil
                     do (push (format nil "~4A~A" (if first-p mark "") line) lines))))
      (loop for (goal . more) on goals
            for comma = (if more "," "")
            do (cond ((construct-p goal)
                      (loop for part in (rest goal)
                            for position from 0
                            do (add-part (cond ((= position 0) "(")
                                               ((or (eq (first goal) 'or) (= position 2)) "∨")
                                               (t (ecase (first goal)
                                                    (if "->") (soft-if "*->") (branch "=>"))))
                                         part))
                      (push (format nil ")~A" comma) lines)
                      (setf room 0))
                     (t (add-text (format nil "~A~A" (funcall show goal) comma))))))
    (or (nreverse lines) (list "true"))))
