;;;; Indexing joins the clauses' code, so that a call tries only those that its first argument may
;;;; match, and makes no choice point if that is one.
;;;;
;;;;   app([], L, L).                  (switch_on_type L1 fail fail L4 fail L2 fail)
;;;;   app([H|T], L, [H|R]) :- ...     L1 (try_me_else L3 3) (get_nil 1) L2 ...
;;;;                                   L3 (trust_me_else_fail 3) L4 (get_list 1) ...

(in-package #:fido.compiler)

(defstruct (entry (:copier nil) (:predicate nil))
  "A clause, as indexing sees it."
  (clause nil :type (or null clause))
  (classes '() :type list)              ; what its first argument may be
  (key nil :type t)                     ; the constant or flat structure that this must match
  (commits-p nil :type boolean)         ; matching the key is enough to get to a cut
  (guard '() :type list)
  (start (make-label) :type label)
  (after-key nil :type (or null label)))

(declaim (type list *classes*))
(defparameter *classes* '(:variable :integer :atom :list :structure :nil :other)
  "What switch_on_type tells apart, in the order of its labels.")

(declaim (ftype (function (t) keyword) class-of-term))
(defun class-of-term (term)
  (cond ((eq term :[]) :nil)
        ((symbolp term) :atom)
        ((small-integer-p term) :integer)
        ((has-functor-p term :|.| 2) :list)
        ((consp term) :structure)
        (t :other)))

(declaim (ftype (function (keyword) list) classes-of-type))
(defun classes-of-type (type)
  (case type
    (:var '(:variable))
    (:nonvar (rest *classes*))
    (:atom '(:atom :nil))
    ((:integer :number) '(:integer :other))
    (:float '(:other))
    (:atomic '(:integer :atom :nil :other))
    (:compound '(:list :structure))
    (:callable '(:atom :nil :list :structure))
    (t *classes*)))

(declaim (ftype (function (t list) boolean) sure-match-p))
(defun sure-match-p (term parameters)
  "Whether the flat term matches whatever has its functor."
  (if (consp term)
      (loop for (argument . later) on (rest term)
            always (and (local-p argument) (not (member argument parameters))
                        (not (member argument later))))
      (cell-constant-p term)))

(declaim (ftype (function (clause) entry) clause-entry))
(defun clause-entry (clause)
  (destructuring-bind ((&optional operator detail subject term &rest more) &optional next &rest rest)
      (or (clause-goals clause) '(()))
    (declare (ignore more rest))
    (let* ((parameters (clause-parameters clause))
           (first-p (and parameters (eq subject (first parameters))))
           (key (and first-p (eq operator 'match) (not (local-p term)) (not (domain-p term))
                     (if (literal-p term) (literal-term term) term))))
      (make-entry :clause clause
                  :classes (cond (key (list :variable (class-of-term key)))
                                 ((and first-p (eq operator 'test)) (classes-of-type detail))
                                 (t *classes*))
                  :key (and (or (consp key) (cell-constant-p key)) key)
                  :commits-p (or (eq operator 'cut)
                                 (and key (eq (first next) 'cut) (sure-match-p term parameters)))
                  :guard (clause-guard clause key)
                  :after-key (and key (member (first (first (clause-code clause)))
                                              '(:get_constant :get_nil))
                                  (make-label))))))

(declaim (ftype (function (list keyword t) list) chain-links))
(defun chain-links (entries class key)
  "The (label . guard) of each entry that is worth trying, when X1 is of the class and has the key."
  (flet ((usable-p (operand)
           (cond ((atom operand) t)
                 ((eq (first operand) :argument) (consp key))
                 (t (or (/= (second operand) 1) (member class '(:integer :any)))))))
    (loop for entry in entries
          for guard = (entry-guard entry)
          unless (guard-excludes-p guard key)
            collect (cons (or (and key (entry-after-key entry)) (entry-start entry))
                          (and (every #'usable-p (rest guard)) guard))
          until (and (entry-commits-p entry) (or key (null (entry-key entry)))))))

(declaim (ftype (function (list) (values list list)) entries-by-key))
(defun entries-by-key (entries)
  "A list of (key . the entries that may match it), and the entries that have no key."
  (let ((table (and (some #'entry-key entries) (make-hash-table :test 'equal :size 16)))
        (groups '())
        (open '()))
    (dolist (entry entries)
      (let* ((key (entry-key entry))
             (name (if (consp key) (indicator key) key)))
        (cond ((null key) (push entry open)
                          (dolist (group groups) (push entry (cdr group))))
              ((gethash name table) (push entry (cdr (gethash name table))))
              (t (push (setf (gethash name table) (list* key entry open)) groups)))))
    (values (loop for (key . entries) in (nreverse groups) collect (cons key (reverse entries)))
            (reverse open))))

(declaim (ftype (function (list keyword function function) target) class-target))
(defun class-target (entries class chain add-code)
  "Where switch_on_type sends a class. CHAIN gives the target for some links and a key."
  (multiple-value-bind (groups open) (entries-by-key entries)
    (flet ((target (entries key) (funcall chain (chain-links entries class key) key)))
      (cond ((null groups) (target open nil))
            ((member class '(:list :nil)) (target (cdar groups) (caar groups)))
            ((null (rest entries)) (target entries nil))
            (t (let ((table (loop for (key . entries) in groups
                                  collect (cons (if (consp key) (indicator key) key)
                                                (target entries key))))
                     (label (make-label)))
                 (funcall add-code
                          `((:label ,label)
                            (,(if (eq class :structure) :switch_on_structure :switch_on_constant)
                             ,(length table) ,(coerce table 'vector) ,(target open nil))))
                 label))))))

(declaim (ftype (function (entry) list) entry-code))
(defun entry-code (entry)
  (let ((code (clause-code (entry-clause entry))))
    `((:label ,(entry-start entry))
      ,@(if (entry-after-key entry)
            `(,(first code) (:label ,(entry-after-key entry)) ,@(rest code))
            code))))

(declaim (ftype (function (list fixnum) list) alternatives-code))
(defun alternatives-code (alternatives arity)
  "Joins a list of (what comes before the choice instruction . what comes after it)."
  (loop for ((before . code) . more) on alternatives
        for first-p = t then nil
        for next = (and more (make-label))
        append before
        when (or more (not first-p)) collect (choice-instruction first-p next arity)
        append code
        when next collect `(:label ,next)))

(declaim (ftype (function (clause) list) clause-marker))
(defun clause-marker (clause)
  `((:clause ,(clause-number clause))))

(declaim (ftype (function (list fixnum) list) segment-code))
(defun segment-code (entries arity)
  "The switches and chains for some entries, and then their clauses. If a variable must try them
all, that chain is woven through the clauses."
  (let* ((switch-p (and (rest entries)
                        (notevery (lambda (entry) (eq (entry-classes entry) *classes*)) entries)))
         (general (chain-links (entries-of-class entries (if switch-p :variable :any))
                               (if switch-p :variable :any) nil))
         (woven (and (= (length general) (length entries))
                     (or (null (rest entries)) (notany #'cdr general))
                     (make-label)))
         (known (and woven (list (cons general woven))))
         (code '()))
    (labels ((add-code (instructions) (setf code (append instructions code)))
             (chain (links key)
               (or (and (null key) (cdr (assoc links known :test #'equal)))
                   (multiple-value-bind (target instructions) (chain-code links key arity)
                     (add-code instructions)
                     (unless key (push (cons links target) known))
                     target))))
      (let ((targets (and switch-p
                          (loop for class in (rest *classes*)
                                collect (class-target (entries-of-class entries class) class
                                                      #'chain #'add-code))))
            (target (chain general nil))
            (clauses (loop for entry in entries
                           collect (cons (clause-marker (entry-clause entry)) (entry-code entry)))))
        `(,@(cond (switch-p `((:switch_on_type ,target ,@targets)))
                  ((not (or woven code)) (if (label-p target) `((:jump ,target)) '((:fail)))))
          ,@code
          ,@(if woven
                `((:label ,woven) ,@(alternatives-code clauses arity))
                (loop for (marker . body) in clauses append marker append body)))))))

(declaim (ftype (function (list keyword) list) entries-of-class))
(defun entries-of-class (entries class)
  (loop for entry in entries
        when (or (eq class :any) (member class (entry-classes entry))) collect entry))

(declaim (ftype (function (list) list) segments))
(defun segments (entries)
  "Splits entries into runs that are indexed apart. Each key's chain repeats all the entries that
have no key, so to keep the code linear a run may not have many of both."
  (let ((segments (list '())) (keyed 0) (open 0))
    (dolist (entry entries (nreverse (mapcar #'reverse segments)))
      (when (and (> keyed 8) (> open 8))
        (push '() segments)
        (setf keyed 0 open 0))
      (if (entry-key entry) (incf keyed) (incf open))
      (push entry (first segments)))))

(declaim (ftype (function (list fixnum) list) index-clauses))
(defun index-clauses (clauses arity)
  "The code of the procedure."
  (let ((indexed (member-if-not #'clause-falls-through-p clauses)))
    (append (loop for clause in (ldiff clauses indexed)
                  append (clause-marker clause)
                  append (clause-code clause))
            (if indexed
                (alternatives-code (loop for segment in (segments (mapcar #'clause-entry indexed))
                                         collect (cons '() (segment-code segment arity)))
                                   arity)
                '((:fail))))))
