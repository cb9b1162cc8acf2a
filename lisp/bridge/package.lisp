;;;; The public package, and the one that users' files and the listener start in.

(defpackage #:fido
  (:use #:common-lisp)
  (:import-from #:fido.terms #:atom-named #:atom-text)
  (:documentation "Finite-domain constraint logic programming: programs, queries and constraints.")
  (:export #:consult #:consult-string #:defclauses #:consult-clauses #:defprocedure
           #:solutions #:solution #:do-solutions
           #:defconstraint #:defpredicate #:defgenerator
           #:defpropagator #:fd-min #:fd-max #:fd-size #:fd-value #:fd-values #:fd-has
           #:fd-narrow #:fd-fail #:fd-entailed #:fd-explained #:fd-because
           #:var #:var-p #:make-var #:var-domain #:opaque
           #:listing #:passes #:statistics #:help #:example #:arguments #:quit
           #:plot #:record-search #:search-counts #:search-tree #:moments #:profile
           #:stepper #:steps #:write-page #:draw-step
           #:workers #:*machine* #:make-machine #:copy-machine #:free-machine
           #:fido-error #:error-ball #:error-cause #:halted #:halt-status #:*pass-conditions*))

(defpackage #:fido-user
  (:use #:common-lisp #:fido))
