;;;; The textbook engine: its code, and what the machine really does with it.

(solution "set_prolog_flag(engine, textbook)")
(consult "tests/textbook/programs/book.pl")

(defun listed (procedure)
  (with-output-to-string (out) (listing procedure out)))

(defun code (procedure)
  "The instructions on one line."
  (with-input-from-string (in (listed procedure))
    (read-line in)
    (format nil "~{~A~^; ~}" (loop for line = (read-line in nil)
                                   while line collect (string-left-trim " " line)))))

(defun step-at (instruction query)
  (find instruction (steps query) :key (lambda (step) (getf step :instruction)) :test #'equal))

(defun word (place words)
  (let ((word (find place words :key (lambda (word) (getf word :place)) :test #'equal)))
    (list (getf word :tag) (getf word :value))))

(defun slots (step)
  (getf (find :environment (getf step :stack) :key (lambda (frame) (getf frame :kind))) :fields))

;;; Code

(tap:is "trimming and unsafe variables" (code "p/3")
        (format nil "allocate; get_variable Y1, A1; get_variable Y5, A2; get_variable Y6, A3; ~
                     put_variable Y3, A1; put_variable Y2, A2; put_variable Y4, A3; call q/3, 6; ~
                     put_value Y5, A1; put_value Y6, A2; put_value Y3, A3; call r/3, 4; ~
                     put_unsafe_value Y3, A1; put_unsafe_value Y4, A2; call s/2, 2; ~
                     put_value Y1, A1; put_unsafe_value Y2, A2; deallocate; execute t/2"))
(tap:is "a neck cut" (code "n/1") "get_variable X2, A1; neck_cut; put_value X2, A1; execute f/1")
(tap:is "a deep cut" (code "deep/1")
        (format nil "allocate; get_level Y1; get_variable Y2, A1; put_value Y2, A1; call f/1, 2; ~
                     cut Y1; put_value Y2, A1; deallocate; execute f/1"))
(tap:is "a local value" (code "box/2")
        "get_variable X3, A1; get_structure box/1, A2; unify_local_value X3; proceed")
(tap:ok "indexing"
        (search (format nil "try_me_else L11; switch_on_term L3, L1, fail, L8; ~
                             L1:   switch_on_constant 2, {a: L2, b: L6}; L2:   try L4; trust L10")
                (code "key/1")))
(tap:ok "the passes" (search "V permanent in Y2 and unsafe" (passes "p/3" nil)))

(dolist (procedure '("p/3" "deep/1" "key/1" "odd/1"))
  (let ((text (listed procedure)))
    (tap:is (format nil "the listing of ~A loads again" procedure)
            (let ((*machine* (make-machine)))
              (solution "set_prolog_flag(engine, textbook)")
              (solution "tmp_file(book, Stem), atom_concat(Stem, '.wam', File),
                         open(File, write, Out), write(Out, Text), close(Out),
                         consult(File), delete_file(File)"
                        :with `(("Text" . ,text)))
              (listed procedure))
            text)))

(defprocedure twin/2
  (allocate) (get_variable Y1 A2) (put_structure f/1 A2) (set_local_value A1) (get_value Y1 A2)
  (deallocate) (proceed))
(tap:is "a form may be spelt as in the book" (getf (search-counts "twin(a, f(a))") :answers) 1)

;;; The machine

(tap:ok "the collector runs" (plusp (getf (statistics "count(100000)") :collections)))

(let ((step (step-at "put_variable Y3, A1" "p(_, _, _)")))
  (tap:is "a permanent variable is made in its slot"
          (list (word "Y3" (slots step)) (word "A1" (getf step :registers)))
          '((:ref (0 3)) (:ref (0 3)))))
(let* ((step (step-at "put_unsafe_value Y3, A1" "p(_, _, _)"))
       (top (1- (getf (getf step :pointers) :h))))
  (tap:is "an unsafe one moves to the heap"
          (list (word "Y3" (slots step)) (word top (getf step :heap)))
          `((:ref ,top) (:ref ,top))))
(let ((step (step-at "unify_local_value X3" "wrap(_)")))
  (tap:ok "and so does one that a structure takes in"
          (and (integerp (second (word "Y1" (slots step))))
               (equal (getf (getf step :pointers) :mode) "write"))))
(tap:is "the next environment lies over the slots that were trimmed"
        (loop for step in (steps "trimmed")
              when (equal (getf step :instruction) "allocate")
                collect (getf (getf step :pointers) :e))
        '(0 4))
(tap:is "a slot that is older than a choice point is trailed"
        (getf (first (getf (step-at "get_constant 1, A1" "again(_)") :trail)) :target) '(0 2))
(tap:is "... and unbound again" (solutions "again(Z)") '((("Z" . 2))))

(tap:is "tabling" (list (length (solutions "reach(a, Y)")) (length (solutions "reach(b, a)")))
        '(3 1))

(consult (example "queens"))
(tap:is "constraints run too, with the usual fails"
        (list (getf (statistics "queens(8, _)" :limit 1) :fails) (length (solutions "queens(6, Q)")))
        '(38 4))
