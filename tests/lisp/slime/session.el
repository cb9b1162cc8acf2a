;;; A session of SLIME with `fido --swank', for tests/lisp/slime.t. It prints a line a finding.  -*- lexical-binding: t -*-

(require 'slime)
(slime-setup '(slime-repl slime-autodoc))

(defun await (test)
  (while (not (funcall test))
    (accept-process-output nil 0.02)))

(defun say (name value)
  (princ (format "%s: %s\n" name value)))

(defun lisp-value (text)
  (cadr (slime-eval `(swank:eval-and-grab-output ,text) "FIDO-USER")))

(defun definition-text (name)
  "The line that M-. would show."
  (let ((location (cadr (car (slime-eval `(swank:find-definitions-for-emacs ,name) "FIDO-USER")))))
    (save-current-buffer
      (slime-goto-source-location location)
      (buffer-substring-no-properties (point) (line-end-position)))))

(defun debugger-text (form)
  "Evaluates a form that enters the debugger, and leaves that open."
  (slime-eval-async `(swank:eval-and-grab-output ,form)
    (lambda (result) (say "resumed" (cadr result)))
    "FIDO-USER")
  (await #'sldb-get-default-buffer)
  (with-current-buffer (sldb-get-default-buffer) (car sldb-condition)))

(defun leave-debugger (command)
  (with-current-buffer (sldb-get-default-buffer) (funcall command))
  (await (lambda () (not (or (sldb-get-default-buffer) (slime-rex-continuations))))))

(let ((connected nil))
  (add-hook 'slime-connected-hook (lambda () (setq connected t)) t)
  (slime-connect "127.0.0.1" (string-to-number (getenv "PORT")))
  (await (lambda () connected)))

(say "query" (lisp-value "(solutions '(likes ?x pie) :symbols t)"))
(say "output" (car (slime-eval '(swank:eval-and-grab-output "(solution \"write(hello)\")") "FIDO-USER")))
(with-current-buffer (slime-output-buffer)
  (insert "(solution \"X is 6 * 7, write(typed)\")")
  (slime-repl-return)
  (await (lambda () (string-match "42" (buffer-string))))
  (say "repl" (string-replace "\n" " " (buffer-substring-no-properties (point-min) (point-max)))))

(dolist (name '("solutions" "defconstraint" "plot"))
  (say "arguments" (slime-eval `(swank:operator-arglist ,name "FIDO-USER"))))
(dolist (name '("solutions" "*machine*" "likes" "price" "helper"))
  (say "definition" (definition-text name)))

(say "debugger" (debugger-text "(solution \"throw(oops)\")"))
(say "meanwhile" (lisp-value "(solution \"X = 1\")"))
(leave-debugger #'sldb-quit)

(say "passed" (debugger-text "(let ((*pass-conditions* t)) (solution \"price(P)\"))"))
(leave-debugger (lambda () (sldb-invoke-restart 0)))

(slime-eval-async '(swank:eval-and-grab-output "(solution \"write(looping), nl, started, repeat, fail\")")
  nil "FIDO-USER")
(await (lambda () (equal (lisp-value "*started*") "T")))
(slime-dispatch-event '(:emacs-interrupt t))
(await #'sldb-get-default-buffer)
(leave-debugger #'sldb-quit)
(say "after an interrupt" (lisp-value "(solution \"X = 2\")"))

(slime-eval-async '(fido:quit 3))
(await (lambda () (not (slime-connected-p))))
