;;;; The text of the clauses that are stepped through, read again from where they were loaded.

(in-package #:fido)

(declaim (ftype (function (string) string) untabbed))
(defun untabbed (line)
  (with-output-to-string (out)
    (loop with column = 0
          for char across (string-right-trim '(#\Return #\Space #\Tab) line)
          do (loop do (write-char (if (char= char #\Tab) #\Space char) out)
                      (incf column)
                   while (and (char= char #\Tab) (plusp (mod column 8)))))))

(declaim (ftype (function (string) list) text-lines))
(defun text-lines (text)
  (with-input-from-string (in text)
    (loop for line = (read-line in nil) while line collect (untabbed line))))

(declaim (ftype (function (list fixnum) (values string list)) clause-text))
(defun clause-text (lines column)
  "The clause that starts at a column of the first line, and the lines that it takes."
  (loop for count = 8 then (* count 4)
        for some = (loop for line in lines repeat count collect line)
        for whole = (format nil "~{~A~%~}" some)
        for text = (subseq whole (min (length whole) (max 0 (1- column))))
        for end = (query-end text)
        until (or end (< (length some) count))
        finally (return (values (subseq text 0 end)
                                (subseq some 0 (min (length some)
                                                    (1+ (count #\Newline text :end end))))))))

(declaim (ftype (function (string fixnum) t) word-char-at))
(defun word-char-at (text index)
  "What kind of token the character there would be part of, or NIL."
  (let ((char (and (< -1 index (length text)) (char text index))))
    (cond ((null char) nil)
          ((or (alphanumericp char) (char= char #\_)) :name)
          ((find char "+-*/\\^<>=~:?@#&$") :symbol)
          ((char= char #\!) :cut))))

(declaim (ftype (function (string string) list) token-lines))
(defun token-lines (token text)
  "For each time that a token stands in a clause's body, how many lines come before it."
  (loop with index = (or (search ":-" text) (search "-->" text) (length text))
        with kind = (word-char-at token 0)
        while (and kind index (< -1 index (length text)))
        when (and (eql (mismatch token text :start2 index) (length token))
                  (not (eq (word-char-at text (1- index)) kind))
                  (not (eq (word-char-at text (+ index (length token))) kind)))
          collect (count #\Newline text :end index)
        do (setf index (case (char text index)
                         (#\% (position #\Newline text :start index))
                         (#\" (quotation-end text index))
                         (t (1+ index))))))

(declaim (ftype (function (list string) list) goal-offsets))
(defun goal-offsets (names text)
  "For the names that a clause's code calls, in order, how many lines come before each goal. That is
known if the text has a name as often as the code has, or has it all on one line."
  (let ((left (loop for name in (remove-duplicates names :test #'string=)
                    for lines = (token-lines name text)
                    for calls = (count name names :test #'string=)
                    collect (cons name (cond ((= (length lines) calls) lines)
                                             ((eql (first lines) (first (last lines)))
                                              (make-list calls :initial-element (first lines))))))))
    (loop for name in names collect (pop (cdr (assoc name left :test #'string=))))))

(declaim (ftype (function (t) (or null string)) inlined-name))
(defun inlined-name (instruction)
  "How the source spells the built-in that an instruction does the work of."
  (destructuring-bind (&optional first second &rest more) (fido.terms:term-arguments instruction)
    (declare (ignore more))
    (case (fido.terms:term-name instruction)
      (:less "<") (:less_or_equal "=<") (:greater ">") (:greater_or_equal ">=") (:equal "=:=")
      (:unequal "=\\=") (:identical "==") (:not_identical "\\==") (:evaluate "is")
      (:add "+") (:subtract "-") (:multiply "*") (:divide "//") (:modulo "mod")
      (:add_constant (if (minusp second) "-" "+"))
      ((:apply_unary :apply_binary) (atom-text (second first)))
      (:test_type (atom-text first))
      ((:neck_cut :cut :cut_perm) "!")
      ((:arg :functor :compare :fail) (atom-text (fido.terms:term-name instruction))))))

(declaim (ftype (function (list list string) list) nearest-offsets))
(defun nearest-offsets (instructions goals text)
  "For each instruction of a clause, how many lines come before the part that it most likely belongs
to. GOALS has that for the calls, where it is known. The head is matched first, and any other
instruction works towards the next goal."
  (let* ((names (mapcar #'inlined-name instructions))
         (inlined (goal-offsets (remove nil names) text))
         (known (loop for name in names for goal in goals collect (if name (pop inlined) goal))))
    (loop with in-head = t and last = 0
          for instruction in instructions
          for rest on known
          do (when (or (first rest)
                       (starts-with "put_" (atom-text (fido.terms:term-name instruction))))
               (setf in-head nil))
          collect (if in-head 0 (setf last (or (find-if #'identity rest) last))))))
