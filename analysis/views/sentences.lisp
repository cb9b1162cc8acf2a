;;;; One sentence for a step: what its operands were, and so what was seen to change.
;;;;
;;;;   X3 was the unbound Z, so a list cell is built at heap 14 and Z is bound to it, with a trail entry.
;;;;
;;;; No instruction is known here by its name. Its operands and traits come from its definition.

(in-package #:fido.views)

(declaim (ftype (function (list string) list) few))
(defun few (phrases rest)
  "At most four phrases. REST is a format control for the number of those left out."
  (if (nthcdr 4 phrases)
      (append (subseq phrases 0 3) (list (format nil rest (- (length phrases) 3))))
      phrases))

(declaim (ftype (function (list) string) brief))
(defun brief (word)
  (if word (clipped (word-text word) 50) "not shown"))

(declaim (ftype (function (list list) string) word-phrase))
(defun word-phrase (word snapshot)
  (let ((domain (and (word-variable word) (cell-domain (cell-at (word-variable word) snapshot)))))
    (cond (domain (format nil "~A in ~A" (word-text word) (clipped (domain-text domain) 40)))
          ((word-variable word) (format nil "the unbound ~A" (word-text word)))
          (t (brief word)))))

;;; What was so before

(declaim (ftype (function (cons list) (values string list)) operand-word))
(defun operand-word (operand snapshot)
  "The label of a register or a slot, and the word in it."
  (destructuring-bind (kind . number) operand
    (let* ((slot-p (member kind '(:y-in :y-out)))
           (label (format nil "~:[X~;Y~]~D" slot-p number)))
      (values label
              (field-value (if slot-p
                               (field-named label (frame-fields (frame-at (pointer :e snapshot) snapshot)))
                               (field-named number (snapshot-registers snapshot))))))))

(declaim (ftype (function (list list) list) operands-of))
(defun operands-of (kinds snapshot)
  (remove-duplicates (remove-if-not (lambda (operand) (member (car operand) kinds))
                                    (event-operands (snapshot-event snapshot)))
                     :test #'equal :from-end t))

(declaim (ftype (function (string list) string) goal-text))
(defun goal-text (procedure snapshot)
  "A call of Name/Arity on the registers."
  (let* ((slash (position #\/ procedure :from-end t))
         (name (subseq procedure 0 slash))
         (arguments (loop for number from 1 to (parse-integer procedure :start (1+ slash))
                          collect (brief (field-value (field-named number (snapshot-registers snapshot)))))))
    (clipped (if (and (= (length arguments) 2) (find (char name 0) "#=<>\\@"))
                 (format nil "~A ~A ~A" (first arguments) name (second arguments))
                 (format nil "~A~@[(~{~A~^,~})~]" name arguments))
             120)))

(declaim (ftype (function (list list) list) premises))
(defun premises (before after)
  (let ((procedure (event-procedure (snapshot-event after)))
        (argument (pointer :s before)))
    (append (and (flag-p :unifies after)
                 (list (if argument
                           (format nil "in read mode the argument at heap ~D was ~A" argument
                                   (word-phrase (cell-word (cell-at argument before)) before))
                           "the machine is in write mode")))
            (and procedure
                 (list (format nil "the goal is ~A~:[~;, which the library runs~]"
                               (goal-text procedure before)
                               (and (flag-p :library after) (flag-p :busy after)))))
            (loop for operand in (operands-of '(:x-in :y-in) after)
                  for (label word) = (multiple-value-list (operand-word operand before))
                  when word collect (format nil "~A was ~A" label (word-phrase word before))))))

;;; What changed

(declaim (ftype (function (list) string) new-variable-noun))
(defun new-variable-noun (cell)
  (if (cell-domain cell)
      (format nil "a domain variable over ~A" (clipped (domain-text (cell-domain cell)) 40))
      "a suspended variable"))

(declaim (ftype (function (list list list list) text) variable-phrase))
(defun variable-phrase (old new before after)
  "What became of a variable that was unbound."
  (let* ((label (cell-label old))
         (word (cell-word new))
         (target (and (word-target word) (>= (word-target word) (pointer :h before))
                      (cell-at (word-target word) after)))
         (wide (cell-domain old)) (narrow (cell-domain new))
         (finite (and (finite-p wide) (finite-p narrow))))
    (cond ((and (cell-var target) (unbound-p target))
           (format nil "~A becomes ~A at heap ~D" label (new-variable-noun target) (cell-address target)))
          ((and (not (unbound-p new)) (flag-p :opens after)) (format nil "~A is bound to it" label))
          ((not (unbound-p new)) (format nil "~A is bound to ~A" label (brief word)))
          ((null narrow) (format nil "~A has no domain again" label))
          ((not (and wide finite))
           (format nil "~A is now in ~A" label (clipped (domain-text narrow) 40)))
          ((member (snapshot-kind after) '(:backtrack :catch :exhausted))
           (format nil "~A gets back ~A" label (clipped (values-text (domain-difference narrow wide)) 40)))
          (t (format nil "~A loses ~A" label (clipped (values-text (domain-difference wide narrow)) 40))))))

(declaim (ftype (function (list list) list) variable-phrases built-phrases record-phrases
                flag-phrases stack-phrases control-phrases consequences)
         (ftype (function (list) list) output-phrases))
(defun variable-phrases (before after)
  (let* ((changes (loop for change in (changed-cells before after)
                        when (if (eq (snapshot-kind after) :catch) (cell-name (cdr change)) (car change))
                          collect change))
         (freed (loop for (old . new) in changes
                      when (and (unbound-p new) (not (unbound-p old))) collect (cell-label new)))
         (phrases (few (loop for (old . new) in changes
                             when (and (unbound-p old) (variable-phrase old new before after)) collect it)
                       "~D more variables change")))
    (append (and freed (list (format nil "~A ~:[is~;are~] unbound again" (listed (few freed "~D more")) (rest freed))))
            phrases
            (cond ((or (null phrases) (flag-p :busy after) (not (eq (snapshot-kind after) :instruction))) '())
                  ((> (pointer :tr after) (pointer :tr before))
                   (list (format nil "the ~:[binding~;change~]~P ~:*~[~;is~:;are~] trailed"
                                 (some (lambda (change) (cell-var (car change))) changes)
                                 (length phrases))))
                  (t '("nothing needs trailing"))))))

(defun built-phrases (before after)
  (let* ((top (pointer :h before))
         (new (remove top (snapshot-heap after) :key #'cell-address :test #'>))
         (word (cell-word (first new))))
    (cond ((or (flag-p :failed after) (flag-p :threw after) (event-procedure (snapshot-event after))) '())
          ((flag-p :opens after)
           (list (if (pointer :s after)
                     (format nil "read mode is set with S at heap ~D" (pointer :s after))
                     (format nil "~:[a list cell~;~:*a structure ~A~] is built at heap ~D"
                             (and word (word-text word)) top))))
          ((or (null new) (flag-p :busy after) (not (eq (snapshot-kind after) :instruction))) '())
          ((and (cell-var (first new)) (notany #'car (changed-cells before after)))
           (list (format nil "~A is made at heap ~D as ~A" (cell-label (first new))
                         (cell-address (first new)) (new-variable-noun (first new)))))
          ((some #'cell-detail new) '())
          ((rest new) (list (format nil "~A go on the heap" (counted (- (pointer :h after) top) "word"))))
          ((unbound-p (first new))
           (list (format nil "a new variable ~A is made at heap ~D" (cell-label (first new)) top)))
          (t (list (format nil "heap ~D gets ~A" top (brief word)))))))

(defun record-phrases (before after)
  (let* ((records (remove-if-not #'cell-delay (changed-cells before after) :key #'cdr))
         (new (loop for (old . cell) in records unless old collect cell))
         (running (event-delay (snapshot-event after)))
         (dead (loop for (old . cell) in records
                     when (and old (delay-dead-p (cell-delay cell))) collect (cell-address cell)))
         (others (length (remove running dead)))
         (revived (- (length records) (length new) (length dead)))
         (woken (length (newly-woken before after))))
    (remove nil
            (list (cond ((rest new) (format nil "~D delay records are made" (length new)))
                        (new (format nil "a delay record is made at heap ~D~:[~; and dies at once~]"
                                     (cell-address (first new)) (delay-dead-p (cell-delay (first new))))))
                  (and (plusp woken)
                       (format nil "~A join~:[~;s~] the wake list" (counted woken "delay record") (= woken 1)))
                  (and (plusp others) (format nil "~A die~:[~;s~]" (counted others "delay record") (= others 1)))
                  (and (plusp revived)
                       (format nil "~A come~:[~;s~] back to life" (counted revived "delay record") (= revived 1)))
                  (and (member running dead) "its delay record is now dead")))))

(defun flag-phrases (before after)
  "For the registers that only the busy engine has."
  (loop for (name value) on (cddr (member :tr (snapshot-pointers after))) by #'cddr
        when (and value (not (equal value (pointer name before))))
          collect (format nil "~A is now ~A" name value)))

(defun output-phrases (after)
  (loop for operand in (operands-of '(:x-out :y-out) after)
        for (label word) = (multiple-value-list (operand-word operand after))
        collect label into names
        finally (return (and names (not (flag-p :failed after)) (not (flag-p :threw after))
                             (list (format nil "~A now hold~:[s~;~] ~A" (listed names) (rest names)
                                           (cond ((flag-p :opens after) "it")
                                                 (t (brief word)))))))))

(defun stack-phrases (before after)
  (let* ((hidden (if (flag-p :busy after) '(:continuation :environment) '(:continuation)))
         (gone (remove-if (lambda (frame) (member (frame-kind frame) hidden)) (gone-frames before after)))
         (left (frame-at (pointer :e before) after)))
    (few (append
          (loop for frame in gone
                collect (format nil "the ~A at stack ~D is popped" (frame-noun frame) (frame-address frame)))
          (and left (eq (snapshot-kind after) :instruction) (not (flag-p :busy after))
               (not (eq (frame-kind left) :continuation))
               (< (or (pointer :e after) -1) (frame-address left))
               (list (format nil "E leaves the ~A at stack ~D, which a choice point still needs"
                             (frame-noun left) (frame-address left))))
          (loop for (old . frame) in (changed-frames before after)
                for alternative = (field-value (field-named "alt" (frame-fields frame)))
                for fields = (and old (changed-fields (frame-fields old) (frame-fields frame)))
                when (cond ((member (frame-kind frame) hidden) nil)
                           ((null old)
                            (format nil "~:[an~;a~] ~A is pushed at stack ~D~@[ with ~A as its alternative~]"
                                    alternative (frame-noun frame) (frame-address frame)
                                    (and (point-line alternative) (not (flag-p :busy after))
                                         (point-text alternative))))
                           ((field-named "alt" fields)
                            (format nil "the choice point's alternative is now ~A" (point-text alternative)))
                           ((field-named "cut" fields) "the environment notes where a cut goes back to"))
                  collect it))
         "~D more frames change")))

(defun control-phrases (before after)
  (let* ((point (event-point (snapshot-event after)))
         (next (pointer :p after))
         (continuation (pointer :cp after))
         (entering (and (event-procedure (snapshot-event after)) (not (flag-p :busy after)))))
    (append
     (and entering (flag-p :calls after) (point-line continuation)
          (list (format nil "CP is set to ~A" (point-text continuation))))
     (cond ((and (null next) (snapshot-wake after) (or (flag-p :calls after) (flag-p :leaves after))
                 (equal (snapshot-wake before) (snapshot-wake after)))
            '("the wake list runs first"))
           (entering (list (format nil "control goes to ~A" (event-procedure (snapshot-event after)))))
           ((and (null next) (flag-p :leaves after) (not (flag-p :busy after)) (null continuation))
            '("control returns to the top level"))
           ((null next) '())
           ((not (point-line next)) '("control goes on in a built-in"))
           ((or (flag-p :ends after)
                (not (eq (point-listing next) (point-listing point)))
                (/= (point-index next) (1+ (point-index point))))
            (list (format nil "control ~:[goes~;returns~] to ~A" (eq next continuation) (point-text next))))
           ((flag-p :busy after) '("it succeeds"))))))

(defun consequences (before after)
  (if (= (snapshot-collections before) (snapshot-collections after))
      (append (built-phrases before after) (output-phrases after) (variable-phrases before after)
              (record-phrases before after) (flag-phrases before after) (stack-phrases before after))
      (list "the collector compacts the heap, whose variables lose their names")))

;;; Sentences

(declaim (ftype (function (list list) string) reasoning))
(defun reasoning (premises consequences)
  (let ((text (format nil "~@[~A~]~:[~;, so ~]~{~A~#[~;, and ~:;, ~]~}." (and premises (listed premises))
                      (and premises consequences) consequences)))
    (string-upcase text :end 1)))

(declaim (ftype (function (list) string) constraint-phrase))
(defun constraint-phrase (cell)
  (let ((delay (cell-delay cell)))
    (if delay
        (format nil "the ~:[constraint~;goal~] ~A~@[ from ~A~]"
                (and (eq (delay-level delay) :goal) (null (delay-links delay)))
                (clipped (delay-goal delay) 120) (place-text (delay-site delay)))
        "a constraint from before the query")))

(declaim (ftype (function (list list) string) culprit-phrase conflict-sentence sentence))
(defun culprit-phrase (before after)
  (let* ((event (snapshot-event after))
         (place (place-text (event-point event))))
    (cond ((event-delay event) (constraint-phrase (cell-at (event-delay event) after)))
          ((null (event-procedure event)) (format nil "a unification~@[ from ~A~]" place))
          ((and before (eq (event-kind event) :instruction))
           (format nil "the goal ~A~@[ from ~A~]" (goal-text (event-procedure event) before) place))
          (t (format nil "a call of ~A" (event-procedure event))))))

(defun conflict-sentence (before after)
  "A constraint that fails with one variable open has left it no value, even if it did not say so."
  (let* ((event (snapshot-event after))
         (open (loop for address in (delay-links (cell-delay (cell-at (event-delay event) after)))
                     for cell = (cell-at address after)
                     when (and (unbound-p cell) (cell-domain cell)) collect cell))
         (emptied (or (cell-at (event-emptied event) after) (and (null (rest open)) (first open))))
         (domain (or (cell-domain (cell-at (cell-address emptied) before)) (cell-domain emptied)))
         (others (loop for cell in open collect (word-phrase (cell-word cell) after))))
    (reasoning (list (if (and domain (or (cell-name emptied) (unbound-p emptied)))
                         (format nil "~A empties the domain of ~A, which was ~A" (culprit-phrase before after)
                                 (cell-label emptied) (clipped (domain-text domain) 60))
                         (format nil "~A cannot hold~@[ with ~A~]" (culprit-phrase before after)
                                 (and others (listed (few others "~D more variables"))))))
               '("it fails"))))

(declaim (ftype (function (list) list) bindings))
(defun bindings (snapshot)
  (loop for cell in (snapshot-heap snapshot)
        for name = (cell-name cell)
        for word = (cell-word cell)
        while (< (cell-address cell) (snapshot-variables snapshot))
        if (and name word (string/= name (word-text word)))
          collect (format nil "~A = ~A" name (brief word))
        else if (and name (cell-domain (cell-at (word-variable word) snapshot)))
               collect (word-phrase word snapshot)))

(declaim (ftype (function (list) string) answer-sentence))
(defun answer-sentence (snapshot)
  (let ((alive (loop for cell in (snapshot-heap snapshot)
                     count (and (cell-delay cell) (not (delay-dead-p (cell-delay cell)))))))
    (format nil "The query succeeds~@[ with ~{~A~^, ~}~]~@[, with ~A still asleep~]~
                 ~:[, and no choice point is left~;~]."
            (few (bindings snapshot) "and ~D more")
            (and (plusp alive) (counted alive "delay record"))
            (pointer :b snapshot))))

(defun sentence (before after)
  "BEFORE is NIL if the machine before the step was not recorded."
  (let* ((event (snapshot-event after))
         (changes (and before (consequences before after)))
         (ending (cond ((flag-p :failed after) '("it fails"))
                       ((flag-p :threw after) '("it throws an exception")))))
    (case (if (and (flag-p :conflict after) ending) :conflict (event-kind event))
      (:conflict (conflict-sentence before after))
      (:start (if (zerop (snapshot-variables after))
                  "The query is compiled, and nothing has run yet."
                  "The query is compiled, and its variables are on the heap and in the registers."))
      (:wake (reasoning (list (format nil "~A wakes"
                                      (constraint-phrase (cell-at (event-delay event) (or before after)))))
                        (or (append changes ending) (and before (not (eq (delay-level (cell-delay (cell-at (event-delay event) after))) :goal))
                                 '("it runs, but removes nothing")))))
      (:meta-call (format nil "The goal ~A is called, by the interpreter or the library."
                          (goal-text (event-procedure event) after)))
      (:library (reasoning (list (format nil "the ~:[interpreter~;library~] goes on~@[ with ~A~]"
                                         (or (flag-p :library after) (null (event-procedure event)))
                                         (event-procedure event)))
                           (append changes ending)))
      ((:backtrack :catch)
       (reasoning (list (if (eq (event-kind event) :catch)
                            "a catch/3 takes the exception"
                            (format nil "the machine backtracks to the ~A at stack ~A"
                                    (frame-title (or (frame-at (pointer :b after) after) '(0 :choice)))
                                    (value-text (pointer :b after)))))
                  (append (and before (variable-phrases before after))
                          (and before (record-phrases before after))
                          (and before (< (pointer :h after) (pointer :h before))
                               (list (format nil "the heap is cut back to ~D" (pointer :h after))))
                          (and (point-line (pointer :p after))
                               (not (stringp (frame-owner (frame-at (pointer :b after) after))))
                               (list (format nil "control goes to ~A" (point-text (pointer :p after))))))))
      (:throw (format nil "The exception~@[ ~A~] unwinds the stack, looking for a catch/3."
                      (event-ball event)))
      (:answer (answer-sentence after))
      (:exhausted "No choice point is left, so the query has no more answers.")
      (t (cond ((flag-p :interrupted after)
                "The wake list is not empty, so this instruction waits and comes again.")
               ((null before) (reasoning '() (or ending '("the instruction has run"))))
               ((flag-p :rule after)
                (format nil "The rule ~A~@[ from ~A~] fires."
                        (brief (nth-value 1 (operand-word (first (event-operands event)) before)))
                        (place-text (event-point event))))
               (t (reasoning (premises before after)
                             (or (append changes (or ending (control-phrases before after)))
                                 (if (premises before after) '("it succeeds") '("nothing changes"))))))))))
