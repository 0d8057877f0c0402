/* Matrix Market. */
#ifndef FORMATS_MATRIX_MARKET_MATRIX_MARKET_H
#define FORMATS_MATRIX_MARKET_MATRIX_MARKET_H

#include "formats/text/format.h"

kit_likeness kit_matrix_market_sniff(kit_context *kit, fbisim_text head);
bool kit_matrix_market_read(kit_context *kit, kit_text *text);

#define KIT_MATRIX_MARKET(FORMAT) \
    FORMAT("matrix-market", "mtx", "Matrix Market (SciPy, SuiteSparse)", FBISIM_FORMAT_READ, \
           kit_matrix_market_sniff, kit_matrix_market_read, NULL)

#endif
