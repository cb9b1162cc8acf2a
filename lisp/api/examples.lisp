;;;; Finding the examples, in a clone or wherever FIDO has been installed.

(in-package #:fido)

(declaim (ftype (function (string &rest string) string) installed-path))
(defun installed-path (what &rest places)
  "The nearest of the places, under the three folders that hold the program."
  (let ((file (with-machine (%own-file *program-machine*))))
    (loop for end = (position #\/ file :from-end t) then (position #\/ file :from-end t :end end)
          repeat 3
          while end
          do (dolist (place places)
               (let ((path (concatenate 'string (subseq file 0 end) place)))
                 (when (tell :access_file path :exist)
                   (return-from installed-path path)))))
    (error "~A not installed beside ~A." what file)))

(declaim (ftype (function (&optional t) (or string list)) example))
(defun example (&optional name)
  "Returns the file of the example with this name, for CONSULT, or a list of all their files."
  (check-type name (or string symbol))
  (let* ((folder (installed-path "The examples are" "/share/fido/examples" "/fido/examples"))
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
