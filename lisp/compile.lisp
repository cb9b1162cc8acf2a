;;;; Compiles one Lisp file to an object, for the build:
;;;;
;;;;   ecl --norc --shell lisp/compile.lisp SOURCE OBJECT INIT-NAME WERROR EARLIER-SOURCE...
;;;;
;;;; The C in between depends on the sources alone, not on the clock or on where the clone is.

(setf *load-verbose* nil *compile-verbose* nil *compile-print* nil)
(require :cmp)

(declaim (ftype (function (string) null) load-earlier))
(defun load-earlier (source)
  "Loads a file for its packages and macros. Function types stay behind, so that a change to one
needs no other file compiled again."
  (let ((*package* *package*))
    (with-open-file (in source :external-format :utf-8)
      (loop for form = (read in nil in)
            until (eq form in)
            do (eval (if (eq (first form) 'declaim)
                         (cons 'declaim (remove 'ftype (rest form) :key #'first))
                         form))))))

(declaim (ftype (function (string string string) boolean) compile-object))
(defun compile-object (source output init-name)
  "Returns whether there was no warning. An error ends the process."
  (let ((ext:*register-with-pde-hook* nil)
        (*gensym-counter* 0)
        (c::*cc-flags* "-fPIC -fno-plt -fvisibility=hidden -D_GNU_SOURCE -Dlinux")
        (c::*cc-optimize* "-O1")
        (clean t))
    (setf (fdefinition 'c::compute-init-name) (constantly init-name))
    (handler-bind ((c:compiler-error (lambda (condition)
                                       (format *error-output* "~A: ~A~%" source condition)
                                       (ext:quit 1)))
                   (warning (lambda (condition)
                              (declare (ignore condition))
                              (setf clean nil))))
      (flet ((beside (type) (make-pathname :type type :defaults output)))
        (unless (compile-file source :system-p t :output-file output :external-format :utf-8
                                     :source-truename source :c-file (beside "c")
                                     :h-file (beside "h") :data-file (beside "data"))
          (ext:quit 1))))
    clean))

(destructuring-bind (source output init-name werror &rest earlier)
    (nthcdr 4 (ext:command-args))
  (mapc #'load-earlier earlier)
  (ext:quit (if (or (compile-object source output init-name) (string= werror "")) 0 1)))
