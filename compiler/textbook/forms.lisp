;;;; Instructions of a listing that are spelt as in the textbook, respelt as in the thesis.
;;;;
;;;;   (allocate) (get_variable Y1 A1) (call q/0 1) (set_value X3) (trust_me)
;;;;
;;;;   (allocate 1) (get_variable_perm 1 1) (call q/0 1) (unify_value_temp 3) (trust_me_else_fail 1)

(in-package #:fido.compiler)

(declaim (ftype (function (t string) (or null integer)) place-named))
(defun place-named (form letters)
  "The number in a name such as Y2, if it begins with one of the letters."
  (let ((name (if (symbolp form) (symbol-name form) "")))
    (and (> (length name) 1) (find (char name 0) letters :test #'char-equal)
         (every #'digit-char-p (subseq name 1))
         (parse-integer name :start 1))))

(declaim (ftype (function (cons hash-table) keyword) thesis-name))
(defun thesis-name (form table)
  (let* ((text (symbol-name (instruction-name (first form))))
         (stem (if (eql (search "SET_" text) 0) (format nil "UNIFY_~A" (subseq text 4)) text))
         (name (intern stem :keyword))
         (slot-p (place-named (second form) "Y"))
         (register-p (place-named (second form) "AX"))
         (longer (find-symbol (format nil "~A_~:[TEMP~;PERM~]" stem slot-p) :keyword)))
    (cond ((eq name :trust_me) :trust_me_else_fail)
          ((and (eq name :cut) register-p) :cut_to)
          ((and (or slot-p register-p) (gethash longer table)) longer)
          ((and (member name '(:get_structure :put_structure))
                (typep (indicator-term (second form) nil) '(cons t (cons t (cons (eql 0))))))
           (if (eq name :get_structure) :get_constant :put_constant))
          (t name))))

(declaim (ftype (function (t hash-table) t) thesis-form))
(defun thesis-form (form table)
  (if (and (consp form) (proper-list-p form) (symbolp (first form))
           (not (nth-value 1 (instruction-name (first form)))))
      (let ((name (thesis-name form table)))
        (cons name
              (loop with kinds = (gethash name table)
                    for operand in (rest form)
                    collect (or (case (pop kinds)
                                  ((:x_in :x_out) (place-named operand "AX"))
                                  ((:y_in :y_out) (place-named operand "Y"))
                                  (:constant (and (search "STRUCTURE" (string (first form)))
                                                  (second (indicator-term operand nil)))))
                                operand))))
      form))

(declaim (ftype (function (list hash-table integer) list) thesis-forms))
(defun thesis-forms (items table arity)
  "Fills in, too, the operands that the textbook leaves out. An environment gets the slots that its
instructions name, and a call with no size keeps them all."
  (loop with size = 0
        for (form . later) on (loop for item in items collect (thesis-form item table))
        for count = (and (consp form) (proper-list-p form))
        collect (flet ((completed (wanted operand)
                         (if (eql count wanted) (append form (list operand)) form)))
                  (case (and count (first form))
                    (:allocate (let ((whole (completed 1 (highest-slot
                                                          (remove-if-not #'slot-form-p later)
                                                          table))))
                                 (setf size (second whole))
                                 whole))
                    (:call (completed 2 size))
                    (:trust_me_else_fail (completed 1 arity))
                    ((:try_me_else :retry_me_else :try :retry :trust) (completed 2 arity))
                    ((:switch_on_constant :switch_on_structure) (completed 3 nil))
                    (t form)))))

(declaim (ftype (function (t) t) slot-form-p))
(defun slot-form-p (form)
  "Whether HIGHEST-SLOT can make sense of it."
  (typep form '(or (cons (eql :allocate)) (cons keyword (cons fixnum)))))
