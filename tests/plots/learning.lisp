;;;; Watching a search that learns: its tree, its conflicts and its steps.

(consult "tests/plots/programs/learning.pl")

(defparameter *crowd* "crowd([A, B, X, Y, Z])")

(defun leaves (node)
  (if (getf node :children) (mapcan #'leaves (getf node :children)) (list node)))

(defun occurrences (part text)
  (loop for at = (search part text) then (search part text :start2 (1+ at)) while at count t))

(defun sentences (kind query)
  (loop for step in (steps query) when (eq (getf step :kind) kind) collect (getf step :sentence)))

(let* ((root (search-tree *crowd* :limit 1)) (first (first (getf root :children))))
  (tap:is "the first conflict jumps over B, to the node under A = 1"
          (list (getf first :decision) (mapcar (lambda (leaf) (getf leaf :jump)) (leaves root)))
          `("A = 1" (,(getf first :depth) nil nil))))
(tap:is "the tree draws that jump" (occurrences "#D07800" (plot *crowd* nil :kind :tree :limit 1))
        3)                              ; a line, its head, and the legend

(let ((graph (plot *crowd* nil :kind :conflict :limit 1)))
  (tap:ok "a conflict has its statements, with levels and causes"
          (every (lambda (text) (search text graph))
                 '(">X = 2  @3<" ">a decision<" ">Y &#62;= 2  @1<" ">A + Y #&#62;= 3<" ">Y #\\= Z<"
                   "Learnt: X \\= 2  or  ")))
  (tap:ok "and none that played no part" (not (search ">B " graph))))
(tap:ok "another conflict" (search "Learnt: A &#62;= 2<" (plot *crowd* nil :kind :conflict :conflict 2)))
(tap:signals "one that never comes" (plot *crowd* nil :kind :conflict :conflict 999 :limit 1)
             error "it has 2")
(tap:signals "a search with none" (plot "true" nil :kind :conflict) error "nothing")

(let ((run (record-search "pigeons(6)")))
  (tap:is "recording a conflict changes nothing"
          (loop for name in '(:conflicts :jumps :restarts :wakes)
                collect (getf (search-counts run) name))
          (loop with counts = (statistics "pigeons(6)")
                for name in '(:conflicts :jumps :restarts :wakes) collect (getf counts name)))
  (tap:ok "restarts are in the tree"
          (and (plusp (getf (search-tree run) :restarts)) (search ">restart<" (plot run nil :kind :tree)))))

(tap:ok "the stepper says what was learnt, and where the search goes"
        (search "jumps back from level 3 to level 1, and there makes X \\= 2 hold"
                (first (sentences :learn *crowd*))))
(tap:ok "and that it restarts" (sentences :restart "pigeons(5)"))
