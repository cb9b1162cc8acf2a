;;;; One sentence for each kind of step.
;;;;
;;;;   X3 was the unbound Z, so a list cell is built at heap 14, Z is bound to it, and the binding
;;;;   is trailed.
;;;;
;;;; BEFORE is NIL wherever the machine before the step was not recorded.

(in-package #:fido.views)

(declaim (ftype (function (list list) string) reasoning))
(defun reasoning (premises consequences)
  (string-upcase (format nil "~A~:[~;, so ~]~{~A~#[~;, and ~:;, ~]~}."
                         (listed premises) (and premises consequences) consequences)
                 :end 1))

(declaim (ftype (function (list) list) ending bindings))
(defun ending (after)
  (append (phrase-if (flag-p :failed after) "it fails")
          (phrase-if (flag-p :threw after) "it throws an exception")))

(declaim (ftype (function (list) string) constraint-phrase answer-sentence))
(defun constraint-phrase (delay)
  (if delay
      (format nil "the ~:[constraint~;goal~] ~A~@[ from ~A~]"
              (and (eq (delay-level delay) :goal) (null (delay-links delay)))
              (clipped (delay-goal delay) 120) (place-text (delay-site delay)))
      "a constraint from before the query"))

(declaim (ftype (function (list list) string) culprit-phrase conflict-sentence wake-sentence
                library-sentence return-sentence instruction-sentence sentence))
(defun culprit-phrase (before after)
  (let* ((event (snapshot-event after))
         (procedure (event-procedure event))
         (place (place-text (event-point event))))
    (cond ((event-delay event) (constraint-phrase (delay-at (event-delay event) after)))
          ((null procedure) (format nil "a unification~@[ from ~A~]" place))
          ((and before (eq (event-kind event) :instruction))
           (format nil "the goal ~A~@[ from ~A~]" (goal-text procedure before) place))
          (t (format nil "a call of ~A" procedure)))))

(declaim (ftype (function (list) list) open-cells emptied-cell))
(defun open-cells (snapshot)
  "The unbound domain variables of the step's constraint."
  (loop for address in (delay-links (delay-at (event-delay (snapshot-event snapshot)) snapshot))
        for cell = (cell-at address snapshot)
        when (and (unbound-p cell) (cell-domain cell)) collect cell))

(defun emptied-cell (snapshot)
  "A constraint that fails with one variable open has left it no value, even if it did not say so."
  (and (flag-p :conflict snapshot) (flag-p :failed snapshot)
       (or (cell-at (event-emptied (snapshot-event snapshot)) snapshot)
           (let ((open (open-cells snapshot))) (and (null (rest open)) (first open))))))

(defun conflict-sentence (before after)
  (let* ((open (open-cells after))
         (emptied (emptied-cell after))
         (domain (or (cell-domain (cell-at (cell-address emptied) before)) (cell-domain emptied)))
         (others (loop for cell in open collect (word-phrase (cell-word cell) after))))
    (reasoning (if (and domain (or (cell-name emptied) (unbound-p emptied)))
                   (phrase-if t "~A empties the domain of ~A, which was ~A"
                              (culprit-phrase before after) (cell-label emptied)
                              (brief-domain domain))
                   (phrase-if t "~A cannot hold~@[ with ~A~]" (culprit-phrase before after)
                              (and others (listed (few others "~D more variables")))))
               (ending after))))

(defun wake-sentence (before after)
  (let ((delay (delay-at (event-delay (snapshot-event after)) (or before after))))
    (reasoning (phrase-if t "~A wakes" (constraint-phrase delay))
               (or (append (consequences before after) (ending after))
                   (phrase-if (and before (not (eq (delay-level delay) :goal)))
                              "it runs, but removes nothing")))))

(defun library-sentence (before after)
  (let* ((procedure (snapshot-procedure after))
         (premise (phrase-if t "the ~:[interpreter~;library~] goes on~@[ with ~A~]"
                             (or (flag-p :library after) (null procedure)) procedure))
         (changes (consequences before after)))
    (if changes
        (reasoning premise (append changes (ending after)))
        (reasoning '() (append premise (ending after))))))

(defun return-sentence (before after)
  "For a return to a choice point, by backtracking or with an exception. A search in C pops
its own at once."
  (let ((choice (or (and before (eq (snapshot-kind after) :backtrack) (not (pointer :p after))
                         (frame-at (pointer :b before) before))
                    (frame-at (pointer :b after) after)))
        (next (pointer :p after)))
    (reasoning (if (eq (snapshot-kind after) :catch)
                   '("a catch/3 takes the exception")
                   (phrase-if t "the machine backtracks to the ~A at stack ~A"
                              (frame-title choice) (frame-address choice)))
               (append (and before
                            (append (slot-phrases before after) (variable-phrases before after)
                                    (record-phrases before after)
                                    (phrase-if (< (pointer :h after) (pointer :h before))
                                               "the heap is cut back to ~D" (pointer :h after))))
                       (and (point-line next) (not (stringp (frame-owner choice)))
                            (phrase-if t "control goes to ~A" (point-text next)))))))

(declaim (ftype (function (list) string) lesson-sentence))
(defun lesson-sentence (after)
  (destructuring-bind (size from to &rest statements) (event-lesson (snapshot-event after))
    (if statements
        (format nil "The conflict teaches that ~{~A~^ or ~}~[~:;~:* or one of ~D more~], ~
                     so the search ~:[goes~;jumps~] back from level ~D to level ~D, ~
                     and there makes ~A hold."
                statements (- size (length statements)) (< (1+ to) from) from to (first statements))
        "The conflict depends on no decision, so there is no other solution.")))

(defun bindings (snapshot)
  (loop for cell in (snapshot-heap snapshot)
        for name = (cell-name cell)
        for word = (cell-word cell)
        while (< (cell-address cell) (snapshot-variables snapshot))
        if (and name word (string/= name (word-text word)))
          collect (format nil "~A = ~A" name (brief word))
        else if (and name (cell-domain (cell-at (word-variable word) snapshot)))
               collect (word-phrase word snapshot)))

(defun answer-sentence (snapshot)
  (let ((alive (loop for cell in (snapshot-heap snapshot)
                     count (and (cell-delay cell) (not (delay-dead-p (cell-delay cell)))))))
    (format nil "The query succeeds~@[ with ~{~A~^, ~}~]~@[, with ~A still asleep~]~
                 ~:[, and no choice point is left~;~]."
            (few (bindings snapshot) "and ~D more")
            (and (plusp alive) (counted alive "delay record"))
            (pointer :b snapshot))))

(defun instruction-sentence (before after)
  (let ((event (snapshot-event after)))
    (cond ((flag-p :interrupted after)
           "The wake list is not empty, so this instruction waits and comes again.")
          ((flag-p :rule after)
           (format nil "The rule ~A~@[ from ~A~] fires."
                   (brief (operand-word (first (event-operands event)) after))
                   (place-text (event-point event))))
          ((null before)
           (reasoning (and (event-procedure event)
                           (phrase-if t "this calls ~A" (event-procedure event)))
                      (or (ending after)
                          (phrase-if (null (event-procedure event)) "the instruction has run"))))
          (t (let ((premises (premises before after)))
               (reasoning premises
                          (or (append (consequences before after)
                                      (or (ending after) (control-phrases before after)))
                              (if premises '("it succeeds") '("nothing changes")))))))))

(defun sentence (before after)
  (let ((procedure (snapshot-procedure after)))
    (ecase (if (and (flag-p :conflict after) (flag-p :failed after))
               :conflict
               (snapshot-kind after))
      (:start (format nil "The query is compiled, and ~[nothing has run yet~:;its variables are on ~
                           the heap and in the registers~]."
                      (snapshot-variables after)))
      (:instruction (instruction-sentence before after))
      (:meta-call (format nil "The goal ~A is called, by the interpreter or the library."
                          (goal-text procedure after)))
      (:library (library-sentence before after))
      (:wake (wake-sentence before after))
      (:pivot (pivot-sentence after))
      (:conflict (conflict-sentence before after))
      (:learn (lesson-sentence after))
      (:restart "The search gives up its decisions and begins again, with all that it has learnt.")
      ((:backtrack :catch) (return-sentence before after))
      (:throw (format nil "The exception~@[ ~A~] unwinds the stack, looking for a catch/3."
                      (event-ball (snapshot-event after))))
      (:uncaught (format nil "No catch/3 takes the exception~@[ ~A~], so the query ends with it."
                         (event-ball (snapshot-event after))))
      (:answer (answer-sentence after))
      (:exhausted "No choice point is left, so the query has no more answers."))))
