;;;; The stepper's commands, and its prompt.

(in-package #:fido)

(defstruct (command (:copier nil) (:predicate nil))
  (name "" :type string)
  (usage "" :type string)
  (help "" :type string)
  (most 0 :type fixnum)                 ; arguments
  (function #'identity :type function))

(declaim (type list *commands*))
(defvar *commands* '()
  "In the order of the help. A word stands for the first one whose name it starts.")

(declaim (type list *moves*))
(defparameter *moves*
  '("step" "back" "next" "fail" "wake" "answer" "rule" "pivot" "continue" "conflict")
  "The commands that an empty line repeats.")

(defmacro defcommand ((name &optional (usage "")) (&rest parameters) help &body body)
  "The parameters are optional words. The body returns :RUN if the machine must go on."
  `(setf *commands*
         (append (remove ,name *commands* :key #'command-name :test #'string=)
                 (list (make-command :name ,name :usage ,usage :help ,help
                                     :most ,(length parameters)
                                     :function (lambda (&optional ,@parameters) ,@body))))))

(declaim (ftype (function (string &rest t) null) say))
(defun say (control &rest arguments)
  (format t "~&~{~A~%~}" (fido.views:wrapped (format nil "~?" control arguments))))

(declaim (ftype (function () fixnum) current-step))
(defun current-step ()
  (%step-number))

(declaim (ftype (function (t) null) show-step))
(defun show-step (reason)
  (let ((after (snapshot)))
    (typecase reason
      (string (say "The watched variable ~A has changed." reason))
      ((eql :breakpoint) (say "Breakpoint."))
      ((eql :interrupt) (say "Interrupted.")))
    (setf (session-shown *session*) (current-step))
    (format t "~&~{~A~%~}" (fido.views:step-lines (snapshot-before after) after))))

(declaim (ftype (function (fixnum) null) say-unrecorded))
(defun say-unrecorded (number)
  (say "Step ~D was not recorded, since the machine held too much." number))

(declaim (ftype (function () null) show-end))
(defun show-end ()
  (unless (eql (session-shown *session*) (current-step)) (show-step nil))
  (when (< (current-step) (%step-number t)) (say-unrecorded (%step-number t)))
  (say "The run is over. You can still go back, show, or quit."))

(declaim (ftype (function ((or keyword integer)) (member nil :run)) advance))
(defun advance (aim)
  (let ((reason (%advance aim)))
    (when (and (integerp aim) (> (current-step) aim)) (say-unrecorded aim))
    (cond (reason (show-step reason))
          ((session-ended-p *session*) (show-end))
          (t :run))))

(declaim (ftype (function (t integer) (or null fixnum)) whole-number))
(defun whole-number (word default)
  (cond ((null word) default)
        ((and (every #'digit-char-p word) (< 0 (length word) 16)) (parse-integer word))
        (t (error "~A is not a whole number of up to 15 digits." word))))

(declaim (ftype (function (integer) t) go-to-step))
(defun go-to-step (number)
  (cond ((> number (current-step)) (advance number))
        (t (%go-back number)
           (cond ((> (current-step) number)
                  (say "~:[The history goes no further back~;This is the start~]."
                       (zerop (current-step))))
                 ((< (current-step) number) (say-unrecorded number)))
           (show-step nil))))

(defcommand ("step" "[N]") (count) "Take one step, or N"
  (go-to-step (+ (current-step) (whole-number count 1))))

(defcommand ("back" "[N]") (count) "Go one step back, or N"
  (go-to-step (- (current-step) (whole-number count 1))))

(defcommand ("next") () "Step on; after a call, to where it returns"
  (advance :next))

(defcommand ("fail") () "Run to the next fail" (advance :fail))
(defcommand ("wake") () "Run to the next wake" (advance :wake))
(defcommand ("answer") () "Run to the next answer" (advance :answer))
(defcommand ("rule") () "Run to the next CHR rule that fires" (advance :rule))

(defcommand ("pivot") () "Run to the next pivot of the simplex" (advance :pivot))

(defcommand ("continue") () "Run to a breakpoint, a watched change or the end"
  (advance :end))

(defcommand ("conflict") () "Run to the next fail of a constraint" (advance :conflict))

(defcommand ("goto" "N") (number) "Go to step N, back or forth"
  (go-to-step (whole-number (or number (error "Say which step, as in goto 12.")) 0)))

(declaim (ftype (function () null) set-stops))
(defun set-stops ()
  (%set-stops (session-breakpoints *session*) (session-watches *session*)
              (session-library-p *session*)))

(declaim (ftype (function (t list) list) with-stop))
(defun with-stop (stop stops)
  (cond ((member stop stops :test #'equal) stops)
        ((>= (length stops) 32) (error "There are 32 already. Delete some first."))
        (t (append stops (list stop)))))

(declaim (ftype (function (string) cons) parse-procedure))
(defun parse-procedure (word)
  (let* ((slash (position #\/ word :from-end t))
         (arity (and slash (< 0 slash (1- (length word)))
                     (every #'digit-char-p (subseq word (1+ slash)))
                     (whole-number (subseq word (1+ slash)) 0)))
         (name (subseq word 0 (and arity slash)))
         (colon (and (alpha-char-p (char name 0)) (position #\: name))))
    (cons (string-trim "'" (subseq name (if colon (1+ colon) 0))) arity)))

(declaim (ftype (function () null) list-stops))
(defun list-stops ()
  (say "Breakpoints: ~:[none~;~:*~{~A~^, ~}~]. Watched: ~:[none~;~:*~{~A~^, ~}~]."
       (loop for (name . arity) in (session-breakpoints *session*)
             collect (format nil "~A~@[/~D~]" name arity))
       (session-watches *session*)))

(defcommand ("break" "NAME[/ARITY]") (word) "Stop at each call of a procedure"
  (when word
    (let ((procedure (parse-procedure word)))
      (unless (tell :$is_procedure (atom-named (car procedure)) (or (cdr procedure) (make-var)))
        (say "There is no procedure ~A yet." word))
      (setf (session-breakpoints *session*) (with-stop procedure (session-breakpoints *session*)))
      (set-stops)))
  (list-stops))

(defcommand ("watch" "VARIABLE") (name) "Stop when its value or its domain changes"
  (when name
    (unless (or (upper-case-p (char name 0)) (char= (char name 0) #\_))
      (error "~A is not the name of a variable." name))
    (unless (or (char= (char name 0) #\_)
                (member name (fido.views:snapshot-labels (snapshot)) :test #'string=))
      (say "No variable on the heap is called ~A yet." name))
    (setf (session-watches *session*) (with-stop name (session-watches *session*)))
    (set-stops))
  (list-stops))

(defcommand ("delete" "[NAME]") (word) "Remove a breakpoint or a watch, or all of them"
  (destructuring-bind (&optional name . arity) (and word (parse-procedure word))
    (setf (session-watches *session*)
          (and word (remove word (session-watches *session*) :test #'string=))
          (session-breakpoints *session*)
          (and word (remove-if (lambda (stop) (and (string= (car stop) name)
                                                   (member arity (list nil (cdr stop)))))
                               (session-breakpoints *session*)))))
  (set-stops)
  (list-stops))

(defcommand ("show" "[WHAT [FROM]]") (word from) "Show this step again, or a part of the machine"
  (let ((topic (and word (find word fido.views:*topics* :key #'first :test #'starts-with))))
    (cond (topic (format t "~&~{~A~%~}" (fido.views:topic-lines (first topic) (snapshot)
                                                                (and from (whole-number from 0)))))
          (word (error "There is no ~A to show. Try ~{~A~^, ~}." word
                       (mapcar #'first fido.views:*topics*)))
          (t (show-step nil)))))

(defcommand ("draw" "FILE") (file) "Draw this step's memory, as .pdf, .ps, .eps or .svg"
  (let ((after (snapshot)))
    (say "Step ~D is drawn in ~A." (current-step)
         (save-figure (snapshot-before after) after
                      (picture-file (or file (error "Say where, as in draw heap.svg.")))
                      *plot-settings*))))

(defcommand ("library" "[on|off]") (word) "Step into library code, or over it"
  (unless (member word '(nil "on" "off") :test #'equal) (error "Say library on, or library off."))
  (setf (session-library-p *session*)
        (if word (string= word "on") (not (session-library-p *session*))))
  (set-stops)
  (say "New steps go ~:[over~;into~] library code." (session-library-p *session*)))

(defcommand ("help") () "Print this help"
  (dolist (command *commands*)
    (format t "~&  ~A ~A~24T~A~%" (command-name command) (command-usage command)
            (command-help command)))
  (say "WHAT is ~{~A~#[~; or ~:;, ~]~}. The start of a word will do. Enter repeats the last move. ~
        In the code, => marks what has just run and P what runs next; * marks a new value in a ~
        register."
       (mapcar #'first fido.views:*topics*)))

(defcommand ("quit") () "Leave the stepper" (end-session))

(declaim (ftype (function (string) list) split-words))
(defun split-words (line)
  (remove "" (split line #\Space) :test #'string=))

(declaim (ftype (function (string) t) obey))
(defun obey (line)
  (let* ((words (or (split-words line) (split-words (session-last-command *session*))))
         (word (if (string= (first words) "?") "help" (first words)))
         (command (or (find word *commands* :key #'command-name :test #'starts-with)
                      (error "There is no command ~A. Try help." word)))
         (name (command-name command)))
    (when (> (length (rest words)) (command-most command))
      (error "Say ~A." (trim (format nil "~A ~A" name (command-usage command)))))
    (prog1 (apply (command-function command) (rest words))
      (when (member name *moves* :test #'string=)
        (setf (session-last-command *session*) (format nil "~{~A ~}" words))))))

(declaim (ftype (function (stream) t) process-input-p))
(defun process-input-p (stream)
  (typecase stream
    (synonym-stream (process-input-p (symbol-value (synonym-stream-symbol stream))))
    (two-way-stream (process-input-p (two-way-stream-input-stream stream)))
    (t (eq stream ext:+process-standard-input+))))

(declaim (ftype (function () string) read-command))
(defun read-command ()
  "The program fido reads its input itself, and any other is Lisp's. A script's commands are echoed,
so that its output reads like a session."
  (let* ((own (and *program-machine* (process-input-p *standard-input*)))
         (typed (if own *terminal* (interactive-stream-p *standard-input*)))
         (input (progn (format t "~&~:[~;step> ~]" (and typed (not own)))
                       (force-output)
                       (if own (read-input-line "step> ") (read-line *standard-input* nil))))
         (line (substitute #\Space #\Tab (trim (or input (end-session))))))
    (cond ((not typed) (format t "step>~:[ ~A~;~]~%" (string= line "") line))
          ((and own (string/= line "")) (%add-history line nil)))
    line))

(declaim (ftype (function (t) null) converse))
(defun converse (reason)
  "Shows why the machine has stopped, and obeys commands until one needs it to go on."
  (let ((*terminal* (%terminal-p))
        (fido.views:*colour* (%colour-p)))
    (if (eq reason :end) (show-end) (show-step reason))
    (when (and *terminal* (zerop (current-step)))
      (say "Enter takes a step, and help lists the commands."))
    (loop until (eq (handler-case (obey (read-command))
                      (ext:interactive-interrupt () (terpri))
                      ((or simple-error fido-error) (condition) (say "~A" condition)))
                    :run))))
