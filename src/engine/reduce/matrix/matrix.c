#include "engine/reduce/matrix/matrix.h"

#include "engine/reduce/matrix/block.h"
#include "engine/reduce/matrix/normal_forms.h"

const reducer matrix_reducer = {matrix_reduce_pairs, matrix_export_reduced};
