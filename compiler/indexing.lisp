;;;; Indexing joins the clauses' code, so that a call tries only those that its first argument may
;;;; match, and makes no choice point if that is one. If several are left, one more argument may
;;;; tell them apart.
;;;;
;;;;   app([], L, L).                  (switch_on_type L1 fail fail L4 fail L2 fail)
;;;;   app([H|T], L, [H|R]) :- ...     L1 (try_me_else L3 3) (get_nil 1) L2 ...
;;;;                                   L3 (trust_me_else_fail 3) L4 (get_list 1) ...

(in-package #:fido.compiler)

;;; Each key's chain repeats all the entries that have no key. So that the code stays linear, no
;;; switch is made over more than this many of both kinds.
(defconstant +max-mixed+ 8)

(defstruct (index (:constructor make-index (arity)) (:copier nil) (:predicate nil))
  "The switches and chains that have been made so far."
  (arity 0 :type fixnum)
  (code '() :type list)
  (chains '() :type list)               ; (links . target), for those that no key has led to
  (switches '() :type list))            ; likewise

(declaim (ftype (function (list index) label) add-switch))
(defun add-switch (instruction index)
  (let ((label (make-label)))
    (setf (index-code index) (list* `(:label ,label) instruction (index-code index)))
    label))

(declaim (ftype (function (list list index) target) chain-target))
(defun chain-target (links known index)
  (or (cdr (assoc links (index-chains index) :test #'equal))
      (multiple-value-bind (target code)
          (chain-code links (cdr (assoc 1 known)) (index-arity index))
        (setf (index-code index) (append code (index-code index)))
        (unless known (push (cons links target) (index-chains index)))
        target)))

(declaim (ftype (function (list fixnum) (values list list)) entries-by-key))
(defun entries-by-key (entries register)
  "A list of (key . the entries that may match it), and the entries that have no key."
  (let ((table (and (nthcdr +max-mixed+ entries) (make-hash-table :test 'equal)))
        (groups '())
        (open '()))
    (dolist (entry entries)
      (let* ((key (entry-key entry register))
             (group (cond ((null key) nil)
                          (table (gethash (key-name key) table))
                          (t (loop for group in groups
                                   when (same-key-p key (first group)) return group)))))
        (cond (group (push entry (rest group)))
              (key (push (list* key entry open) groups)
                   (when table (setf (gethash (key-name key) table) (first groups))))
              (t (push entry open)
                 (dolist (group groups) (push entry (rest group)))))))
    (values (loop for (key . entries) in (nreverse groups) collect (cons key (reverse entries)))
            (reverse open))))

(declaim (ftype (function (list t fixnum) (or null fixnum)) telling-register))
(defun telling-register (entries strict-p arity)
  "A register after the first that tells the entries apart, if there is one. One with two keys is
best. Unless STRICT-P, one will do where some have a key and others none; but not the last, which is
most often a result."
  (loop with fallback = nil
        for register from 2 to arity
        for keys = (loop for entry in entries when (entry-key entry register) collect it)
        for open = (- (length entries) (length keys))
        when (and keys (<= (min open (length keys)) +max-mixed+))
          do (cond ((loop for key in (rest keys) thereis (not (same-key-p key (first keys))))
                    (return register))
                   ((and (not strict-p) (not fallback) (plusp open) (< register arity))
                    (setf fallback register)))
        finally (return fallback)))

(declaim (ftype (function (list fixnum list target index) label) key-switch))
(defun key-switch (entries register known for-variable index)
  (flet ((target (entries known) (chain-target (chain-links entries :any known) known index)))
    (multiple-value-bind (groups open) (entries-by-key entries register)
      (let ((table (loop for (key . entries) in groups
                         collect (cons (key-name key)
                                       (target entries (acons register key known))))))
        (add-switch `(:switch_on_key ,(length table) ,register ,(coerce table 'vector)
                                     ,(target open known) ,for-variable)
                    index)))))

(declaim (ftype (function (list keyword list index) target) entries-target))
(defun entries-target (entries class known index)
  "Where to go to try the entries, when X1 is of the class. KNOWN holds its key, if it has one."
  (multiple-value-bind (links tried) (chain-links entries class known)
    (or (and (not known) (cdr (assoc links (index-switches index) :test #'equal)))
        (let ((chain (chain-target links known index))
              (register (and (rest links)
                             (telling-register tried
                                               (or (eq class :variable) (some #'second links))
                                               (index-arity index)))))
          (if register
              (let ((switch (key-switch tried register known chain index)))
                (unless known (push (cons links switch) (index-switches index)))
                switch)
              chain)))))

(declaim (ftype (function (list keyword index) target) class-target))
(defun class-target (entries class index)
  "Where switch_on_type sends a class."
  (multiple-value-bind (groups open) (entries-by-key entries 1)
    (flet ((target (entries key) (entries-target entries class (and key `((1 . ,key))) index)))
      (cond ((null groups) (target open nil))
            ((member class '(:list :nil)) (target (cdar groups) (caar groups)))
            ((null (rest entries)) (target entries nil))
            (t (let ((table (loop for (key . entries) in groups
                                  collect (cons (key-name key) (target entries key)))))
                 (add-switch `(,(if (eq class :structure) :switch_on_structure :switch_on_constant)
                               ,(length table) ,(coerce table 'vector) ,(target open nil))
                             index)))))))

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

(declaim (ftype (function (list keyword) list) entries-of-class))
(defun entries-of-class (entries class)
  (loop for entry in entries
        when (or (eq class :any) (member class (entry-classes entry))) collect entry))

(declaim (ftype (function (list keyword index) (or null label)) weave-chain))
(defun weave-chain (entries class index)
  "If the class must simply try all the entries, their chain is woven through the clauses' code, as
try_me_else and its kin. Returns the label that it will have."
  (let ((links (chain-links (entries-of-class entries class) class '())))
    (when (and (= (length links) (length entries))
               (or (null (rest links))
                   (loop for (nil guard . commitment) in links
                         never (or guard (and commitment (eq class :any))))))
      (cdar (push (cons links (make-label)) (index-chains index))))))

(declaim (ftype (function (list fixnum) list) segment-code))
(defun segment-code (entries arity)
  "The switches and chains for some entries, and then their clauses."
  (let* ((switch-p (and (rest entries)
                        (loop for entry in entries
                              thereis (not (eq (entry-classes entry) *classes*)))))
         (general (if switch-p :variable :any))
         (index (make-index arity))
         (woven (weave-chain entries general index))
         (targets (and switch-p
                       (loop for class in (rest *classes*)
                             collect (class-target (entries-of-class entries class) class index))))
         (target (entries-target (entries-of-class entries general) general '() index))
         (clauses (loop for entry in entries
                        collect (cons (clause-marker (entry-clause entry)) (entry-code entry))))
         (code (append (index-code index)
                       (if woven
                           `((:label ,woven) ,@(alternatives-code clauses arity))
                           (loop for (marker . body) in clauses append marker append body)))))
    (cond (switch-p `((:switch_on_type ,target ,@targets) ,@code))
          ((equal (first code) `(:label ,target)) code)
          ((label-p target) `((:jump ,target) ,@code))
          (t '((:fail))))))

(declaim (ftype (function (list) list) segments))
(defun segments (entries)
  "Splits entries into runs that are indexed apart, none with many both with and without keys."
  (let ((segments (list '())) (keyed 0) (open 0))
    (dolist (entry entries (nreverse (mapcar #'reverse segments)))
      (when (and (> keyed +max-mixed+) (> open +max-mixed+))
        (push '() segments)
        (setf keyed 0 open 0))
      (if (entry-key entry 1) (incf keyed) (incf open))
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
