;;;; Has SBCL compile portable Lisp files in order, and fails at any warning, or at a function that
;;;; has no declared type:  sbcl --script type-check.lisp OUTPUT-FOLDER/ SOURCE...

(defvar *faults* 0)

(defun check-declarations (source)
  (let ((*package* *package*) (declared '()))
    (with-open-file (in source :external-format :utf-8)
      (loop for form = (read in nil)
            while form
            do (case (first form)
                 (in-package (eval form))
                 (declaim (loop for (kind nil . names) in (rest form)
                                when (eq kind 'ftype) do (setf declared (append names declared))))
                 (defun (unless (member (second form) declared :test #'equal)
                          (format t "~A: ~S has no ftype~%" source (second form))
                          (incf *faults*))))))))

(destructuring-bind (folder &rest sources) (rest sb-ext:*posix-argv*)
  (handler-bind ((sb-kernel:redefinition-warning #'muffle-warning)
                 (warning (lambda (condition)
                            (format t "~@[~A: ~]~A~%" *compile-file-pathname* condition)
                            (incf *faults*))))
    (with-compilation-unit ()
      (dolist (source sources)
        (let ((output (ensure-directories-exist
                       (merge-pathnames (format nil "~A~A.fasl" folder source) (truename ".")))))
          (load (compile-file source :output-file output :verbose nil :external-format :utf-8))
          (check-declarations source)))))
  (sb-ext:exit :code (min *faults* 1)))
