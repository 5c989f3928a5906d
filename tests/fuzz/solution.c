/* libFuzzer target: any bytes as a solver's output, checked against tests/fuzz/instance.xml. */
#include "check/check.h"
#include "check/output.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Text copy = {0};
    text_add(&copy, (const char *)data, size);
    FILE *const stream = fmemopen(copy.bytes.items, size, "r");
    Output output = {0};
    Error error = {0};
    /* The instance is sound, so nothing in the output may get it blamed. */
    if (stream && output_read(&output, stream, &error) &&
        !check_output(getenv("FUZZ_INSTANCE"), &output, &(Checked){0}, NULL, &error) &&
        error.kind != ERROR_FAILED && error.kind != ERROR_MEMORY)
        abort();
    if (stream)
        (void)fclose(stream);
    output_free(&output);
    text_free(&copy);
    return 0;
}
