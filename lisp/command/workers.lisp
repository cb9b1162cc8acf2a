;;;; The option --workers. main.c has joined the cluster already, if it asks for one.

(in-package #:fido)

(declaim (ftype (function () null) silence-lisp-files))
(defun silence-lisp-files ()
  "Does for Lisp's functions on files what wam/prolog/io/silence.h does for the machine's."
  (let ((open (fdefinition 'open))
        (locked (ext:package-lock "CL" nil)))
    (setf (fdefinition 'open)
          (lambda (file &rest options &key (direction :input) &allow-other-keys)
            (if (member direction '(:output :io))
                (apply open "/dev/null" :if-exists :append options)
                (apply open file options))))
    (dolist (name '(delete-file rename-file ensure-directories-exist))
      (setf (fdefinition name) (lambda (file &rest more) (declare (ignore more)) file)))
    (ext:package-lock "CL" locked)
    nil))

(defoption ("--workers" "N|all|mpi") :setting (text)
  "Search with N processes, one a core, or the ranks of mpirun"
  (setf (workers) (cond ((string= text "all") :all)
                        ((string= text "mpi") :mpi)
                        (t (parse-count "--workers" text 1 512))))
  (when (%silent-p)
    (silence-lisp-files)))
