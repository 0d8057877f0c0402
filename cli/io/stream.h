/* An output that goes to a file descriptor. */
#ifndef CLI_IO_STREAM_H
#define CLI_IO_STREAM_H

#include "outputs/text/output.h"

/* `descriptor` must last as long as the output. Colour and width follow the terminal, if it is one,
 * and a failure is an errno. */
void stream_start(output *out, int *descriptor);

#endif
