;;;; Shows a procedure after each pass. X1 to Xn are its parameters, and V1, V2, ... the variables
;;;; that have no name, until register allocation leaves only registers (X) and slots (Y).

(in-package #:fido.compiler)

(declaim (ftype (function (var) (or null string)) own-name))
(defun own-name (variable)
  "The variable's name in the source. One that could be taken for a register or the like gets a prime."
  (let ((name (var-name variable)))
    (if (and name (> (length name) 1) (find (char name 0) "XYV") (every #'digit-char-p (subseq name 1)))
        (concatenate 'string name "'")
        name)))

(declaim (ftype (function ((or null clause)) function) variable-namer))
(defun variable-namer (clause)
  "Numbers variables as they are first shown. A clause keeps one namer through all passes."
  (let ((numbers (make-hash-table :test 'eq)))
    (lambda (variable)
      (let ((position (and clause (position variable (clause-parameters clause))))
            (source (or (and (local-p variable) (local-source variable)) variable)))
        (cond (position (format nil "X~D" (1+ position)))
              ((own-name source))
              (t (format nil "V~D" (or (gethash source numbers)
                                       (setf (gethash source numbers)
                                             (1+ (hash-table-count numbers)))))))))))

(declaim (ftype (function (place) string) place-text))
(defun place-text (place)
  (if (eq (place-kind place) :void)
      "_"
      (format nil "~A~D" (symbol-name (place-kind place)) (place-number place))))

(declaim (ftype (function (path function) list) path-goals))
(defun path-goals (path visit)
  "The goals of a classified path. VISIT gets each point."
  (loop for point in (path-points path)
        for goal = (point-goal point)
        do (funcall visit point)
        collect (if (construct-p goal)
                    (map-parts (lambda (part) (path-goals part visit)) goal)
                    goal)))

(declaim (ftype (function (clause function) (values list function)) classified-goals))
(defun classified-goals (clause namer)
  "The goals, and a namer that adds each variable's class."
  (let* ((parameters (variable-set (cons nil (clause-parameters clause))))
         (made parameters) (shown parameters) (permanent 0))
    (flet ((visit (point)
             (let ((goal (point-goal point)))
               (setf made (logior made (variable-set goal)))
               (when (eq (first goal) 'call)
                 (setf permanent (logior permanent (logand made (point-live point)))))))
           (classified (variable)
             (prog1 (format nil "~A{~:[temp~;perm~]~:[,first~;~]}" (funcall namer variable)
                            (in-set-p variable permanent) (in-set-p variable shown))
               (setf shown (logior shown (local-bit variable))))))
      (values (path-goals (clause-path clause) #'visit) #'classified))))

(declaim (ftype (function (list) list) single-equations placed-goals))
(defun single-equations (goals)
  (loop for goal in goals
        if (eq (first goal) 'unify)
          nconc (loop for (left right) on (cddr goal) by #'cddr collect `(match nil ,left ,right))
        else
          collect (if (construct-p goal) (map-parts #'single-equations goal) goal)))

(defun placed-goals (goals)
  "Placed goals without the counts that only instruction selection needs."
  (loop for goal in goals
        collect (case (first goal)
                  (or (cons 'or (mapcar #'placed-goals (cddr goal))))
                  (branch (map-parts #'placed-goals goal))
                  ((call execute)
                   (list* (first goal) (second goal)
                          (loop for register from 1 to (third goal)
                                collect (make-place :x register))))
                  (t goal))))

(declaim (ftype (function (keyword clause function) (values list function)) shown-goals))
(defun shown-goals (pass clause namer)
  "The goals as a pass has left them, and the namer for their variables."
  (case pass
    (:variable-classification (classified-goals clause namer))
    (:register-allocation (values (placed-goals (clause-placed clause)) #'place-text))
    (t (values (single-equations (clause-goals clause)) namer))))

(declaim (ftype (function (list hash-table stream) t) show-code))
(defun show-code (clauses table stream)
  (dolist (clause clauses)
    (format stream "~%; clause ~D" (clause-number clause))
    (write-instructions (loop for term in (instruction-terms (clause-code clause))
                              collect (instruction-form term table))
                        stream))
  (terpri stream))

(declaim (ftype (function (keyword list keyword hash-table stream) t) show-clauses))
(defun show-clauses (pass clauses name namers stream)
  "Writes the clauses as one equivalence (Definition 26)."
  (dolist (clause clauses)
    (let* ((parameters (clause-parameters clause))
           (namer (or (gethash clause namers)
                      (setf (gethash clause namers) (variable-namer clause))))
           (first-p (eq clause (first clauses))))
      (when first-p
        (format stream "~%~A ↔~%" (term-text (if parameters (cons name parameters) name) namer)))
      (write-string (if first-p "    " "  ∨ ") stream)
      (multiple-value-bind (goals namer) (shown-goals pass clause namer)
        (write-goals goals (lambda (goal) (goal-text goal namer)) 4 stream))
      (terpri stream))))

(declaim (ftype (function (list stream) t) show-source))
(defun show-source (terms stream)
  (format stream "~&;;; Source~%")
  (dolist (term terms)
    (multiple-value-bind (head body) (clause-parts term)
      (format stream "~A.~%"
              (term-text (if (eq body :true) head term) (variable-namer nil) 1200)))))

(declaim (ftype (function (cons hash-table stream) t) show-passes))
(defun show-passes (request table stream)
  "Writes what each pass makes of procedure(Module, Name/Arity, Clauses, Declaration)."
  (destructuring-bind (module (slash name arity) clauses declaration) (rest request)
    (declare (ignore slash))
    (let ((terms (term-list clauses))
          (definitions (term-list (or (compile-request request) :[])))
          (by-the-book (eq (first request) :textbook))
          (namers (make-hash-table :test 'eq)))
      (flet ((title (pass) (format stream "~%;;; ~@(~A~)" (substitute #\Space #\- (string pass)))))
        (show-source (if (eq declaration :none) terms (cons declaration terms)) stream)
        ;; A constraint that became a lambda has had no pass.
        (when (loop for (nil nil code) in definitions
                    thereis (find :clause (term-list code) :key #'term-name))
          (if by-the-book
              (show-textbook-passes module name arity terms table stream)
              (run-passes module arity terms
                          (lambda (pass clauses)
                            (title pass)
                            (if (eq pass :instruction-selection)
                                (show-code clauses table stream)
                                (show-clauses pass clauses name namers stream))))))
        (title (cond ((null definitions) :not-compiled)
                     ((eq declaration :none) :indexing)
                     (t :constraint-forms)))
        (terpri stream)
        (dolist (definition definitions)
          (if (and by-the-book (book-listings-p (list definition) table))
              (write-book-listing definition table stream)
              (write-listing (term-to-listing definition table) stream)))))))
