;;;; Help and completion.

(defun help-text (topic)
  (with-output-to-string (*standard-output*) (help topic)))

(tap:ok "a predicate of C" (search "atom_length(" (help-text "atom_length")))
(tap:ok "one of a library" (search "library(lists)" (help-text 'append/3)))
(tap:ok "an instruction" (search "WAM instruction" (help-text 'get-list)))
(tap:ok "a Lisp function" (search "alist" (help-text 'solutions)))
(tap:ok "a search" (search "atom_length/2" (help-text "atom_len")))

(let ((documented (mapcar #'fido::entry-indicator (fido::predicate-entries)))
      (public (loop for indicator in (fido::ask :$public_predicates)
                    collect (format nil "~A/~D" (fido::atom-text (or (svref indicator 1) :[]))
                                    (svref indicator 2)))))
  (tap:ok "the library is seen" (> (length public) 300))
  (tap:is "every public predicate has help" (set-difference public documented :test #'equal) '())
  (tap:is "all help is of a public predicate" (set-difference documented public :test #'equal) '()))
(tap:is "no help is empty"
        (mapcar #'fido::entry-template
                (remove "" (fido::predicate-entries) :key #'fido::entry-text :test #'string/=))
        '())
(tap:is "every Lisp function has help"
        (loop for symbol being the external-symbols of :fido
              when (search "There is no help" (help-text symbol)) collect symbol)
        '())

(consult-string "zebra_owner(japanese). zebra_stripes(26).")
(flet ((completions (line) (multiple-value-list (fido::completions line))))
  (tap:is "a predicate of the program" (completions "?- true, zeb")
          '("ra_" ("zebra_owner" "zebra_stripes")))
  (tap:is "a built-in" (first (completions "?- atom_len")) "gth")
  (tap:is "a Lisp symbol" (first (completions "(do-sol")) "utions")
  (tap:is "in another package" (first (completions "(mp:process-jo")) "in")
  (tap:is "a folder" (first (completions "(consult \"tests/mach")) "ine/")
  (tap:is "a file" (first (completions "?- consult('tests/tap.li")) "sp")
  (tap:is "a procedure to list" (first (completions "(listing \"zebra_o")) "wner")
  (tap:is "nothing" (completions "(no:such") '("" ())))
