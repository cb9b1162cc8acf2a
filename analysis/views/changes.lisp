;;;; What differs between the snapshots before and after a step.

(in-package #:fido.views)

(defconstant +shown-frames+ 100)

(declaim (ftype (function (list list) list) paired))
(defun paired (old new)
  "For each of the new items a cons of the old one at its address, or NIL, and itself."
  (loop for item in new
        do (loop while (and old (< (first (first old)) (first item))) do (pop old))
        collect (cons (and old (= (first (first old)) (first item)) (first old)) item)))

(declaim (ftype (function (list list) t) same-word-p same-cell-p))
(defun same-word-p (old new)
  "A word is the same even if the term that it points to has grown."
  (and (eq (word-tag old) (word-tag new))
       (eql (word-target old) (word-target new))
       (equal (word-slot old) (word-slot new))
       (or (word-target old) (word-slot old) (equal (word-text old) (word-text new)))))

(defun same-cell-p (old new)
  (and old
       (same-word-p (cell-word old) (cell-word new))
       (equal (cell-domain old) (cell-domain new))
       (eq (delay-dead-p (cell-delay old)) (delay-dead-p (cell-delay new)))))

(declaim (ftype (function (list list) list) changed-cells changed-frames changed-registers
                gone-frames))
(defun changed-cells (before after)
  "A cons of the old and the new cell for each that has changed. The old is NIL if there was none."
  (loop for pair in (paired (snapshot-heap before) (snapshot-heap after))
        unless (if (car pair)
                   (same-cell-p (car pair) (cdr pair))
                   (< (cell-address (cdr pair)) (pointer :h before)))
          collect pair))

(declaim (ftype (function (t t) t) same-value-p))
(defun same-value-p (old new)
  (if (and (consp old) (consp new)) (same-word-p old new) (equal old new)))

(declaim (ftype (function (list list) t) in-sight-p))
(defun in-sight-p (frame snapshot)
  "Whether a snapshot would show the frame if it had it. Of a deep stack it has only the top."
  (let ((frames (snapshot-stack snapshot)))
    (or (< (length frames) +shown-frames+)
        (>= (frame-address frame) (frame-address (first frames))))))

(declaim (ftype (function (list list) list) changed-fields))
(defun changed-fields (old new)
  (loop for field in new
        for same = (field-named (field-label field) old)
        unless (and same (same-value-p (field-value same) (field-value field)))
          collect field))

(defun changed-registers (before after)
  (changed-fields (snapshot-registers before) (snapshot-registers after)))

(defun changed-frames (before after)
  "As CHANGED-CELLS. A frame of another kind at the same address is a new one."
  (loop for (old . new) in (paired (snapshot-stack before) (snapshot-stack after))
        for same = (and old (eq (frame-kind old) (frame-kind new)) old)
        when (if same
                 (changed-fields (frame-fields same) (frame-fields new))
                 (in-sight-p new before))
          collect (cons same new)))

(defun gone-frames (before after)
  (loop for (new . old) in (paired (snapshot-stack after) (snapshot-stack before))
        when (and (not (eq (frame-kind old) (frame-kind new))) (in-sight-p old after))
          collect old))

(declaim (ftype (function (list list) list) newly-woken pointer-changes change-rows))
(defun newly-woken (before after)
  (let ((waiting (make-hash-table)))
    (dolist (address (snapshot-wake before))
      (unless (eql address (event-delay (snapshot-event after)))
        (setf (gethash address waiting) t)))
    (remove-if (lambda (address) (gethash address waiting)) (snapshot-wake after))))

(defun pointer-changes (before after)
  (loop for (name) on (snapshot-pointers after) by #'cddr
        unless (or (member name '(:p :b0)) (equal (pointer name before) (pointer name after)))
          collect (format nil "~A ~A -> ~A" name
                          (value-text (pointer name before)) (value-text (pointer name after)))))

(declaim (ftype (function (list list list) list) cell-change-row))
(defun cell-change-row (old new after)
  (list (format nil "heap ~D" (cell-address new))
        (cell-contents new)
        (if (and (unbound-p new) (cell-domain old) (cell-domain new))
            (format nil "~A in ~A, was ~A" (cell-label new)
                    (domain-text (cell-domain new)) (domain-text (cell-domain old)))
            (cell-meaning new after))))

(defun change-rows (before after)
  "A row of place, contents and meaning for each cell, frame and trail entry that changed. The
terms and slots that the library works with are left out."
  (let ((entries (member (pointer :tr before) (snapshot-trail after) :key #'entry-number)))
    (append
     (loop for (old . new) in (changed-cells before after)
           when (or old (cell-detail new) (and (cell-word new) (alone-p after)))
             collect (cell-change-row old new after))
     (loop for (old . new) in (changed-frames before after)
           when (and old (alone-p after))
             append (mapcar #'field-row (changed-fields (frame-fields old) (frame-fields new)))
           unless (or old (eq (frame-kind new) :continuation))
             collect (list (format nil "stack ~D" (frame-address new)) "new" (frame-title new)))
     (loop for entry in (and (<= (length entries) 2) entries)
           for (number . more) = (entry-row entry after)
           collect (cons (format nil "trail ~A" number) more)))))
