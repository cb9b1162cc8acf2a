;;;; The assembler's terms in the textbook's notation.
;;;;
;;;;   get_variable_perm(1, 1)               get_variable Y1, A1
;;;;   put_list(2), unify_value_temp(4)      put_list A2, and set_value X4
;;;;   call(q/3, 3, 6)                       call q/3, 6

(in-package #:fido.compiler)

(declaim (ftype (function (term) string) constant-text functor-text book-label))
(defun constant-text (term)
  "The marks that part operands are quoted."
  (let ((text (term-text term #'var-name)))
    (cond ((not (symbolp term)) text)
          ((and (char= (char text 0) #\') (> (length text) 3) (char= (char text 1) #\$)
                (every (lambda (char) (or (alphanumericp char) (char= char #\_)))
                       (subseq text 2 (1- (length text)))))
           (atom-text term))
          ((and (char/= (char text 0) #\') (find-if (lambda (char) (find char ":{}")) text))
           (format nil "'~{~:[~;\\~]~C~}'"
                   (loop for char across text collect (char= char #\\) collect char)))
          (t text))))

(defun functor-text (term)
  (if (atom term)
      (constant-text term)
      (format nil "~A~A~A" (functor-text (second term)) (atom-text (first term))
              (functor-text (third term)))))

(defun book-label (term)
  (cond ((eq term :[]) "fail")
        ((integerp term) (format nil "L~D" term))
        (t (let ((text (atom-text term))) (string-upcase text :end (min 1 (length text)))))))

(declaim (ftype (function (term hash-table) t) book-instruction-p))
(defun book-instruction-p (term table)
  "Whether the notation has a way to write it."
  (not (intersection (gethash (term-name term) table)
                     '(:literal :registers :function :order :type))))

(declaim (ftype (function (keyword t) string) book-name))
(defun book-name (name building-p)
  (let* ((text (atom-text name))
         (stem (subseq text 0 (or (search "_perm" text) (search "_temp" text)))))
    (cond ((eq name :trust_me_else_fail) "trust_me")
          ((eq name :cut_to) "cut")
          ((and building-p (eql (search "unify_" stem) 0)) (format nil "set_~A" (subseq stem 6)))
          (t stem))))

(declaim (ftype (function (term keyword fixnum) string) book-operand))
(defun book-operand (operand kind arguments)
  (case kind
    ((:x_in :x_out) (format nil "~:[X~;A~]~D" (<= operand arguments) operand))
    ((:y_in :y_out) (format nil "Y~D" operand))
    (:label (book-label operand))
    (:table (format nil "{~:{~A: ~A~:^, ~}}" (loop for (nil key label) in (term-list operand)
                                                   collect (list (functor-text key)
                                                                 (book-label label)))))
    (t (functor-text operand))))

(declaim (ftype (function (list hash-table) fixnum) highest-slot))
(defun highest-slot (terms table)
  "Of those that the instructions name before another environment is made."
  (loop for term in terms
        until (eq (term-name term) :allocate)
        maximize (if (member (first (gethash (term-name term) table)) '(:y_in :y_out))
                     (second term)
                     0)
          into highest
        finally (return (or highest 0))))

(declaim (ftype (function (term list hash-table fixnum) list) written-operands))
(defun written-operands (term later table arity)
  "A list of (operand . kind), without what goes without saying."
  (let* ((name (term-name term))
         (all (mapcar #'cons (term-arguments term) (gethash name table)))
         (last (car (first (last all)))))
    (case name
      ((:call :execute) (remove :arguments all :key #'cdr))
      (:allocate (if (eql last (highest-slot later table)) '() all))
      ((:switch_on_constant :switch_on_structure) (if (eq last :[]) (butlast all) all))
      ((:try_me_else :retry_me_else :trust_me_else_fail :try :retry :trust)
       (if (eql last arity) (butlast all) all))
      (t all))))

(declaim (ftype (function (list) fixnum) goal-arity))
(defun goal-arity (terms)
  "That of the next goal."
  (let ((goal (find-if (lambda (term) (member (term-name term) '(:call :execute :proceed))) terms)))
    (if (consp goal) (third goal) 0)))

(declaim (ftype (function (list hash-table fixnum) list) book-lines))
(defun book-lines (terms table arity)
  "For each instruction (TEXT NAME ARGUMENTS), where the last counts the registers that are called
A there; or NIL if the notation lacks it. The terms have no labels and no clause marks."
  (loop with building-p = nil and head = arity
        for (term . later) on terms
        for name = (term-name term)
        for arguments = (max head (goal-arity (cons term later)))
        collect (and (book-instruction-p term table)
                     (list (format nil "~A~@[ ~{~A~^, ~}~]" (book-name name building-p)
                                   (loop for (operand . kind)
                                           in (written-operands term later table arity)
                                         collect (book-operand operand kind arguments)))
                           (book-name name building-p)
                           arguments))
        do (case name
             ((:put_structure :put_list) (setf building-p t))
             ((:get_structure :get_list) (setf building-p nil))
             (:call (setf head 0))
             ((:execute :proceed) (setf head arity)))))

(declaim (ftype (function (list hash-table fixnum stream) t) write-book-code))
(defun write-book-code (terms table arity stream)
  (flet ((mark-p (term) (member (term-name term) '(:label :clause))))
    (loop with lines = (book-lines (remove-if #'mark-p terms) table arity)
          with label = nil
          for term in terms
          do (case (term-name term)
               (:clause)
               (:label (when label (format stream "~A~%" label))
                (setf label (format nil "~A:" (book-label (second term)))))
               (t (format stream "~5A ~A~%" (or (shiftf label nil) "") (first (pop lines))))))))

(declaim (ftype (function (list hash-table) t) book-listings-p))
(defun book-listings-p (definitions table)
  "Whether the notation can write them all."
  (loop for (nil nil code) in definitions
        always (every (lambda (term) (book-instruction-p term table)) (term-list code))))

(declaim (ftype (function (term hash-table stream) t) write-book-listing))
(defun write-book-listing (definition table stream)
  "Takes defprocedure(Name/Arity, Instructions)."
  (destructuring-bind (indicator code) (rest definition)
    (format stream "~A:~%" (functor-text indicator))
    (write-book-code (term-list code) table
                     (third (if (has-functor-p indicator :|:| 2) (third indicator) indicator))
                     stream)))
