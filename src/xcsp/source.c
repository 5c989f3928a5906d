#include "xcsp/source.h"

#include "base/bits.h"

#include <bzlib.h>
#include <errno.h>
#include <fcntl.h>
#include <lzma.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>

enum { BUFFER_BYTES = 64 << 10, LZMA_HEADER_BYTES = 13 };

typedef enum Step { STEP_MORE, STEP_END, STEP_CORRUPT, STEP_NO_MEMORY } Step;

/* One call to a decoder, which reduces both lengths by what it used. */
typedef struct Transfer {
    uint8_t *in;
    size_t in_length;
    uint8_t *out;
    size_t out_length;
} Transfer;

typedef struct Codec {
    const char *name;
    bool (*start)(Source *source);
    Step (*step)(Source *source, Transfer *transfer);
    void (*stop)(Source *source);
} Codec;

struct Source {
    int file;
    const Codec *codec; /* NULL for plain text */
    bool decoding;      /* inside a stream; a file may hold several, one after another */
    bool drained;
    union {
        lzma_stream lzma;
        z_stream gzip;
        bz_stream bzip2;
    };
    size_t start, end; /* the unread part of the buffer */
    uint8_t buffer[BUFFER_BYTES];
};

static bool start_lzma(Source *source) {
    source->lzma = (lzma_stream)LZMA_STREAM_INIT;
    return lzma_auto_decoder(&source->lzma, UINT64_MAX, 0) == LZMA_OK;
}

static Step step_lzma(Source *source, Transfer *transfer) {
    lzma_stream *const stream = &source->lzma;
    stream->next_in = transfer->in;
    stream->avail_in = transfer->in_length;
    stream->next_out = transfer->out;
    stream->avail_out = transfer->out_length;
    const lzma_ret status = lzma_code(stream, LZMA_RUN);
    transfer->in_length = stream->avail_in;
    transfer->out_length = stream->avail_out;
    if (status == LZMA_OK || status == LZMA_BUF_ERROR)
        return STEP_MORE;
    if (status == LZMA_STREAM_END)
        return STEP_END;
    return status == LZMA_MEM_ERROR ? STEP_NO_MEMORY : STEP_CORRUPT;
}

static void stop_lzma(Source *source) {
    lzma_end(&source->lzma);
}

static bool start_gzip(Source *source) {
    enum { EXPECT_GZIP_HEADER = 16 };
    source->gzip = (z_stream){0};
    return inflateInit2(&source->gzip, MAX_WBITS + EXPECT_GZIP_HEADER) == Z_OK;
}

static Step step_gzip(Source *source, Transfer *transfer) {
    z_stream *const stream = &source->gzip;
    stream->next_in = transfer->in;
    stream->avail_in = (uInt)transfer->in_length;
    stream->next_out = transfer->out;
    stream->avail_out = (uInt)transfer->out_length;
    const int status = inflate(stream, Z_NO_FLUSH);
    transfer->in_length = stream->avail_in;
    transfer->out_length = stream->avail_out;
    if (status == Z_OK || status == Z_BUF_ERROR)
        return STEP_MORE;
    if (status == Z_STREAM_END)
        return STEP_END;
    return status == Z_MEM_ERROR ? STEP_NO_MEMORY : STEP_CORRUPT;
}

static void stop_gzip(Source *source) {
    (void)inflateEnd(&source->gzip);
}

static bool start_bzip2(Source *source) {
    source->bzip2 = (bz_stream){0};
    return BZ2_bzDecompressInit(&source->bzip2, 0, 0) == BZ_OK;
}

static Step step_bzip2(Source *source, Transfer *transfer) {
    bz_stream *const stream = &source->bzip2;
    stream->next_in = (char *)transfer->in;
    stream->avail_in = (unsigned)transfer->in_length;
    stream->next_out = (char *)transfer->out;
    stream->avail_out = (unsigned)transfer->out_length;
    const int status = BZ2_bzDecompress(stream);
    transfer->in_length = stream->avail_in;
    transfer->out_length = stream->avail_out;
    if (status == BZ_OK)
        return STEP_MORE;
    if (status == BZ_STREAM_END)
        return STEP_END;
    return status == BZ_MEM_ERROR ? STEP_NO_MEMORY : STEP_CORRUPT;
}

static void stop_bzip2(Source *source) {
    (void)BZ2_bzDecompressEnd(&source->bzip2);
}

static const Codec lzma_codec = {"lzma", start_lzma, step_lzma, stop_lzma};
static const Codec xz_codec = {"xz", start_lzma, step_lzma, stop_lzma};
static const Codec gzip_codec = {"gzip", start_gzip, step_gzip, stop_gzip};
static const Codec bzip2_codec = {"bzip2", start_bzip2, step_bzip2, stop_bzip2};

/* Reads more of the file, after what is still unread. */
static bool fill(Source *source, Error *error) {
    source->end -= source->start;
    memmove(source->buffer, source->buffer + source->start, source->end);
    source->start = 0;
    for (;;) {
        const ssize_t got =
            read(source->file, source->buffer + source->end, BUFFER_BYTES - source->end);
        if (got >= 0) {
            source->end += (size_t)got;
            source->drained = got == 0;
            return true;
        }
        if (errno == EAGAIN)
            (void)poll(&(struct pollfd){.fd = source->file, .events = POLLIN}, 1, -1);
        else if (errno == EISDIR)
            return FAIL_INPUT(error, "is a directory, not an instance file");
        else if (errno != EINTR)
            return FAIL_INPUT(error, "cannot read: %s", strerror(errno));
    }
}

