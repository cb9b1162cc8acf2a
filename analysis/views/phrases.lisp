;;;; The parts of a step's sentence: what its operands were, and what was seen to change.
;;;;
;;;; No instruction is known here by its name. Its operands and traits come from its definition.

(in-package #:fido.views)

(declaim (ftype (function (t string &rest t) list) phrase-if))
(defun phrase-if (test control &rest arguments)
  "A list of one phrase, or of none."
  (and test (list (format nil "~?" control arguments))))

(declaim (ftype (function (list string) list) few))
(defun few (phrases control)
  "At most four phrases. The format control words the number of those left out."
  (if (nthcdr 4 phrases)
      (append (subseq phrases 0 3) (phrase-if t control (- (length phrases) 3)))
      phrases))

(declaim (ftype (function (list) string) brief brief-domain))
(defun brief (word)
  (cond ((null word) "not shown")
        ((eq (word-tag word) :choice) (choice-text word))
        (t (clipped (word-text word) 50))))

(defun brief-domain (domain)
  (clipped (domain-text domain) 50))

(declaim (ftype (function (list list) string) word-phrase))
(defun word-phrase (word snapshot)
  (let ((domain (cell-domain (cell-at (word-variable word) snapshot))))
    (cond (domain (format nil "~A in ~A" (word-text word) (brief-domain domain)))
          ((word-open word)
           (format nil "the unbound ~A in ~A" (word-text word) (slot-text (word-open word))))
          ((word-variable word) (format nil "the unbound ~A" (word-text word)))
          (t (brief word)))))

;;; What was so before

(declaim (ftype (function (cons list) string) operand-label))
(defun operand-label (operand snapshot)
  "What the snapshot's instruction calls it."
  (format nil "~A~D" (cond ((member (car operand) '(:y-in :y-out)) "Y")
                           ((<= (cdr operand) (argument-count snapshot)) "A")
                           (t "X"))
          (cdr operand)))

(declaim (ftype (function (cons list) list) operand-word))
(defun operand-word (operand snapshot)
  (field-value (if (member (car operand) '(:y-in :y-out))
                   (field-named (operand-label operand snapshot)
                                (frame-fields (frame-at (pointer :e snapshot) snapshot)))
                   (field-named (cdr operand) (snapshot-registers snapshot)))))

(declaim (ftype (function (list list) list) operands-of premises))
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
                          collect (brief (operand-word (cons :x-in number) snapshot)))))
    (clipped (if (and (= (length arguments) 2) (find (char name 0) "#=<>\\@"))
                 (format nil "~A ~A ~A" (first arguments) name (second arguments))
                 (format nil "~A~@[(~{~A~^,~})~]" name arguments))
             120)))

