// The sequences that the fast loop runs without dispatching between them. Longer ones come first.
// This file is included once for each use of FUSE(name, instructions...).

FUSE(split_list, get_list, unify_variable_temp, unify_variable_temp)
FUSE(extend_list, get_list, unify_value_temp, unify_variable_temp)
