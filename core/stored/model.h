/* The stored form of a model. */
#ifndef FBISIM_CORE_STORED_MODEL_H
#define FBISIM_CORE_STORED_MODEL_H

#include "core/model/model.h"
#include "core/stored/frame.h"

/* These two are the body but for its first item, the adapter's name: the core knows no adapters. */
void stored_put_model(stored_writer *out, const fbisim_model *model);
/* Takes the rest of the body. Returns NULL on failure. */
fbisim_model *stored_take_model(stored_reader *in, const model_origin *origin);

/* A checksum of all in the model that a result depends on, or 0 for NULL. */
uint64_t model_fingerprint(job *job, const fbisim_model *model);

#endif
