;;;; What only the textbook engine has to show: argument registers, variables on the stack, and
;;;; trimming.

(in-package #:fido.views)

(declaim (ftype (function (list) (or null line)) book-line))
(defun book-line (snapshot)
  "The instruction that the step is shown at, if that runs by the book."
  (let ((line (point-line (shown-point snapshot))))
    (and line (line-arguments line) line)))

(declaim (ftype (function (list) fixnum) argument-count))
(defun argument-count (snapshot)
  (if (book-line snapshot) (line-arguments (book-line snapshot)) 0))

(declaim (ftype (function (list) list) name-registers))
(defun name-registers (snapshot)
  "Changes a snapshot as the machine gives it, so that it knows its argument registers."
  (loop with count = (and snapshot (argument-count snapshot))
        for register in (snapshot-registers snapshot)
        while (<= (field-label register) count)
        do (nconc register (list t)))
  snapshot)

(declaim (ftype (function (list) t) sets-p))
(defun sets-p (snapshot)
  "Whether the step's instruction is one of the set instructions, which have no mode."
  (eql (search "set_" (point-name (event-point (snapshot-event snapshot)))) 0))

(declaim (type list *book-effects*))
(defparameter *book-effects*
  '(("put_variable Y" . "Makes the slot a new unbound variable, and points the register to it.")
    ("put_unsafe_value" . "Copies the slot to the register, unless it stands for an unbound variable
of this environment. That is first bound to a new one on the heap.")
    ("unify_local_value" . "As unify_value, but in write mode an unbound variable of the stack is
bound to a new one on the heap.")
    ("set_variable" . "Adds a new variable to the structure, and to the register or slot.")
    ("set_value" . "Adds what the register or slot holds to the structure.")
    ("set_local_value" . "As set_value, but an unbound variable of the stack is bound to a new one
on the heap.")
    ("set_constant" . "Adds the constant to the structure.")
    ("set_void" . "Adds this many new variables to the structure.")
    ("put_structure" . "Starts a structure on the heap, and puts it in the register.")
    ("put_list" . "Starts a list cell on the heap, and puts it in the register.")
    ("allocate" . "Pushes an environment, with a slot for each permanent variable.")
    ("call" . "Trims the environment to this many slots, sets CP to the next instruction, and goes
to the procedure.")
    ("try_me_else" . "Pushes a choice point that saves the arguments, and whose alternative is the
label.")
    ("switch_on_constant" . "Goes to the table's label for the constant in A1, or else fails.")
    ("switch_on_structure" . "Goes to the table's label for the functor of A1, or else fails."))
  "By the start of its text, what an instruction does where its definition says otherwise.")

(declaim (ftype (function (list) text) effect-text))
(defun effect-text (snapshot)
  (let* ((event (snapshot-event snapshot))
         (line (point-line (event-point event)))
         (own (and (event-effect event) line (line-arguments line)
                   (find-if (lambda (start) (eql (search start (line-text line)) 0)) *book-effects*
                            :key #'car))))
    (if own (substitute #\Space #\Newline (cdr own)) (event-effect event))))

(declaim (ftype (function (list) list) slot-fields))
(defun slot-fields (frame)
  "A list of ((frame . number) . field)."
  (loop for field in (and (eq (frame-kind frame) :environment) (frame-fields frame))
        when (char= (char (field-label field) 0) #\Y)
          collect (cons (cons (frame-address frame) (parse-integer (field-label field) :start 1))
                        field)))

(declaim (ftype (function (list list list list) list) slot-phrase))
(defun slot-phrase (slot old new before)
  "What became of a slot, if it is or was a variable."
  (flet ((open-p (word) (equal (word-slot word) slot)))
    (cond ((and (open-p new) (not (open-p old)))
           (phrase-if t (if old "~A in ~A is unbound again" "a new variable ~A is made in ~A")
                      (word-text new) (slot-text slot)))
          ((or (null new) (open-p new) (not (open-p old))) '())
          ((and (word-variable new) (>= (word-variable new) (pointer :h before)))
           (phrase-if t "~A is bound to it" (slot-text slot)))
          (t (phrase-if t "~A is bound to ~A" (word-text old) (brief new))))))

(declaim (ftype (function (list list) list) slot-phrases trimming-phrases))
(defun slot-phrases (before after)
  (append (few (loop for (old . new) in (and (pointer :mode after) (changed-frames before after))
                     append (loop with fields = (slot-fields old)
                                  for (slot . field) in (and old (slot-fields new))
                                  append (slot-phrase slot
                                                      (field-value (cdr (assoc slot fields
                                                                               :test #'equal)))
                                                      (field-value field) before)))
               "~D more slots change")
          (phrase-if (some #'entry-slot (member (pointer :tr before) (snapshot-trail after)
                                                :key #'entry-number))
                     "that is trailed, since the slot is older than the last choice point")))

(defun trimming-phrases (before after)
  (let* ((old (frame-at (pointer :e before) before))
         (slots (slot-fields old))
         (kept (and (book-line after) (flag-p :calls after) (not (flag-p :threw after))
                    (cdr (assoc :number (event-operands (snapshot-event after))))))
         (lost (and kept (loop for (nil . field) in (nthcdr kept slots)
                               collect (field-label field)))))
    (append (if (< (or (pointer :b before) -1) (or (frame-address old) 0))
                (phrase-if lost "~A ~:[is~;are~] trimmed away" (listed lost) (rest lost))
                (phrase-if lost "a choice point keeps ~A from being trimmed away" (listed lost)))
            (phrase-if (and (book-line after) (alone-p after)
                            (< (pointer :tr after) (pointer :tr before)))
                       "the trail is tidied"))))
