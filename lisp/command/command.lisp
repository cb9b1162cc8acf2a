;;;; The command line: how options are defined and parsed, and the order in which things happen.

(in-package #:fido)

(defstruct (option (:copier nil))
  (name "" :type string)
  (placeholder nil :type (or null string))
  (role :setting :type (member :setting :action :around))
  (help "" :type string)
  (function #'identity :type function))

(declaim (type list *options* *files* *actions* *final-checks*))
(defvar *options* '())
(defvar *files* '() "The files to load, last first.")
(defvar *actions* '() "Functions that return an exit status, last first.")
(defvar *final-checks* '() "Functions to call once all actions have succeeded.")

(defmacro defoption ((name &optional placeholder) role parameters help &body body)
  "Defines an option, which takes a value if it has a placeholder. PARAMETERS start with that value.
  :SETTING  The body runs as the option is read, before any file is loaded.
  :ACTION   It runs after the files have loaded, instead of the listener, and returns a status.
  :AROUND   It runs for each goal and query. It gets two more parameters: the text, and a function
            that runs it, whose result the body must return."
  `(setf *options*
         (append (remove ,name *options* :key #'option-name :test #'string=)
                 (list (make-option :name ,name :placeholder ,placeholder :role ,role :help ,help
                                    :function (lambda ,parameters ,@body))))))

(declaim (ftype (function (string &rest t) nil) usage-error))
(defun usage-error (control &rest arguments)
  (format *error-output* "fido: ~?~%Try fido --help.~%" control arguments)
  (error 'halted :status 2))

(declaim (ftype (function (option list) t) take-option))
(defun take-option (option values)
  (flet ((run (&rest more) (apply (option-function option) (append values more))))
    (ecase (option-role option)
      (:setting (run))
      (:action (push #'run *actions*))
      (:around (setf *wrappers* (append *wrappers* (list #'run)))))))

(declaim (ftype (function (string) (or null option)) find-option))
(defun find-option (name)
  (find name *options* :key #'option-name :test #'string=))

(declaim (ftype (function (string list) list) parse-option))
(defun parse-option (word words)
  "Takes an option, with its value after = or as the next word. Returns the words that are left."
  (let* ((equals (and (starts-with "--" word) (position #\= word)))
         (name (subseq word 0 equals))
         (option (or (find-option name) (usage-error "there is no option ~A" name)))
         (placeholder (option-placeholder option)))
    (take-option option
                 (cond ((and equals placeholder) (list (subseq word (1+ equals))))
                       (equals (usage-error "~A takes no value" name))
                       ((not placeholder) '())
                       (words (list (pop words)))
                       (t (usage-error "~A needs a value: ~A ~A" name name placeholder))))
    words))

(declaim (ftype (function (list) list) parse-command))
(defun parse-command (words)
  "Takes the options and the files, and returns the program's own arguments."
  (loop for word = (pop words)
        until (or (null word) (string= word "--"))
        do (if (starts-with "-" word)
               (setf words (parse-option word words))
               (push word *files*)))
  words)

(declaim (ftype (function () list) arguments))
(defun arguments ()
  "The words after -- on the command line, as strings."
  (mapcar #'atom-text (ask :current_prolog_flag :argv)))

(declaim (ftype (function () fixnum) run-actions))
(defun run-actions ()
  "Runs the actions until one does not succeed, and then the goals of initialization/2."
  (or (loop for action in (reverse *actions*)
            for status = (funcall action)
            unless (eql status 0) return status)
      (progn (when (tell :$main_goal (make-var))
               (call-wrapped "main" (lambda () (ask :$run_goal nil))))
             (when *actions*
               (mapc #'funcall *final-checks*))
             0)))

(declaim (ftype (function (list) fixnum) run-command))
(defun run-command (words)
  (tell :set_prolog_flag :argv (mapcar #'atom-named (parse-command words)))
  (let ((status (if (zerop (ask :$consult_files (mapcar #'atom-named (reverse *files*))))
                    (run-actions)
                    2)))
    (if (and (null *actions*) (or (zerop status) (%terminal-p)))
        (progn (%start-listening) (listener))
        status)))
