;;;; The experiments of chapter 10 of Hein's thesis, beside the figures that it gives for them.
;;;;
;;;;   fido --example experiments -e '(experiments "ps")'
;;;;
;;;; prints the table, and draws houses.ps, money.ps and queens.ps.

(consult (example "strategies"))

(defparameter *experiments*
  '(("houses" "The five houses"
     ("forward" "houses(forward, constraint, in_order, Z, W)" 14 3313 52 7092)
     ("forward, first fail" "houses(forward, constraint, first_fail, Z, W)" 6 2747 14 3087)
     ("lookahead" "houses(lookahead, constraint, in_order, Z, W)" 1 2409 14 3539)
     ("lookahead, first fail" "houses(lookahead, constraint, first_fail, Z, W)" 5 2834 13 3174)
     ("choices" "houses(lookahead, choice, in_order, Z, W)" 15 3326 52 7044)
     ("choices, first fail" "houses(lookahead, choice, first_fail, Z, W)" 7 2754 14 3093))
    ("money" "SEND + MORE = MONEY"
     ("forward" "money(forward, in_order, L)" 74 8565 155 15707)
     ("forward, first fail" "money(forward, first_fail, L)" 74 8495 155 16648)
     ("lookahead" "money(lookahead, in_order, L)" 3 2062 9 2460))
    ("queens" "Queens, to the first answer"
     ("16" "queens(16, forward, in_order, Q)" nil nil)
     ("16, first fail" "queens(16, forward, first_fail, Q)" nil nil)
     ("20" "queens(20, forward, in_order, Q)" 1939 787436)
     ("20, first fail" "queens(20, forward, first_fail, Q)" 11 17933)))
  "A run is a name, a query, and the thesis's fails and instructions: to the first answer, and to
the end. The 11 fails that it gives for 20 queens are those of 16.")

(defun print-row (name &rest cells)
  (format t "~28A~{~@[~A~]~}~%" name
          (loop for cell in cells
                for width in '(7 7 9 8 9 7 8 8)
                collect (format nil "~V@A" width (or cell "-")))))

(defun run-experiment (puzzle name query fails instructions &optional all-fails all-instructions)
  "Prints a row of the table, and returns the longer of the two searches."
  (let* ((title (format nil "~A ~A~@[ (thesis: ~:D fails)~]" puzzle name (or all-fails fails)))
         (to-answer (record-search query :limit 1 :title title))
         (to-end (and all-fails (record-search query :title title))))
    (flet ((counted (search what) (and search (getf (search-counts search) what))))
      (print-row (format nil "~A ~A" puzzle name)
                 (counted to-answer :fails) fails (counted to-answer :instructions) instructions
                 (counted to-end :fails) all-fails (counted to-end :instructions) all-instructions))
    (or to-end to-answer)))

(defun experiments (&optional extension)
  "Without an extension it draws nothing."
  (format t "~30Tto the first answer~63Tto the end~%")
  (print-row "" "fails" "thesis" "instr." "thesis" "fails" "thesis" "instr." "thesis")
  (loop for (puzzle title . runs) in *experiments*
        for searches = (mapcar (lambda (run) (apply #'run-experiment puzzle run)) runs)
        when extension
          do (plot searches (format nil "~A.~A" puzzle extension) :title title)))