(defun premises (before after)
  (let ((procedure (snapshot-procedure after))
        (argument (pointer :s before)))
    (append (and (flag-p :unifies after) argument
                 (phrase-if t "in read mode the argument at heap ~D was ~A" argument
                            (word-phrase (cell-word (cell-at argument before)) before)))
            (phrase-if (and (flag-p :unifies after) (not argument) (not (sets-p after)))
                       "the machine is in write mode")
            (and procedure
                 (phrase-if t "the goal is ~A~:[~;, which the library runs~]"
                            (goal-text procedure before)
                            (and (flag-p :library after) (flag-p :busy after))))
            (loop for operand in (operands-of '(:x-in :y-in) after)
                  for word = (operand-word operand before)
                  append (phrase-if word "~A was ~A" (operand-label operand after)
                                    (word-phrase word before))))))

;;; What changed

(declaim (ftype (function (list) string) new-variable-noun))
(defun new-variable-noun (cell)
  (if (cell-domain cell)
      (format nil "a domain variable over ~A" (brief-domain (cell-domain cell)))
      "a suspended variable"))

(declaim (ftype (function (list list) string) domain-phrase))
(defun domain-phrase (old new)
  (flet ((difference (wide narrow) (clipped (values-text (domain-difference wide narrow)) 40)))
    (cond ((null new) "has no domain again")
          ((not (and old (finite-p old) (finite-p new)))
           (format nil "is now in ~A" (brief-domain new)))
          ((> (domain-size old) (domain-size new)) (format nil "loses ~A" (difference old new)))
          (t (format nil "gets back ~A" (difference new old))))))

(declaim (ftype (function (list list list list) string) variable-phrase))
(defun variable-phrase (old new before after)
  "What became of a variable that was unbound."
  (let* ((address (word-target (cell-word new)))
         (made (and address (>= address (pointer :h before)) (cell-at address after))))
    (format nil "~A ~A" (cell-label old)
            (cond ((and (cell-var made) (unbound-p made))
                   (format nil "becomes ~A at heap ~D" (new-variable-noun made) address))
                  ((unbound-p new) (domain-phrase (cell-domain old) (cell-domain new)))
                  ((flag-p :opens after) "is bound to it")
                  (t (format nil "is bound to ~A" (brief (cell-word new))))))))

(declaim (ftype (function (list list) list) variable-phrases built-phrases record-phrases
                flag-phrases stack-phrases control-phrases consequences))
(defun variable-phrases (before after)
  "A caught ball is copied over the cells that were dropped, so then only those with names count."
  (let* ((changes (loop for (old . new) in (changed-cells before after)
                        when (if (eq (snapshot-kind after) :catch) (cell-name new) old)
                          collect (cons old new)))
         (freed (loop for (old . new) in changes
                      when (and (unbound-p new) (not (unbound-p old))) collect (cell-label new)))
         (phrases (loop for (old . new) in changes
                        when (unbound-p old) collect (variable-phrase old new before after))))
    (append (phrase-if freed "~A ~:[is~;are~] unbound again"
                       (listed (few freed "~D more")) (rest freed))
            (few phrases "~D more variables change")
            (phrase-if (and phrases (alone-p after))
                       "~:[nothing needs trailing~;~
                        the ~:[binding~;change~]~:[ is~;s are~] trailed~]"
                       (> (pointer :tr after) (pointer :tr before))
                       (some #'cell-var (mapcar #'car changes))
                       (rest phrases)))))

(defun built-phrases (before after)
  (let* ((top (pointer :h before))
         (new (remove top (snapshot-heap after) :key #'cell-address :test #'>))
         (cell (first new)))
    (cond ((or (not (alone-p after)) (snapshot-procedure after)
               (not (point-line (event-point (snapshot-event after)))))
           '())
          ((and (flag-p :opens after) (pointer :s after))
           (phrase-if t "read mode is set with S at heap ~D" (pointer :s after)))
          ((flag-p :opens after)
           (phrase-if t "~:[a list cell~;a structure ~:*~A~] is built at heap ~D"
                      (word-text (cell-word cell)) top))
          ((cell-var cell)
           (phrase-if (notany #'car (changed-cells before after)) "~A is made at heap ~D as ~A"
                      (cell-label cell) (cell-address cell) (new-variable-noun cell)))
          ((or (null (cell-word cell)) (some #'cell-detail new)) '())
          ((rest new) (phrase-if t "~D words go on the heap" (- (pointer :h after) top)))
          ((unbound-p cell)
           (phrase-if t "a new variable ~A is made at heap ~D" (cell-label cell) top))
          (t (phrase-if t "heap ~D gets ~A" top (brief (cell-word cell)))))))

(defun record-phrases (before after)
  (let* ((records (remove-if-not #'cell-delay (changed-cells before after) :key #'cdr))
         (new (loop for (old . cell) in records unless old collect cell))
         (running (event-delay (snapshot-event after)))
         (dead (loop for (old . cell) in records
                     when (and old (delay-dead-p (cell-delay cell))) collect (cell-address cell))))
    (flet ((some-records (count verb rest)
             (phrase-if (plusp count) "~A ~A~:[~;s~]~A"
                        (counted count "delay record") verb (= count 1) rest)))
      (append (if (rest new)
                  (some-records (length new) "are" " made")
                  (phrase-if new "a delay record is made at heap ~D~:[~; and dies at once~]"
                             (cell-address (first new)) (delay-dead-p (cell-delay (first new)))))
              (some-records (length (newly-woken before after)) "join" " the wake list")
              (some-records (length (remove running dead)) "die" "")
              (some-records (- (length records) (length new) (length dead)) "come" " back to life")
              (phrase-if (member running dead) "its delay record is now dead")))))

(defun flag-phrases (before after)
  "For the registers that only the busy engine has, which come last."
  (loop for (name value) on (cddr (member :tr (snapshot-pointers after))) by #'cddr
        append (phrase-if (and value (not (equal value (pointer name before))))
                          "~A is now ~A" name value)))

(declaim (ftype (function (list) list) output-phrases))
(defun output-phrases (after)
  (let ((outputs (operands-of '(:x-out :y-out) after)))
    (and outputs (not (flag-p :failed after)) (not (flag-p :threw after))
         (phrase-if t "~A now hold~:[s~;~] ~:[~A~;it~]"
                    (listed (loop for output in outputs collect (operand-label output after)))
                    (rest outputs) (flag-p :opens after)
                    (brief (operand-word (first outputs) after))))))

(declaim (ftype (function (list list t) list) frame-phrases))
(defun frame-phrases (old new detailed)
  (let ((alternative (field-value (field-named "alt" (frame-fields new))))
        (fields (and old (changed-fields (frame-fields old) (frame-fields new)))))
    (cond ((null old)
           (phrase-if t "~:[an~;a~] ~A is pushed at stack ~D~@[ with ~A as its alternative~]"
                      alternative (frame-noun new) (frame-address new)
                      (and detailed (point-line alternative) (point-text alternative))))
          ((field-named "alt" fields)
           (phrase-if detailed "the choice point's alternative is now ~A" (point-text alternative)))
          (t (phrase-if (field-named "cut" fields)
                        "the environment notes where a cut goes back to")))))

(defun stack-phrases (before after)
  "The environments of built-ins and of the library are passed over."
  (let ((left (frame-at (pointer :e before) after)))
    (flet ((told-p (frame)
             (case (frame-kind frame)
               ((:choice :exception) t)
               (:environment (not (flag-p :busy after))))))
      (few (append (loop for frame in (gone-frames before after)
                         append (phrase-if (told-p frame) "the ~A at stack ~D is popped"
                                           (frame-noun frame) (frame-address frame)))
                   (and (told-p left) (alone-p after)
                        (phrase-if (< (or (pointer :e after) -1) (frame-address left))
                                   "E leaves the ~A at stack ~D, which a choice point still needs"
                                   (frame-noun left) (frame-address left)))
                   (loop for (old . new) in (changed-frames before after)
                         when (told-p new) append (frame-phrases old new (alone-p after))))
           "~D more frames change"))))

(declaim (ftype (function (point point) t) successor-p))
(defun successor-p (next point)
  (and (eq (point-listing next) (point-listing point))
       (= (point-index next) (1+ (point-index point)))))

(defun control-phrases (before after)
  (let ((next (pointer :p after))
        (continuation (pointer :cp after))
        (entered (and (alone-p after) (snapshot-procedure after))))
    (append
     (and entered (flag-p :calls after) (point-line continuation)
          (phrase-if t "CP is set to ~A" (point-text continuation)))
     (cond ((and (null next) (or (flag-p :calls after) (flag-p :leaves after))
                 (snapshot-wake after) (equal (snapshot-wake before) (snapshot-wake after)))
            '("the wake list runs first"))
           (entered (phrase-if t "control goes to ~A" entered))
           ((null next)
            (phrase-if (and (flag-p :leaves after) (alone-p after) (null continuation))
                       "control returns to the top level"))
           ((not (point-line next))
            (phrase-if t "~:[control goes to the machine's own instruction ~A~;it succeeds~]"
                       (flag-p :busy after) (point-text next)))
           ((or (flag-p :ends after) (not (successor-p next (event-point (snapshot-event after)))))
            (phrase-if t "control ~:[goes~;returns~] to ~A" (eq next continuation)
                       (point-text next)))
           (t (phrase-if (flag-p :busy after) "it succeeds"))))))

(defun consequences (before after)
  "All but where control goes."
  (cond ((null before) '())
        ((/= (snapshot-collections before) (snapshot-collections after))
         '("the collector compacts the heap, whose variables lose their names"))
        (t (append (built-phrases before after) (slot-phrases before after) (output-phrases after)
                   (variable-phrases before after) (record-phrases before after)
                   (flag-phrases before after) (stack-phrases before after)
                   (trimming-phrases before after)))))
