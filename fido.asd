;;;; FIDO for plain ECL: (asdf:load-system "fido") loads the file that `make` has built.

(defsystem "fido"
  :description "Finite-domain constraint logic programming on an extended Warren Abstract Machine"
  :perform (load-op (operation system)
             (unless (find :ecl *features*)
               (error "FIDO needs ECL."))
             ;; In a clone, and in PREFIX/share/common-lisp/source/fido/.
             (load (or (some (lambda (place) (probe-file (system-relative-pathname system place)))
                             '("build/fido.fas" "../../../../lib/fido/fido.fas"))
                       (error "FIDO has not been built: run make in ~A."
                              (system-source-directory system)))
                   :verbose nil)))
