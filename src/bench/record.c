#include "bench/record.h"

#include "bench/files.h"

void record_add(Text *record, const char *const *fields) {
    for (; *fields; fields++) {
        for (const char *at = *fields; *at; at++) {
            if ((uint8_t)*at < ' ' || *at == '\\')
                text_format(record, "\\x%02x", *at);
            else
                text_add(record, at, 1);
        }
        text_add_string(record, fields[1] ? "\t" : "\n");
    }
}

void record_save(Text *record, const char *path) {
    text_add_string(record, "end\n");
    need(!record->failed);
    write_atomically(path, record->bytes.items, record->bytes.count);
    text_free(record);
}

static void split_lines(char *text, Lines *lines) {
    char *rest = NULL;
    for (char *start = strtok_r(text, "\r\n", &rest); start;
         start = strtok_r(NULL, "\r\n", &rest)) {
        Line line;
        for (size_t i = 0; i < MOST_FIELDS; i++)
            line.field[i] = start ? strsep(&start, "\t") : "";
        need(VEC_PUSH(*lines, line));
    }
}

static const char *unescaped(Pool *pool, const char *field) {
    if (!strchr(field, '\\'))
        return field;
    char *const result = needed(pool_alloc(pool, strlen(field) + 1, 1));
    for (char *out = result; *field; out++) {
        const bool escape = field[0] == '\\' && field[1] == 'x' && field[2] && field[3];
        *out = *field;
        if (escape)
            *out = (char)strtoul((char[]){field[2], field[3], '\0'}, NULL, 16);
        field += escape ? 4 : 1;
    }
    return result;
}

bool record_load(Pool *pool, const char *path, Lines *lines) {
    char *const text = read_whole(pool, path, &(size_t){0});
    *lines = (Lines){0};
    if (text)
        split_lines(text, lines);
    for (size_t i = 0; i < lines->count; i++)
        for (size_t f = 0; f < MOST_FIELDS; f++)
            lines->items[i].field[f] = unescaped(pool, lines->items[i].field[f]);
    return lines->count > 0 && line_is(&lines->items[--lines->count], "end");
}
