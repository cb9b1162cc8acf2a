;;;; Propagators in Lisp. propagators.c has their record, and the functions whose names start with %,
;;;; each of which takes three arguments.

(in-package #:fido)

(deftype fd-variable ()
  "(LEAST GREATEST . INDEX)"
  'cons)

(declaim (inline fd-min fd-max fd-size fd-value fd-has fd-narrow claim-number)
         (ftype (function (fd-variable) fixnum) fd-min fd-max fd-size)
         (ftype (function (fd-variable) (or null fixnum)) fd-value)
         (ftype (function (fd-variable) list) fd-values)
         (ftype (function (fd-variable integer) boolean) fd-has)
         (ftype (function (t) fixnum) claim-number)
         (ftype (function (fd-variable symbol integer) null) fd-narrow fd-because)
         (ftype (function () nil) fd-fail fd-entailed))

(defmacro cons-part (reader form)
  "CAR or CDR in line. In safe code, ECL would call a function."
  `(let ((cons ,form))
     (if (consp cons)
         (locally (declare (optimize (safety 0))) (,reader (the cons cons)))
         (error 'type-error :datum cons :expected-type 'fd-variable))))

(defun fd-min (variable)
  "In a propagator, the least value of a variable, or MOST-NEGATIVE-FIXNUM if it has none."
  (the fixnum (cons-part car variable)))

(defun fd-max (variable)
  "In a propagator, the greatest value of a variable, or MOST-POSITIVE-FIXNUM if it has none."
  (the fixnum (cons-part car (cons-part cdr variable))))

(defun fd-size (variable)
  "In a propagator, how many values a variable has, or MOST-POSITIVE-FIXNUM for no end of them."
  (the fixnum (%fd-size variable nil nil)))

(defun fd-value (variable)
  "In a propagator, the value of a variable, or NIL while it has several."
  (let ((least (fd-min variable)))
    (and (= least (fd-max variable)) least)))

(defun fd-values (variable)
  "In a propagator, the rising list of the values of a variable."
  (%fd-values variable nil nil))

(defun fd-has (variable value)
  "In a propagator, whether a variable can still take a value."
  (%fd-has variable value nil))

(defun claim-number (relation)
  (ecase relation (>= 0) (<= 1) (= 2) (/= 3)))

(defun fd-narrow (variable relation value)
  "In a propagator, keeps the values of a variable that are >=, <=, = or /= a value. If none is left,
the body ends as by FD-FAIL."
  (unless (and (typep value 'fixnum)
               (cond ((eq relation '>=) (>= (fd-min variable) (the fixnum value)))
                     ((eq relation '<=) (<= (fd-max variable) (the fixnum value)))))
    (%fd-impose variable (claim-number relation) value)))

(defun fd-fail ()
  "Ends the body of a propagator: its constraint cannot hold."
  (throw 'stopped 'conflict))

(defun fd-entailed ()
  "Ends the body of a propagator: its constraint holds whatever happens, so it need not run again."
  (throw 'stopped 'entailed))

(declaim (type boolean *in-reason*))
(defvar *in-reason* nil)

(defun fd-because (variable relation value)
  "Among the reasons of FD-EXPLAINED, states that a variable is >=, <=, = or /= a value."
  (unless *in-reason* (error "FD-BECAUSE is only for the reasons of FD-EXPLAINED."))
  (unless (%because variable (claim-number relation) value)
    (error "A propagator's reason says that a variable is ~A ~D, but that does not hold."
           relation value)))

(defmacro fd-explained ((&rest reasons) &body body)
  "Runs the body. While a search learns, the REASONS are run first. They call FD-BECAUSE with what
implies all that the body prunes, and its failure.

  (fd-explained ((fd-because x '>= (fd-min x))) (fd-narrow y '>= (fd-min x)))"
  (let ((learning (gensym "LEARNING")))
    `(let ((,learning (%begin-reason nil nil nil)))
       (when ,learning (let ((*in-reason* t)) ,@reasons))
       (multiple-value-prog1 (progn ,@body)
         (when ,learning (%end-reason nil nil nil))))))

(defmacro propagator-state (place)
  `(%state ,place nil nil))

(defsetf propagator-state (place) (value)
  `(%set-state ,place ,value nil))

(declaim (ftype (function (symbol list keyword t function) symbol) define-propagator))
(defun define-propagator (symbol modes event idempotent maker)
  (let* ((name (symbol-atom symbol))
         (goal (call-term name (fresh-variables (length modes)))))
    (consult-terms
     (list (vector :|:-| goal
                   (vector :$lisp_propagator goal modes event (and idempotent :true)
                           (name-function name (length modes) maker)))))
    symbol))

(declaim (ftype (function (list) cons) propagator-body))
(defun propagator-body (body)
  "Within the body itself, to end it is to return, which is quicker than to throw."
  `(block propagator
     (macrolet ((fd-fail () '(return-from propagator 'conflict))
                (fd-entailed () '(return-from propagator 'entailed)))
       ,@body)
     nil))

(defmacro defpropagator (&whole form &optional name parameters options &body body)
  "Defines a constraint whose body prunes. A parameter is a symbol for an integer variable, (:LIST
SYMBOL) for a list of them, or (:GROUND SYMBOL). The options are :WAKE, which is :VALUE, :BOUNDS or
:DOMAIN; :STATE, bindings as for LET that backtracking restores; and :IDEMPOTENT, if true, that a
second run would prune no more.

  (defpropagator below (x y) (:wake :bounds)
    (fd-narrow x '<= (1- (fd-max y)))
    (fd-narrow y '>= (1+ (fd-min x))))"
  (unless (and (typep name '(and symbol (not null)))
               (consp parameters)
               (list-of-p '(or parameter (cons (member :list :ground) (cons parameter null)))
                          parameters)
               (ignore-errors
                (destructuring-bind (&key (wake :domain) state idempotent) options
                  (and (member wake '(:value :bounds :domain)) (typep idempotent 'boolean)
                       (list-of-p '(cons parameter (cons t null)) state)))))
    (malformed form "(defpropagator name (parameter...) (option...) body...), where a parameter is a ~
                     symbol, (:list symbol) or (:ground symbol), and the options are :wake with ~
                     :value, :bounds or :domain, :state ((symbol form)...) and :idempotent t"))
  (destructuring-bind (&key (wake :domain) state idempotent) options
    `(progn ,(placed-form 'defpropagator (list name))
            (define-propagator ',name
              ',(loop for parameter in parameters
                      collect (if (consp parameter) (first parameter) :variable))
              ,wake ,idempotent
              (lambda ,(loop for parameter in parameters
                             collect (if (consp parameter) (second parameter) parameter))
                (list (symbol-macrolet ,(loop for (symbol) in state
                                              for place from 1
                                              collect `(,symbol (propagator-state ,place)))
                        (lambda () ,(propagator-body body)))
                      ,@(mapcar #'second state)))))))
