;;;; The compiler's package: clauses in, instructions out, and listings both ways.

(defpackage #:fido.compiler
  (:use #:common-lisp #:fido.terms)
  (:export #:compile-request #:show-passes #:operand-variables
           #:make-instruction-table #:listing-to-term #:term-to-listing #:write-listing
           #:instruction-text #:listing-error
           #:book-lines #:book-listings-p #:write-book-listing #:read-book-listings
           #:notation-error #:notation-position))
