/* Preloaded into a command under test, to make things happen at an exact moment of its run.
 *
 *   AT=text DO=command   runs the shell command when the text is first written to standard error
 *   NO_SYNC_WITH=file    syncing a folder fails once that file exists
 *   SIGNAL_AT_SYNC=k     the first sync brings that signal, and waits to be ended by it
 *   UNREADABLE=file      that file cannot be opened, even by root
 *   NO_LOCKS=1           the file system has no locks
 */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

ssize_t write(int fd, const void *bytes, size_t count) {
    static int done;
    const char *text = fd == STDERR_FILENO ? getenv("AT") : NULL;
    if (text && !done && memmem(bytes, count, text, strlen(text))) {
        done = 1;
        /* Not system(), which would ignore SIGINT meanwhile. The pipe stays open until the command has ended. */
        FILE *input = popen("unset LD_PRELOAD; eval \"$DO\"", "w");
        while (wait(NULL) < 0 && errno == EINTR) {}
        pclose(input);
    }
    return syscall(SYS_write, fd, bytes, count);
}

int fsync(int fd) {
    const char *number = getenv("SIGNAL_AT_SYNC");
    if (number) {
        kill(getpid(), atoi(number));
        for (int seconds = 0; seconds < 60; seconds++) sleep(1);
    }
    const char *file = getenv("NO_SYNC_WITH");
    struct stat found;
    if (file && access(file, F_OK) == 0 && fstat(fd, &found) == 0 && S_ISDIR(found.st_mode)) {
        errno = EIO;
        return -1;
    }
    return syscall(SYS_fsync, fd);
}

int open64(const char *path, int flags, ...) {
    const char *file = getenv("UNREADABLE");
    if (file && strcmp(basename(path), file) == 0) {
        errno = EACCES;
        return -1;
    }
    va_list rest;
    va_start(rest, flags);
    int mode = flags & O_CREAT ? va_arg(rest, int) : 0;
    va_end(rest);
    return syscall(SYS_openat, AT_FDCWD, path, flags, mode);
}

int flock(int fd, int operation) {
    if (getenv("NO_LOCKS")) {
        errno = ENOSYS;
        return -1;
    }
    return syscall(SYS_flock, fd, operation);
}
