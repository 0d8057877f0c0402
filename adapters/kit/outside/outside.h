/* What stands behind fbisim_kit.h, the part of the kit that adapters outside this tree may use. */
#ifndef KIT_OUTSIDE_OUTSIDE_H
#define KIT_OUTSIDE_OUTSIDE_H

#include "adapters/kit/adapter.h"

#include <fbisim_kit.h>

enum { KIT_MOST_OUTSIDE_FORMATS = 16 };

struct fbisim_kit {
    kit_context context; /* first, so that a format's function can find the rest from it */
    kit_domain domain;
    kit_format formats[KIT_MOST_OUTSIDE_FORMATS + 1];
    kit_text *text; /* NULL outside the adapter's read function */
};

#endif
