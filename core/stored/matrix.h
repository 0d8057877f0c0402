/* The stored form of a matrix, which is part of a stored result. */
#ifndef FBISIM_CORE_STORED_MATRIX_H
#define FBISIM_CORE_STORED_MATRIX_H

#include "core/pairs/pairs.h"
#include "core/stored/frame.h"

/* `vertex_count` is that of the graph which the matrix was made from. */
void stored_put_matrix(stored_writer *out, const pair_matrix *matrix, uint32_t vertex_count);
/* The ranges lie within `vertex_count`. Returns NULL on failure. */
pair_matrix *stored_take_matrix(stored_reader *in, uint32_t vertex_count, vertex_range rows,
                                vertex_range columns);

#endif
