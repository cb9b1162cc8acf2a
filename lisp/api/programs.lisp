;;;; Loading programs: from files, from strings and from s-expressions.

(in-package #:fido)

(declaim (ftype (function ((or string pathname)) keyword) path-atom))
(defun path-atom (path)
  "A string is a file's name as the shell would take it: * and [ are no wildcards."
  (atom-named (if (pathnamep path) (pathname-text (merge-pathnames path)) path)))

(declaim (ftype (function (keyword unsigned-byte) (eql t)) check-loaded))
(defun check-loaded (source errors)
  (or (zerop errors)
      (raise-ball (vector :error (vector :load_errors source errors) (make-var)))))

(declaim (ftype (function (t) (eql t)) consult))
(defun consult (path)
  "Loads a file, whose extension tells its language, in place of what it defined before. Each error
is reported to *ERROR-OUTPUT* with its place, and then one FIDO-ERROR is signalled."
  (check-type path (or string pathname))
  (check-loaded (path-atom path) (ask :$consult (path-atom path))))

(declaim (ftype (function (t &key (:name t)) (eql t)) consult-string))
(defun consult-string (text &key name)
  "Loads FIDO text as CONSULT loads a file. It replaces the procedures that it defines, and with a
NAME, all that an earlier text of that name defined."
  (check-type text string)
  (check-type name (or null string))
  (let ((source (atom-named (or name "string"))))
    (check-loaded source (ask (if name :$consult_text :$consult_more) source text))))

(declaim (ftype (function (list) (eql t)) consult-terms))
(defun consult-terms (clauses)
  (check-loaded :string (ask :$consult_clauses clauses)))

(declaim (ftype (function (t) (eql t)) consult-clauses))
(defun consult-clauses (clauses)
  "Does what DEFCLAUSES does, for a list of clauses that a program has made."
  (check-type clauses list)
  (let* ((written (make-hash-table))
         (terms (let ((*spellings* written)) (clause-terms clauses))))
    (with-machine
      (let ((*spellings* (machine-symbols *machine*)))
        (maphash (lambda (atom symbol) (setf (gethash atom *spellings*) symbol)) written)
        (consult-terms terms)))))

(declaim (ftype (function (symbol list) t) placed-form))
(defun placed-form (definer names)
  "A form that tells an editor where these names are being defined, if that is known."
  (and ext:*source-location*
       `(dolist (name ',names)
          (ext:annotate name 'ext:location (list ',definer name)
                        ',(copy-tree ext:*source-location*)))))

(defmacro defclauses (&body clauses)
  "Defines procedures by clauses (HEAD GOAL...), in place of any earlier definition. A lambda in a
goal (LISP FUNCTION ARGUMENTS) closes over the variables around this form.

  (defclauses ((size () 0))
              ((size (? . ?rest) ?n) (size ?rest ?m) (is ?n (+ ?m 1))))"
  `(progn ,(placed-form 'defclauses
                        (remove-duplicates (loop for clause in clauses
                                                 when (typep clause '(cons (cons symbol)))
                                                   collect (caar clause))))
          (consult-clauses ,(closing-form clauses))))
