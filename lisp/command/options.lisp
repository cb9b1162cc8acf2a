;;;; The options that run goals and set up the machine, in the order of --help.

(in-package #:fido)

(declaim (ftype (function (string string list) (real (0))) parse-quantity))
(defun parse-quantity (option text units)
  "A positive decimal number. UNITS is an alist from the letters that may follow it to factors."
  (let* ((unit (and (plusp (length text))
                    (assoc (char text (1- (length text))) units :test #'char-equal)))
         (number (parse-decimal (subseq text 0 (- (length text) (if unit 1 0))))))
    (if (and number (plusp number))
        (* number (if unit (cdr unit) 1))
        (usage-error "~A needs a positive number~@[, which may end in ~{~A~^, ~}~]: not ~S"
                     option (mapcar #'car units) text))))

(declaim (ftype (function (string string integer integer) integer) parse-count))
(defun parse-count (option text least most)
  (let ((count (and (plusp (length text)) (every #'digit-char-p text) (parse-integer text))))
    (if (and count (<= least count most))
        count
        (usage-error "~A needs a whole number from ~D to ~D: not ~S" option least most text))))

(defoption ("-g" "GOAL") :action (goal)
  "Run the goal once, print nothing else, and exit"
  (call-wrapped goal (lambda () (ask :$run_goal goal))))

(declaim (type (or (eql :inf) unsigned-byte) *answer-limit*))
(defvar *answer-limit* :inf)

(defoption ("-q" "QUERY") :action (query)
  "Print every answer, and exit"
  (call-wrapped query (lambda () (ask :$run_query query *answer-limit*))))

(defoption ("-e" "FORM") :action (text)
  "Evaluate a Lisp form, and exit"
  (if (zerop (load-lisp-text :-e text)) 0 2))

(defoption ("--passes" "NAME/ARITY") :action (procedure)
  "Show a procedure after each compiler pass, and exit"
  (passes procedure)
  0)

(defoption ("--limit" "N") :setting (text)
  "Let -q stop after N answers"
  (setf *answer-limit* (parse-count "--limit" text 1 (expt 10 18))))

(defoption ("--json") :setting ()
  "Let -q print each answer as a line of JSON"
  (tell :set_prolog_flag :answer_format :json))

(defoption ("--why") :setting ()
  "If a goal fails, show constraints that cannot hold together"
  (tell :set_prolog_flag :explain_failure :true))

(defoption ("--stats") :around (text run)
  "Count instructions, fails, wakes and more, on standard error"
  (declare (ignore text))
  (call-counting run (lambda (counts) (format *error-output* "~&~{~(~A~): ~D~%~}" counts))))

(defoption ("--engine" "NAME") :setting (text)
  "optimized, busy (chapter 6's), or textbook (Ait-Kaci's)"
  (unless (member text '("optimized" "busy" "textbook") :test #'string=)
    (usage-error "--engine needs optimized, busy or textbook: not ~S" text))
  (tell :set_prolog_flag :engine (atom-named text)))

(defoption ("--time-limit" "SECONDS") :setting (text)
  "Stop a goal after this time, with the best answer so far"
  (let ((seconds (parse-quantity "--time-limit" text '())))
    (tell :set_prolog_flag :time_limit (if (integerp seconds) seconds (float seconds 1d0)))))

(defoption ("--stack-limit" "SIZE") :setting (text)
  "Let heap, stack and trail each take SIZE bytes, as in 64m or 4g"
  (tell :set_prolog_flag :stack_limit
        (round (parse-quantity "--stack-limit" text
                               '((#\k . 1024) (#\m . 1048576) (#\g . 1073741824))))))
