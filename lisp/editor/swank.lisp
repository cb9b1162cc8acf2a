;;;; The option --swank, which serves SLIME.

(in-package #:fido)

(declaim (ftype (function () string) swank-folder))
(defun swank-folder ()
  (let* ((named (or (ext:getenv "FIDO_SWANK") "/usr/share/common-lisp/source/slime"))
         (folder (format nil "~A/" (string-right-trim "/" named))))
    (unless (probe-file (concatenate 'string folder "swank-loader.lisp"))
      (error "Swank is not in ~A. Install Debian's package cl-swank, or name SLIME's folder in ~
              FIDO_SWANK." folder))
    folder))

(declaim (ftype (function (string string &rest t) t) call-named))
(defun call-named (package name &rest arguments)
  (apply (find-symbol name package) arguments))

(declaim (ftype (function (string) t) load-swank))
(defun load-swank (folder)
  "Loads the sources. Swank's own loader would compile them, which takes a minute and a C compiler."
  (let ((*package* (find-package '#:cl-user)))
    (load (concatenate 'string folder "swank-loader.lisp"))
    (mapc #'load (call-named "SWANK-LOADER" "SRC-FILES"
                             (symbol-value (find-symbol "*SWANK-FILES*" "SWANK-LOADER")) folder))
    (call-named "SWANK" "BEFORE-INIT" (call-named "SWANK-LOADER" "SLIME-VERSION-STRING")
                (list (pathname (concatenate 'string folder "contrib/"))))
    (call-named "SWANK-LOADER" "LOAD-USER-INIT-FILE")
    (call-named "SWANK" "INIT")))

(defoption ("--swank" "PORT") :action (text)
  "Serve SLIME on this port of 127.0.0.1, or on any free one if it is 0"
  (let ((port (parse-count "--swank" text 0 65535)))
    (unless (find-package "SWANK")
      (load-swank (swank-folder)))
    (handler-case (call-named "SWANK" "CREATE-SERVER" :port port :interface "127.0.0.1" :dont-close t)
      (error (condition)
        (error "Cannot listen on port ~D: ~A" port (condition-text condition))))
    (loop (flush-output) (sleep 3600))))
