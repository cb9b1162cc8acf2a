;;;; Symbols and opaque objects as atoms.

(in-package #:fido)

(declaim (type list *fd-relations*))
(defparameter *fd-relations*
  '(("FD=" . :|#=|) ("FD/=" . :|#\\=|) ("FD<" . :|#<|) ("FD<=" . :|#=<|) ("FD>" . :|#>|)
    ("FD>=" . :|#>=|))
  "Names for the relations of library(clpfd), whose own the Lisp reader would take for macros.")

(declaim (ftype (function (symbol) keyword) symbol-atom spell))
(defun symbol-atom (symbol)
  "A keyword is the atom itself. In any other symbol, a hyphen within a word is an underscore."
  (let ((name (symbol-name symbol)))
    (cond ((keywordp symbol) symbol)
          ((get symbol 'symbol-atom))
          (t (setf (get symbol 'symbol-atom)
                   (cond ((cdr (assoc name *fd-relations* :test #'string=)))
                         ((and (plusp (length name)) (alpha-char-p (char name 0)))
                          (intern (substitute #\_ #\- name) :keyword))
                         (t (intern name :keyword))))))))

(declaim (type (or boolean hash-table) *spellings*))
(defvar *spellings* nil
  "True while s-expressions are loaded or run. A hash table then collects their symbols, by atom.")

(defun spell (symbol)
  (let ((atom (symbol-atom symbol)))
    (when (and (hash-table-p *spellings*) (not (keywordp symbol)))
      (setf (gethash atom *spellings*) symbol))
    atom))

(declaim (ftype (function (symbol) string) symbol-text))
(defun symbol-text (symbol)
  "The name of the atom for a symbol that crosses as data. Among Prolog text it keeps its hyphens,
unless the program's s-expressions have it."
  (atom-text (if (or *spellings*
                     (eq symbol (gethash (symbol-atom symbol) (machine-symbols *machine*))))
                 (spell symbol)
                 symbol)))

(declaim (ftype (function (symbol) (or null string)) known-symbol-text))
(defun known-symbol-text (symbol)
  "The same if that takes no interning, so that the bridge may call it straight from the machine."
  (and (get symbol 'symbol-atom) (symbol-text symbol)))

(declaim (ftype (function (t) boolean) variable-symbol-p))
(defun variable-symbol-p (expression)
  (and (symbolp expression)
       (not (keywordp expression))
       (eql (position #\? (symbol-name expression)) 0)))

(declaim (ftype (function (keyword package) symbol) own-symbol))
(defun own-symbol (atom package)
  "The symbol that the query or the program wrote for an atom, or else the one of the package that
means it. An atom that no plain symbol means stays a keyword."
  (or (and (hash-table-p *spellings*) (gethash atom *spellings*))
      (gethash atom (machine-symbols *machine*))
      (let* ((name (substitute #\- #\_ (symbol-name atom)))
             (symbol (cond ((or (string= name "") (some #'lower-case-p name)) nil)
                           ((alpha-char-p (char name 0)) (ignore-errors (intern name package)))
                           (t (find-symbol name package)))))
        (if (and symbol (eq (symbol-atom symbol) atom) (not (variable-symbol-p symbol)))
            symbol
            atom))))

(defstruct (wrapper (:constructor wrap (object)) (:copier nil))
  (object nil :type t :read-only t))

(declaim (ftype (function (t) t) opaque unwrapped))
(defun opaque (object)
  "Makes a list, a string or anything else that would become a term cross as an opaque constant, as
a structure or a function does. What comes back is the object itself."
  (wrap object))

(defun unwrapped (object)
  (if (wrapper-p object) (wrapper-object object) object))

(declaim (ftype (function () hash-table) current-objects))
(defun current-objects ()
  (machine-objects *machine*))

(declaim (type cons *objects-named*))
(defvar *objects-named* (list 0))

(declaim (ftype (function (t) string) new-object-name))
(defun new-object-name (object)
  "The zeros keep objects of one type in the order in which they first crossed."
  (format nil "#<~(~A~) ~9,'0D>" (symbol-name (class-name (class-of object)))
          (1+ (mp:atomic-incf (car *objects-named*)))))
