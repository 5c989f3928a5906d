#include "bench/process/tool.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

static pid_t spawn(const char *const *arguments, int input, int output, int errors) {
    union {
        const char *const *given;
        char *const *wanted; /* posix_spawn changes nothing, but its type does not say so */
    } words = {arguments};
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    sigset_t none;
    pid_t child = 0;
    need(posix_spawn_file_actions_init(&actions) == 0 &&
         posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO) == 0 &&
         posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO) == 0 &&
         posix_spawn_file_actions_adddup2(&actions, errors, STDERR_FILENO) == 0 &&
         posix_spawnattr_init(&attributes) == 0 && sigemptyset(&none) == 0 &&
         posix_spawnattr_setsigmask(&attributes, &none) == 0 &&
         posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK) == 0);
    errno = posix_spawnp(&child, arguments[0], &actions, &attributes, words.wanted, environ);
    if (errno != 0)
        die_of_errno(EXIT_USAGE, "run", arguments[0]);
    (void)posix_spawn_file_actions_destroy(&actions);
    (void)posix_spawnattr_destroy(&attributes);
    return child;
}

/* Reads both pipes to their ends, and closes them. Errors are passed on as they come, since a tool
 * may say why it is waiting. */
static void collect(int output_pipe, int errors_pipe, Text *output, Text *errors) {
    struct pollfd ready[] = {{.fd = output_pipe, .events = POLLIN},
                             {.fd = errors_pipe, .events = POLLIN}};
    Text *const texts[] = {output, errors};
    while (ready[0].fd >= 0 || ready[1].fd >= 0) {
        if (poll(ready, COUNT_OF(ready), -1) < 0)
            continue;
        for (size_t i = 0; i < COUNT_OF(ready); i++) {
            if (!ready[i].revents)
                continue;
            char chunk[1 << 14];
            const ssize_t length = read(ready[i].fd, chunk, sizeof chunk);
            if (length <= 0) {
                (void)close(ready[i].fd);
                ready[i].fd = -1;
                continue;
            }
            if (texts[i])
                text_add(texts[i], chunk, (size_t)length);
            if (ready[i].fd == errors_pipe)
                (void)fwrite(chunk, 1, (size_t)length, stderr);
        }
    }
}

bool run_tool(const char *const *arguments, const char *input, Text *output, Text *errors) {
    FILE *const file = tmpfile();
    int output_ends[2];
    int errors_ends[2];
    if (!file || fputs(input, file) < 0 || fseek(file, 0, SEEK_SET) != 0 ||
        pipe2(output_ends, O_CLOEXEC) != 0 || pipe2(errors_ends, O_CLOEXEC) != 0)
        die_of_errno(EXIT_FAILED, "prepare the input of", arguments[0]);
    const pid_t child = spawn(arguments, fileno(file), output_ends[1], errors_ends[1]);
    (void)fclose(file);
    (void)close(output_ends[1]);
    (void)close(errors_ends[1]);
    collect(output_ends[0], errors_ends[0], output, errors);
    need(!output->failed && !(errors && errors->failed));
    int status = 0;
    return waitpid(child, &status, 0) > 0 && status == 0;
}
