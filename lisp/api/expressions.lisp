;;;; Clauses and goals written as s-expressions.
;;;;
;;;;   (all-different (list ?x 1 red))   all_different([X, 1, red])

(in-package #:fido)

(declaim (ftype (function (symbol) keyword) symbol-atom))
(defun symbol-atom (symbol)
  "A keyword is the atom itself. In any other symbol, a hyphen within a word is an underscore."
  (let ((name (symbol-name symbol)))
    (cond ((keywordp symbol) symbol)
          ((and (plusp (length name)) (alpha-char-p (char name 0)))
           (intern (substitute #\_ #\- name) :keyword))
          (t (intern name :keyword)))))

(declaim (ftype (function (t) boolean) variable-symbol-p))
(defun variable-symbol-p (expression)
  (and (symbolp expression)
       (not (keywordp expression))
       (eql (position #\? (symbol-name expression)) 0)))

(declaim (ftype (function (keyword list t) t) join))
(defun join (operator terms empty)
  (if terms
      (reduce (lambda (left right) (vector operator left right)) terms :from-end t)
      empty))

(declaim (ftype (function (symbol list) t) build-term))
(defun build-term (head arguments)
  "The term for a list with this head, whose arguments are terms already."
  (case (if (keywordp head) nil (symbol-atom head))
    (:list arguments)
    ((:list* :cons) (reduce #'cons arguments :from-end t))
    (:and (join :|,| arguments :true))
    (:or (join :|;| arguments :fail))
    (:not (vector :\\+ (join :|,| arguments :true)))
    (:if (destructuring-bind (test then &optional (else :true)) arguments
           (vector :|;| (vector :-> test then) else)))
    (:range (destructuring-bind (low high) arguments (vector :|..| low high)))
    (:domain (vector :|:| (first arguments) (vector :{} (join :|,| (rest arguments) nil))))
    (t (if arguments
           (coerce (cons (symbol-atom head) arguments) 'vector)
           (symbol-atom head)))))

(declaim (ftype (function (t) (values t list)) expression-term))
(defun expression-term (expression)
  "Returns the term, and an alist from the named variables' symbols to the variables."
  (let ((variables '()))
    (labels ((variable-for (symbol)
               (cond ((string= symbol "?") (make-var))
                     ((cdr (assoc symbol variables)))
                     (t (cdar (push (cons symbol (make-var)) variables)))))
             (walk (part)
               (cond ((variable-symbol-p part) (variable-for part))
                     ((null part) nil)
                     ((symbolp part) (symbol-atom part))
                     ((atom part) part)
                     ((eq (first part) 'quote) (second part))
                     ((variable-symbol-p (first part)) (build-term :call (mapcar #'walk part)))
                     ((symbolp (first part)) (build-term (first part) (mapcar #'walk (rest part))))
                     (t (error "~A has no name at its head. Write a list as (list ...)."
                               (brief-text part))))))
      (values (walk expression) (reverse variables)))))

(declaim (ftype (function (cons) t) clause-term))
(defun clause-term (clause)
  "The term for (HEAD GOAL...) or (:DIRECTIVE GOAL...)."
  (destructuring-bind (head &rest goals) clause
    (values (expression-term (cond ((eq head :directive) `(:|:-| (and ,@goals)))
                                   (goals `(:|:-| ,head (and ,@goals)))
                                   (t head))))))
