;;;; What a recording holds: counts, profile, tree and moments.

(consult "tests/plots/programs/models.fido")
(consult "tests/plots/programs/order.pl")

(defun picked (plist &rest names)
  (mapcar (lambda (name) (getf plist name)) names))

(defun rows (query &rest names)
  (sort (mapcar (lambda (row) (apply #'picked row :constraint names)) (profile query :stream nil))
        #'string< :key #'first))

(defun outline (node)
  (if (getf node :children)
      (cons (getf node :decision) (mapcar #'outline (getf node :children)))
      (picked node :decision :fails :answers)))

(defun domains (moment)
  (mapcar (lambda (variable) (picked variable :name :state :domain)) (getf moment :variables)))

(defun states (moment)
  (mapcar (lambda (constraint) (picked constraint :state :variables)) (getf moment :constraints)))

(defun node-count (node)
  (1+ (reduce #'+ (getf node :children) :key #'node-count)))

;;; Counts

(tap:is "the thesis's fails for SEND+MORE"
        (let ((*machine* (make-machine)))
          (consult (example "strategies"))
          (loop for regime in '("forward" "lookahead")
                for query = (format nil "money(~A, in_order, L)" regime)
                collect (getf (search-counts query :limit 1) :fails)
                collect (getf (search-counts query) :fails)))
        '(74 155 3 9))
(tap:is "a recording counts as STATISTICS does"
        (picked (search-counts "rising(L)") :answers :instructions :calls :fails :wakes)
        (picked (statistics "rising(L)") :answers :instructions :calls :fails :wakes))
(tap:is "reading the query is not counted"
        (picked (search-counts "true") :answers :instructions :fails) '(1 0 0))
(tap:is "parameters" (getf (search-counts "between(1, N, _)" :with '(("N" . 7))) :answers) 7)

;;; The profile

(tap:is "each goal of the source has a row, with its own line"
        (rows "triangle(2, L)" :place :action :posts :wakes :removed :fails)
        '(("forward(X =\\= Y)" "models.fido:6" :forward 1 2 2 0)
          ("forward(X =\\= Z)" "models.fido:7" :forward 1 2 2 0)
          ("forward(Y =\\= Z)" "models.fido:7" :forward 1 2 0 2)
          ("labeling([X, Y, Z])" "models.fido:8" nil 0 0 2 0)))
(tap:is "library(clpfd)" (subseq (rows "rising(L)" :place :action :posts) 0 2)
        '(("X #< Y" "models.fido:12" :lookahead 1) ("Y #< Z" "models.fido:13" :lookahead 1)))
(tap:is "the query's own goals" (rows "[X,Y] ins 1..9, X #< Y, X #> 3, Y #\\= 7" :place :removed)
        '(("X #< Y" "query" 5) ("X #> 3" "query" 3) ("Y #\\= 7" "query" 1)))
(tap:is "a frozen goal that fails" (rows "freeze(X, X > 2), digit(X)" :action :wakes :fails)
        '(("freeze(X, X > 2)" :exception 3 2)))
(tap:is "dif/2, which is posted anew as it is woken" (rows "unlike(X, Y)" :posts :wakes :fails)
        '(("(woken for dif)" 0 12 0) ("dif(X, Y)" 4 12 3)))
(tap:is "dif/2 and when/2 are in the graph"
        (states (first (moments "[X,Y,Z] ins 1..2, dif(X, Y), when(ground(Y-Z), true)")))
        '((:live ("X" "Y")) (:live ("Y" "Z"))))
(tap:is "the store of CHR is in the graph"
        (mapcar (lambda (one) (picked one :constraint :variables))
                (getf (first (moments "least(3), least(1), below(A, B), below(B, _)")) :constraints))
        '(("least(1)" ()) ("below(A,B)" ("B" "A")) ("below(B,V1)" ("B" "V1"))))
(tap:is "rules of CHR" (rows "least(3), least(1), least(2)" :wakes) '(("rule smaller" 2)))

;;; The tree

(tap:is "a tree of values has no branch for running out of them" (outline (search-tree "triangle(2, L)"))
        '(nil ("L[1] = 1" 1 0) ("L[1] = 2" 1 0)))
(tap:is "conflicts are told from other fails"
        (picked (search-tree "triangle(2, L)") :fails :conflicts) '(3 2))
(tap:is "a tree of clauses" (outline (search-tree "pair(X, Y)"))
        '(nil ("X = 1" ("Y = 1" 1 0) ("Y = 2" 1 0) ("Y = 3" 1 0))
          ("X = 2" ("Y = 1" 1 1) ("Y = 2" 1 0) ("Y = 3" 1 0))
          ("X = 3" ("Y = 1" 1 1) ("Y = 2" 1 1) ("Y = 3" 1 0))))
(tap:is "of the library's choices, and of a clause's own in the place of one"
        (outline (search-tree "mixed"))
        '(nil ("between: 1" ("either" 1 0) ("or" 1 0)) ("between: 2" ("either" 1 0) ("or" 1 0))))
(tap:is "of rules, which show the term as it was before the next choice"
        (outline (search-tree "short(L)"))
        '(nil ("L = []" 1 1) ("L = [_|_]" ("ending: []" 1 1) ("ending/1 #2" 0 1))))
(tap:is "a disjunction" (outline (search-tree "halves(X)"))
        '(nil ("X in 1..4" 1 1) ("X in 5..8" 0 1)))
(let ((run (record-search "triples(40)")))
  (tap:is "a folded tree loses no fail"
          (list (getf (search-tree run) :fails) (getf (search-counts run) :fails))
          (let ((fails (+ 64000 1600 40 1))) (list fails fails)))
  (tap:ok "and stays small" (< 20 (node-count (search-tree run)) 800)))
(let ((tree (search-tree "length(L, 5000), L ins 1..2, label(L)" :limit 3)))
  (tap:is "a very deep one too" (list (getf tree :answers) (< (node-count tree) 800)) '(3 t)))

;;; Moments

(let ((moments (moments "triangle(3, [A,B,C])" :limit 1)))
  (tap:is "one a decision" (mapcar (lambda (one) (picked one :number :decision :outcome)) moments)
          '((0 nil :consistent) (1 "A = 1" :consistent) (2 "B = 2" :answer)))
  (tap:is "the first has nothing of the first decision" (domains (first moments))
          '(("A" :open ((1 . 3))) ("B" :open ((1 . 3))) ("C" :open ((1 . 3)))))
  (tap:is "the second has all its effects" (domains (second moments))
          '(("A" :bound ((1 . 1))) ("B" :open ((2 . 3))) ("C" :open ((2 . 3)))))
  (tap:is "live, woken and dead" (mapcar #'states (rest moments))
          '(((:woken ("A" "B")) (:live ("B" "C")) (:woken ("A" "C")))
            ((:dead ("A" "B")) (:woken ("B" "C")) (:dead ("A" "C"))))))
(let ((moment (first (moments "triangle(2, [A,B,C])" :moment 2))))
  (tap:is "a chosen moment, which fails"
          (list (picked moment :decision :outcome) (second (states moment))
                (count :emptied (domains moment) :key #'second))
          '(("A = 2" :fail) (:failed ("B" "C")) 1)))
(tap:is "the first that is kept knows the domains before its decision"
        (loop for number in '(1 2)
              for moment = (first (moments "triangle(3, [A,B,C])" :moment number))
              collect (mapcar (lambda (one) (getf one :domain)) (getf moment :before)))
        '((((1 . 3)) ((1 . 3)) ((1 . 3))) (((1 . 1)) ((2 . 3)) ((2 . 3)))))
(tap:is "atoms" (mapcar (lambda (domain) (sort (third domain) #'string<))
                        (domains (second (moments "colours(A, B)"))))
        '(("green") ("blue" "red")))
(tap:is "infinite and holed domains" (domains (first (moments "X #> 3, X #\\= 9")))
        '(("X" :open ((4 . 8) (10 . :sup)))))
(tap:is "variables that the query does not name"
        (mapcar #'first (domains (first (moments "triangle(2, _)")))) '("V1" "V2" "V3"))
(tap:is "collections change nothing"
        (mapcar #'domains (moments "littered(L)")) (mapcar #'domains (moments "triangle(2, L)")))
(tap:is "a model too large to keep whole says so"
        (let ((moment (first (moments "length(L, 300), L ins 1..2, sum(L, #>, 0)"))))
          (list (getf moment :partial) (length (getf moment :variables))))
        '(t 200))

;;; Mishaps

(tap:signals "an exception" (record-search "throw(oops)") fido-error "oops")
(tap:signals "a syntax error" (record-search "p(") fido-error)
(tap:is "leave the machine usable" (getf (search-counts "digit(X)") :answers) 3)
(defpredicate nested () () (record-search "true"))
(tap:signals "recordings do not nest" (record-search "nested") fido-error "recorded")
(tap:signals "an unknown kind" (plot "true" nil :kind :pie) error "film")
(tap:signals "a moment past the end" (plot "triangle(2, L)" nil :kind :graph :moment 3)
             error "has 3")
(tap:signals "a moment that was not kept"
             (plot (record-search "triangle(2, L)" :frames 1) nil :kind :graph :moment 2)
             error "not recorded")
(tap:ok "SVG as a string" (eql 0 (search "<svg " (plot '(digit ?x) nil))))
