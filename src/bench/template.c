#include "bench/template.h"

static const char *const names[PLACE_COUNT] = {
    "BENCHNAME", "BENCHNAMENOEXT", "BENCHNAMENOPATH", "BENCHNAMENOPATHNOEXT", "TMPDIR", "DIR",
    "TIMELIMIT", "TIMEOUT",        "MEMLIMIT",        "RANDOMSEED",           "NBCORE", "NBCORES"};

bool template_needs_shell(const char *template) {
    const char *const first = template + strspn(template, BLANKS);
    const bool is_assignment = *first != '-' && memchr(first, '=', strcspn(first, BLANKS));
    return strpbrk(template, "|&;<>()$`\\\"'*?[#~\n") || is_assignment;
}

static bool is_capital(char c) {
    return (c >= 'A' && c <= 'Z') || c == '_';
}

/* $TMPDIR, MY_TMPDIR and TMPDIR= are the shell's. DIR and TIMEOUT are also common in longer words,
 * like WORKDIR and TIMEOUT_MS, and as the names of folders. */
static bool is_meant(Placeholder placeholder, char before, char after) {
    if (strchr("${_", before) || after == '=')
        return false;
    return (placeholder != PLACE_DIR && placeholder != PLACE_TIMEOUT) ||
           !(is_capital(before) || is_capital(after) || before == '/');
}

/* The longest placeholder at a position, or PLACE_COUNT. */
static Placeholder placeholder_at(const char *template, const char *at) {
    Placeholder found = PLACE_COUNT;
    size_t length = 0;
    for (Placeholder p = 0; p < PLACE_COUNT; p++)
        if (starts_with(at, names[p]) && strlen(names[p]) > length) {
            found = p;
            length = strlen(names[p]);
        }
    return is_meant(found, *(at > template ? at - 1 : " "), at[length]) ? found : PLACE_COUNT;
}

/* Follows the shell's quotes over one character: the open quote, a backslash, or 0. */
static char quote_after(char quote, char c) {
    if (quote == '\0' && strchr("'\"`\\", c))
        return c;
    if (quote == '\\' || quote == c)
        return '\0';
    return quote;
}

bool template_quotes_paths(const char *template) {
    char quote = '\0';
    for (const char *at = template; *at; quote = quote_after(quote, *at++))
        if (placeholder_at(template, at) <= PLACE_DIR && (quote || strstr(template, "\\\"")))
            return true;
    return false;
}

const char *template_after(const char *template, Placeholder placeholder) {
    for (const char *at = template; *at; at++)
        if (placeholder_at(template, at) == placeholder)
            return at + strlen(names[placeholder]);
    return NULL;
}

/* In one pass, so that a file named TIMELIMIT keeps its name. */
char *template_fill(Pool *pool, const char *template, const char *const values[PLACE_COUNT],
                    bool for_shell) {
    Text text = {0};
    for (const char *at = template; *at;) {
        const Placeholder p = placeholder_at(template, at);
        if (p == PLACE_COUNT || !values[p]) {
            text_add(&text, at++, 1);
            continue;
        }
        text_add_string(&text, for_shell && !is_harmless(values[p]) ? shell_quoted(pool, values[p])
                                                                    : values[p]);
        at += strlen(names[p]);
    }
    return keep_text(pool, &text);
}
