// Catches an exception in a callback, tells the library to stop, and throws it again after the call.
#include <fbisim.h>

#include <exception>
#include <iostream>
#include <stdexcept>

struct Source {
    std::exception_ptr failure;
    bool next(fbisim_edge &) { throw std::runtime_error("the database is gone"); }
};

int main() try {
    Source source;
    fbisim_graph graph{
        .version = FBISIM_ABI_VERSION,
        .size = sizeof(fbisim_graph),
        .context = &source,
        .count = [](void *, uint32_t list) noexcept -> uint32_t { return list <= FBISIM_EDGE_LABELS; },
        .next_edge = [](void *context, uint64_t *, fbisim_edge *edge) noexcept -> int {
            auto &from = *static_cast<Source *>(context);
            try {
                return from.next(*edge);
            } catch (...) {
                from.failure = std::current_exception();
                return -1;
            }
        }};
    fbisim_model *model = nullptr;
    fbisim_error error;
    fbisim_status status = fbisim_model_from_graph(nullptr, &graph, nullptr, &model, &error);
    if (source.failure) std::rethrow_exception(source.failure);
    if (status != FBISIM_OK) throw std::runtime_error(error.message);
    fbisim_model_free(model);
} catch (const std::exception &failure) {
    std::cerr << failure.what() << '\n';
    return 1;
}
