;;;; The names that a Lisp program, a listing or a command can use.

(defun print-names ()
  (do-external-symbols (symbol :fido)
    (format t "~:[~;lisp-function ~(~A~)~%~]" (fboundp symbol) symbol)
    (format t "~:[~;lisp-variable ~(~A~)~%~]" (boundp symbol) symbol)
    (format t "~:[~;lisp-class ~(~A~)~%~]" (find-class symbol nil) symbol))
  (format t "~{instruction ~A~%~}" (mapcar #'fido::entry-template (fido::instruction-entries)))
  (format t "~{option ~A~%~}" (mapcar #'fido::option-name fido::*options*))
  (format t "~{stepper ~A~%~}" (mapcar #'fido::command-name fido::*commands*)))
