#include "bench/tool.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

static pid_t spawn(const char *const *arguments, int input, int output) {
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

bool run_tool(const char *const *arguments, const char *input, Text *output) {
    FILE *const file = tmpfile();
    int ends[2];
    if (!file || fputs(input, file) < 0 || fseek(file, 0, SEEK_SET) != 0 ||
        pipe2(ends, O_CLOEXEC) != 0)
        die_of_errno(EXIT_FAILED, "prepare the input of", arguments[0]);
    const pid_t child = spawn(arguments, fileno(file), ends[1]);
    (void)fclose(file);
    (void)close(ends[1]);
    char chunk[1 << 14];
    for (ssize_t length = 0; (length = read(ends[0], chunk, sizeof chunk)) > 0;)
        text_add(output, chunk, (size_t)length);
    (void)close(ends[0]);
    need(!output->failed);
    int status = 0;
    return waitpid(child, &status, 0) > 0 && status == 0;
}
