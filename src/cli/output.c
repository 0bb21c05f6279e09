#include "cli/output.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool cannot_write(const char *name, m5gb_error *error)
{
    return fail(error, M5GB_IO, "cannot write %s: %s", name, strerror(errno));
}

bool sync_to_disk(FILE *stream)
{
#ifdef F_FULLFSYNC
    /* On macOS, fsync() leaves the data in the drive's cache. */
    if (fcntl(fileno(stream), F_FULLFSYNC) == 0)
        return true;
#endif
    return fsync(fileno(stream)) == 0;
}

/* The absolute path, through any links. The file need not exist. */
static char *resolve(const char *path)
{
    char *resolved = realpath(path, NULL);
    if (resolved)
        return resolved;
    char *copy = formatted("%s", path), *folder = realpath(dirname(copy), NULL);
    const char *slash = strrchr(path, '/');
    resolved =
        folder ? formatted("%s/%s", folder, slash ? slash + 1 : path) : formatted("%s", path);
    free(folder);
    free(copy);
    return resolved;
}

bool same_file(const char *a, const char *b)
{
    char *first = resolve(a), *second = resolve(b);
    bool same = strcmp(first, second) == 0;
    free(first);
    free(second);
    return same;
}

/* A pipe or a device is written in place, as it cannot be replaced. */
static bool is_special(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode);
}

/* A path such as /dev/stdout may name the file that standard output goes to. Replacing that file
 * would cut it off from the shell's redirection. */
static bool is_standard_output(const char *path)
{
    struct stat named, standard;
    return !path || (stat(path, &named) == 0 && fstat(STDOUT_FILENO, &standard) == 0 &&
                     named.st_dev == standard.st_dev && named.st_ino == standard.st_ino);
}

/* Opens a new file beside the target, with the target's permissions. NULL leaves the cause in
 * errno. */
static FILE *open_temporary(output *o, const char *path)
{
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (exists && S_ISDIR(old.st_mode)) {
        errno = EISDIR;
        return NULL;
    }
    if (exists && access(path, W_OK) != 0)
        return NULL;
    o->target = resolve(path);
    FILE *stream = NULL;
    errno = EEXIST;
    for (unsigned attempt = 0; !stream && errno == EEXIST; attempt++) {
        free(o->temporary);
        o->temporary = formatted("%s.%ld-%u.tmp", o->target, (long)getpid(), attempt);
        stream = fopen(o->temporary, "wxe");
    }
    if (stream && exists)
        fchmod(fileno(stream), old.st_mode & 0777);
    return stream;
}

static void release(output *o)
{
    free(o->target);
    free(o->temporary);
}

bool output_open(output *o, const char *path, m5gb_error *error)
{
    *o = (output){.stream = stdout, .name = path ? path : "standard output"};
    if (is_standard_output(path))
        return true;
    o->stream = is_special(path) ? fopen(path, "we") : open_temporary(o, path);
    if (o->stream)
        return true;
    cannot_write(path, error);
    release(o);
    return false;
}

bool output_commit(output *o, m5gb_error *error)
{
    bool written = fflush(o->stream) == 0 && !ferror(o->stream);
    if (written && o->temporary)
        written = sync_to_disk(o->stream) && rename(o->temporary, o->target) == 0;
    if (!written) {
        cannot_write(o->name, error);
        output_discard(o);
        return false;
    }
    if (o->stream != stdout)
        fclose(o->stream);
    release(o);
    return true;
}

void output_discard(output *o)
{
    if (o->stream != stdout)
        fclose(o->stream);
    if (o->temporary)
        unlink(o->temporary);
    release(o);
}

bool output_is_possible(const char *path, m5gb_error *error)
{
    /* Opening and closing a pipe would end its reader. */
    if (path && is_special(path))
        return access(path, W_OK) == 0 || cannot_write(path, error);
    output o;
    if (!output_open(&o, path, error))
        return false;
    output_discard(&o);
    return true;
}
