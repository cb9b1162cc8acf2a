;;;; From the assembler's terms to a listing, and from that to text that reads back the same.
;;;;
;;;;   defprocedure(p/1, [get_structure(f/1, 1),         (defprocedure p/1
;;;;                      unify_term(1.5),                 (get_structure f/1 1)
;;;;                      proceed])                        (unify_term 1.5d0)
;;;;                                                       (proceed))

(in-package #:fido.compiler)

(declaim (ftype (function (term) t) term-form))
(defun term-form (term)
  "The inverse of FORM-TERM."
  (cond ((eq term :[]) '())
        ((var-p term) (bad-listing "a listing cannot show a variable" term))
        ((atom term) term)
        ((has-functor-p term :|.| 2)
         (multiple-value-bind (elements tail) (term-list term)
           (nconc (mapcar #'term-form elements) (term-form tail))))
        (t (coerce (cons (first term) (mapcar #'term-form (rest term))) 'simple-vector))))

(declaim (ftype (function (term) t) indicator-form label-form lambda-form))
(defun indicator-form (term)
  (destructuring-bind (operator left right) term
    (cond ((eq operator :|:|)
           (if (eq (first right) :|:|) (indicator-form right) (list left (indicator-form right))))
          ((consp left) (indicator-form `(:|:| ,(second left) (:/ ,(third left) ,right))))
          (t (make-symbol (format nil "~A/~D" (symbol-name left) right))))))

(defun label-form (term)
  (cond ((eq term :[]) :fail)
        ((integerp term) (intern (format nil "L~D" term) :keyword))
        (t term)))

(defun lambda-form (term)
  "The function as a form, or as its text if the Lisp reader cannot give that back."
  (if (has-functor-p term :lambda 1)
      (let ((text (if (symbolp (second term)) (atom-text (second term)) (second term))))
        (or (ignore-errors (with-listing-syntax (values (read-from-string text)))) text))
      (term-form term)))

(declaim (ftype (function (term keyword) t) key-form))
(defun key-form (key name)
  (cond ((atom key) (term-form key))
        ((eq name :switch_on_key) (rest key))
        (t (indicator-form key))))

(declaim (ftype (function (term hash-table) t) instruction-form))
(defun instruction-form (term table)
  (let* ((name (term-name term))
         (operands
           (loop for operand in (term-arguments term)
                 for kind in (gethash name table)
                 collect (case kind
                           (:label (label-form operand))
                           ((:structure :function :procedure) (indicator-form operand))
                           (:table (loop for (nil key label) in (term-list operand)
                                         collect (list (key-form key name) (label-form label))))
                           (t (if (eq name :consistent)
                                  (lambda-form operand)
                                  (term-form operand)))))))
    (case name
      (:label (label-form (second term)))
      ((:consistent :p_consistent)
       (cons (make-symbol (format nil "~D~:[~;P~]-CONSISTENT"
                                  (length (first operands)) (eq name :p_consistent)))
             operands))
      (t (cons name operands)))))

(declaim (ftype (function (term hash-table) list) term-to-listing))
(defun term-to-listing (term table)
  "The DEFPROCEDURE form for a term defprocedure(Name/Arity, Instructions)."
  `(,(with-listing-syntax (intern (string '#:defprocedure)))
    ,(indicator-form (second term))
    ,@(loop for instruction in (term-list (third term))
            collect (instruction-form instruction table))))

(declaim (ftype (function (string stream) t) write-name))
(defun write-name (name stream)
  "Writes a symbol's name: a label such as L12 in upper case, and between bars any name that could
be read as something else."
  (let* ((digits (position-if #'digit-char-p name))
         (stem (and digits (every #'digit-char-p (subseq name digits)) (subseq name 0 digits))))
    (cond ((member stem '("L" "+/" "-/" "//" "///" "^/") :test #'equal) (write-string name stream))
          ((and (plusp (length name))
                (loop for char across name
                      always (or (char<= #\A char #\Z) (find char "0123456789_$+-*/^<>=@!?")))
                (not (and digits (find (char name 0) "0123456789+-/^_"))))
           (write-string (string-downcase name) stream))
          (t (write-char #\| stream)
             (loop for char across name
                   do (when (find char "|\\") (write-char #\\ stream))
                      (write-char char stream))
             (write-char #\| stream)))))

(declaim (ftype (function (t stream) t) write-operand))
(defun write-operand (form stream)
  "A listing takes a symbol by its name, so only the atom nil needs its colon."
  (flet ((write-all (open elements)
           (write-string open stream)
           (loop for (element . rest) on elements
                 do (write-operand element stream)
                    (when rest (write-string (if (consp rest) " " " . ") stream))
                    (unless (listp rest) (write-operand rest stream)))
           (write-char #\) stream)))
    (typecase form
      (null (write-string "()" stream))
      ((eql :nil) (write-string ":nil" stream))
      (symbol (write-name (symbol-name form) stream))
      (cons (write-all "(" form))
      (simple-vector (write-all "#(" (coerce form 'list)))
      (t (prin1 form stream)))))

(declaim (ftype (function (cons stream boolean) t) write-instruction))
(defun write-instruction (form stream fold-p)
  "A lambda is written as Lisp. FOLD-P gives each entry of a long table a line."
  (let ((name (symbol-name (first form))))
    (format stream "(~(~A~)" name)
    (dolist (operand (rest form))
      (write-char #\Space stream)
      (cond ((eq (instruction-name (first form)) :consistent) (prin1 operand stream))
            ((and fold-p (member (first form) '(:switch_on_constant :switch_on_structure
                                                :switch_on_key))
                  (consp operand) (nthcdr 4 operand))
             (write-char #\( stream)
             (dolist (entry operand)
               (format stream "~%      ")
               (write-operand entry stream))
             (write-char #\) stream))
            (t (write-operand operand stream))))
    (write-char #\) stream)))

(declaim (ftype (function (list stream) t) write-instructions write-listing))
(defun write-instructions (forms stream)
  "Starts a line for each instruction and each label."
  (with-listing-syntax
    (dolist (form forms)
      (terpri stream)
      (cond ((consp form) (write-string "  " stream) (write-instruction form stream t))
            (t (write-operand form stream))))))

(defun write-listing (form stream)
  "Writes a DEFPROCEDURE form as the thesis does."
  (write-string "(defprocedure " stream)
  (with-listing-syntax (write-operand (second form) stream))
  (write-instructions (cddr form) stream)
  (write-char #\) stream)
  (terpri stream))

(declaim (ftype (function (t) string) instruction-text))
(defun instruction-text (form)
  "An instruction or a label of a listing, on one line."
  (with-listing-syntax
    (with-output-to-string (out)
      (if (consp form) (write-instruction form out nil) (write-operand form out)))))