/* Reads on until there is enough to tell a format by. */
static bool fill_header(Source *source, Error *error) {
    while (source->end - source->start < LZMA_HEADER_BYTES && !source->drained)
        if (!fill(source, error))
            return false;
    return true;
}

static bool has_magic(const Source *source, const char *magic) {
    return source->end - source->start >= strlen(magic) &&
           memcmp(source->buffer + source->start, magic, strlen(magic)) == 0;
}

/* The .lzma format has no magic number. Its header is a properties byte, a dictionary size that
 * encoders keep to 2^n or 3 * 2^n, and a length that is unknown or moderate. */
static bool looks_like_lzma(const Source *source) {
    const uint8_t *const header = source->buffer + source->start;
    if (source->end - source->start < LZMA_HEADER_BYTES)
        return false;
    uint32_t dictionary = 0;
    for (uint32_t i = 4; i > 0; i--)
        dictionary = dictionary << 8 | header[i];
    return header[0] < 9 * 5 * 5 && dictionary != 0 && dictionary >> word_first(dictionary) <= 3 &&
           (memcmp(header + 10, "\0\0\0", 3) == 0 || memcmp(header + 10, "\xff\xff\xff", 3) == 0);
}

static const Codec *codec_of_header(const Source *source) {
    if (has_magic(source, "\3757zXZ"))
        return &xz_codec;
    if (has_magic(source, "\x1f\x8b"))
        return &gzip_codec;
    if (has_magic(source, "BZh"))
        return &bzip2_codec;
    return looks_like_lzma(source) ? &lzma_codec : NULL;
}

static bool recognise(Source *source, Error *error) {
    if (!fill_header(source, error))
        return false;
    if (source->end == 0)
        return FAIL_INPUT(error, "the file is empty");
    if (has_magic(source, "PK\3\4") || has_magic(source, "\x28\xb5\x2f\xfd"))
        return FAIL_INPUT(error, "%s data is not read; unpack it, or use lzma, xz, gzip or bzip2",
                          source->buffer[0] == 'P' ? "zip" : "zstd");
    source->codec = codec_of_header(source);
    if (source->end < LZMA_HEADER_BYTES && has_magic(source, "\x5d"))
        return FAIL_INPUT(error, "the compressed data (lzma) is truncated");
    return true;
}

Source *source_open(const char *path, Error *error) {
    Source *const source = calloc(1, sizeof *source);
    if (!source) {
        (void)fail_memory(error);
        return NULL;
    }
    source->file = strcmp(path, "-") == 0 ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC);
    if (source->file < 0)
        error_set(error, ERROR_INPUT, "cannot open: %s", strerror(errno));
    else if (recognise(source, error))
        return source;
    source_close(source);
    return NULL;
}

static bool decode(Source *source, uint8_t *out, size_t capacity, size_t *length, Error *error) {
    const Codec *const codec = source->codec;
    Transfer transfer = {source->buffer + source->start, source->end - source->start, NULL,
                         capacity};
    transfer.out = out;
    const Step step = codec->step(source, &transfer);
    source->start = source->end - transfer.in_length;
    *length = capacity - transfer.out_length;
    if (step == STEP_NO_MEMORY)
        return fail_memory(error);
    if (step == STEP_CORRUPT)
        return FAIL_INPUT(error, "the compressed data (%s) is corrupt", codec->name);
    if (step == STEP_END) {
        codec->stop(source);
        source->decoding = false;
    } else if (*length == 0 && source->drained) {
        return FAIL_INPUT(error, "the compressed data (%s) is truncated", codec->name);
    }
    return true;
}

/* Starts on the next stream. As in gzip, whatever follows the last one is no error. */
static bool start_stream(Source *source, Error *error) {
    if (!fill_header(source, error))
        return false;
    const Codec *const codec = codec_of_header(source);
    if (!codec) {
        error->warning = "the bytes after the compressed data are ignored";
        source->start = source->end;
        source->drained = true;
        return true;
    }
    source->codec = codec;
    source->decoding = codec->start(source);
    return source->decoding || fail_memory(error);
}

bool source_read(Source *source, char *buffer, size_t capacity, size_t *length, Error *error) {
    for (*length = 0; *length == 0;) {
        if (source->start == source->end && !source->drained && !fill(source, error))
            return false;
        if (source->decoding) {
            if (!decode(source, (uint8_t *)buffer, MIN(capacity, BUFFER_BYTES), length, error))
                return false;
        } else if (source->start == source->end) {
            break;
        } else if (!source->codec) {
            *length = MIN(capacity, source->end - source->start);
            memcpy(buffer, source->buffer + source->start, *length);
            source->start += *length;
        } else if (source->buffer[source->start] == 0 && source->codec != &lzma_codec) {
            source->start++; /* padding after a stream */
        } else if (!start_stream(source, error)) {
            return false;
        }
    }
    return true;
}

bool source_is_compressed(const Source *source) {
    return source->codec != NULL;
}

void source_close(Source *source) {
    if (source->decoding)
        source->codec->stop(source);
    if (source->file >= 0)
        (void)close(source->file);
    free(source);
}
