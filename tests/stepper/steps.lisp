;;;; What the steps of a run say.

(consult "tests/stepper/programs/course.fido")

(defun sentences (query &optional kind)
  (loop for step in (steps query)
        when (member kind (list nil (getf step :kind))) collect (getf step :sentence)))

(defun says (query text)
  (find text (sentences query) :test #'search))

(defun first-fail (query)
  (find-if (lambda (step) (getf step :failed)) (steps query)))

(tap:is "steps are numbered from the start"
        (loop for step in (steps "app([], [], X)" :steps 2)
              collect (list (getf step :number) (getf step :kind)))
        '((0 :start) (1 :instruction) (2 :instruction)))

(tap:is "the instructions that are stepped are those that are counted"
        (count-if (lambda (step) (equal (getf step :place) "course.fido:6"))
                  (remove :instruction (steps "app([a,b,c], [], X)")
                          :key (lambda (step) (getf step :kind)) :test-not #'eq))
        ;; Each element takes the switch, two lists with two arguments each, and the last call.
        (* 3 8))

(tap:ok "write mode builds" (says "app([a], [], Z)" "was the unbound Z, so a list cell is built"))
(tap:ok "read mode reads" (says "app([a], [], Z)" "was [a], so read mode is set"))
(tap:ok "an old variable is trailed"
        (says "app(X, Y, [a])" "bound to [], and the binding is trailed"))
(tap:ok "a young one is not"
        (says "app([], [a], Z)" "Z is bound to [a], and nothing needs trailing"))
(tap:ok "a new variable has its source name" (says "app([a], [], Z)" "a new variable R is made"))
(tap:ok "a second one is told apart" (says "app([a,b], [], Z)" "a new variable R_2 is made"))
(tap:ok "so are a list's elements" (says "length(L, 2)" "L is bound to [L_1,L_2]"))
(tap:ok "a grammar rule has its names" (says "greeting(R, [hello, world], [])" "new variable Who"))
(tap:ok "backtracking unbinds" (says "app(X, Y, [a])" "X and Y are unbound again"))
(tap:ok "a cut pops the library's choice point"
        (says "pick(X)" "The choice point at stack 4 is popped"))
(tap:ok "a cyclic term is cut short" (says "X = f(X), app([], X, _)" "f(f(f("))

(tap:is "each answer is a step" (sentences "app(X, Y, [a])" :answer)
        '("The query succeeds with X = [], Y = [a]." "The query succeeds with X = [a], Y = []."))
(tap:is "and so is the end" (sentences "app([a], [], [])" :exhausted)
        '("No choice point is left, so the query has no more answers."))

(tap:is "a fail names the constraint, its line and the domain"
        (getf (first-fail "rising(X, Y, Z)") :sentence)
        (format nil "The constraint less(Y,1) from course.fido:15 empties the domain of Y, ~
                     which was {1..3}, so it fails."))
(tap:ok "each goal has its own line" (says "rising(X, Y, Z)" "less(X,1) from course.fido:14"))
(tap:ok "a wake says what it removes" (says "rising(X, Y, Z)" "wakes, so Y loses 3,"))
(tap:ok "library(clpfd) is explained too"
        (member (getf (first-fail "apart(X, Y)") :place) '("course.fido:20" "course.fido:21")
                :test #'equal))
(tap:ok "so is a binding that a domain refuses"
        (says "X:{1,3}, X = 2" "empties the domain of X, which was {1,3}"))
(tap:ok "an infinite domain is shown" (says "X #> 3, X #< 9" "X is now in {4..8}"))

(tap:ok "a woken goal gets an exception frame" (says "frozen(X)" "an exception frame is pushed"))
(tap:ok "which a choice in the goal keeps"
        (says "frozen(X)" "E leaves the exception frame at stack 0, which a choice point"))
(tap:is "an exception is followed to its catch"
        (remove :instruction (mapcar (lambda (step) (getf step :kind)) (steps "guarded(E)")))
        '(:start :meta-call :throw :catch :answer))
(tap:ok "findall/3 is named when it asks for more"
        (says "findall(X, app(X, _, []), L)" "The library goes on with findall/3"))

(consult-string ":- use_module(library(chr)).
                 :- chr_constraint gcd/1.
                 zero @ gcd(0) <=> true.
                 less @ gcd(N) \\ gcd(M) <=> N =< M | L is M - N, gcd(L).")
(tap:is "CHR rules are named as they fire"
        (loop for sentence in (sentences "gcd(4), gcd(2)")
              when (search "The rule " sentence) collect (subseq sentence 9 13))
        '("less" "less" "zero"))

(consult-string "forward unequal(d, d). unequal(X, Y) :- X =\\= Y.")
(tap:ok "a constraint that has run before shows its code all the same"
        (and (nth-value 1 (solution "unequal(1, 2)"))
             (find "(forward " (steps "unequal(1, 2)")
                   :key (lambda (step) (or (getf step :instruction) "")) :test #'search)))

(defprocedure by_hand/1 (get_constant a 1) (proceed))
(tap:ok "code with no source is stepped" (says "by_hand(X)" "X is bound to a"))

(tap:ok "the stepper takes commands from a Lisp stream, and writes to one"
        (search "The query succeeds with X = b"
                (with-output-to-string (*standard-output*)
                  (with-input-from-string (*standard-input* "answer")
                    (stepper "pick(X)")))))

(tap:is "an endless run is cut off" (length (steps "deep(_)" :steps 50)) 51)
(tap:signals "an error reaches the caller" (steps "risky") fido-error "foo/0")
(defpredicate nested () () (steps "true"))
(tap:signals "steppers do not nest" (steps "nested") error "already running")
(tap:is "the machine is none the worse" (solutions "app(X, [b], [a,b])") '((("X" :a))))

;;; The machine as data, and as a figure

(let ((step (nth 13 (steps "app([a], [b], Z)"))))
  (tap:is "a register" (third (getf step :registers))
          '(:place "X3" :tag :ref :value 0 :term "[?|?]"))
  (tap:is "the heap" (loop for cell in (getf step :heap)
                           collect (list (getf cell :place) (getf cell :tag) (getf cell :value)))
          '((0 :list 5) (1 :atom "a") (2 :atom "[]") (3 :atom "b") (4 :atom "[]")))
  (tap:is "a pointer" (getf (getf step :pointers) :h) 5))
(let ((step (find :answer (steps "app(X, Y, [a])") :key (lambda (step) (getf step :kind)))))
  (tap:is "the stack and the trail"
          (list (subseq (first (getf step :stack)) 0 6) (getf step :trail))
          '((:place 0 :kind :choice :owner "app/3") ((:place 0 :target 0) (:place 1 :target 1)))))

(let ((figure (draw-step "app([a], [b], Z)" 13 nil :size :column)))
  (flet ((occurrences (text)
           (loop for at = (search text figure) then (search text figure :start2 (1+ at))
                 while at count t)))
    (tap:is "a figure has an arrow for each pointer to a word, and shades what changed"
            (list (occurrences "<polygon") (occurrences "#FFF0A0") (occurrences ">LIST 5<"))
            '(2 1 1))))
(tap:signals "a figure of a step that never comes" (draw-step "true" 50 nil) error "no step 50")
(tap:is "a query may be an s-expression"
        (steps '(app (list a) (list b) ?z)) (steps "app([a],[b],Z)"))
