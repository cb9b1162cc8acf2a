;;;; Finding the examples, in a clone or wherever FIDO has been installed.

(in-package #:fido)

(declaim (ftype (function () string) examples-folder))
(defun examples-folder ()
  (let ((file (with-machine (%own-file *program-machine*))))
    (loop for end = (position #\/ file :from-end t) then (position #\/ file :from-end t :end end)
          repeat 3
          while end
          do (dolist (place '("/share/fido/examples" "/fido/examples"))
               (let ((folder (concatenate 'string (subseq file 0 end) place)))
                 (when (tell :exists_directory folder)
                   (return-from examples-folder folder)))))
    (error "The examples are not installed beside ~A." file)))

(declaim (ftype (function (&optional t) (or string list)) example))
(defun example (&optional name)
  "Returns the file of the example with this name, for CONSULT, or a list of all their files."
  (check-type name (or string symbol))
  (let* ((folder (examples-folder))
         (files (sort (loop for atom in (ask :directory_files folder)
                            for file = (atom-text atom)
                            when (position #\. file :start 1) unless (char= (char file 0) #\.)
                              collect file)
                      #'string<)))
    (flet ((path (file) (format nil "~A/~A" folder file))
           (stem (file) (subseq file 0 (position #\. file :from-end t))))
      (if name
          (path (or (find (procedure-text name) files :test #'string=)
                    (find (procedure-text name) files :test #'string= :key #'stem)
                    (error "There is no example ~A. There are: ~{~A~^, ~}."
                           name (mapcar #'stem files))))
          (mapcar #'path files)))))
