;;;; Shows a procedure after each of the textbook's passes.

(in-package #:fido.compiler)

(declaim (ftype (function (keyword rule function) string) rule-text))
(defun rule-text (name rule namer)
  (format nil "~A~@[ :- ~{~A~^, ~}~]."
          (term-text (if (rule-arguments rule) (cons name (rule-arguments rule)) name) namer)
          (loop for (operator procedure . terms) in (rule-goals rule)
                collect (ecase operator
                          (call (call-text procedure terms namer))
                          (neck-cut "neck_cut")
                          (level (term-text (cons :get_level terms) namer))
                          (cut (term-text (cons :cut terms) namer))
                          (fire-rule (term-text (cons :fire_rule terms) namer))))))

(declaim (ftype (function (rule function) string) classes-text))
(defun classes-text (rule namer)
  (let ((homes (classify-variables rule))
        (unsafe (loop for (name place) in (rule-code rule)
                      when (eq name :put_variable_perm) collect (place-number place))))
    (format nil "~:[no variables~;~:*~{~A~^, ~}~]"
            (loop for home in homes
                  collect (format nil "~A ~A" (funcall namer (home-source home))
                                  (cond ((kept-p home)
                                         (format nil "permanent in Y~D~:[~; and unsafe~]"
                                                 (home-slot home) (member (home-slot home) unsafe)))
                                        ((= (home-uses home) 1) "void")
                                        (t "temporary")))))))

(declaim (ftype (function (keyword keyword fixnum list hash-table stream) t) show-textbook-passes))
(defun show-textbook-passes (module name arity terms table stream)
  (let ((procedures (plain-procedures module name arity terms))
        (namer (variable-namer nil)))
    (flet ((pass (title show)
             (format stream "~%;;; ~A~%" title)
             (loop for (name . rules) in procedures
                   do (dolist (rule rules)
                        (format stream "~A~%" (rule-text name rule namer))
                        (funcall show rule)))))
      (pass "Control" #'identity)
      (pass "Variable classification"
            (lambda (rule) (format stream "    ~A~%" (classes-text rule namer))))
      (pass "Instruction selection"
            (lambda (rule)
              (write-book-code (instruction-terms (rule-code rule)) table
                               (length (rule-arguments rule)) stream))))))
