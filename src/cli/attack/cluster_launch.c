/* cluster_join() for m5gb: under a launcher, become m5gb-mpi. */
#include "cli/attack/cluster.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static long variable(const char *name)
{
    const char *value = getenv(name);
    return value ? strtol(value, NULL, 10) : 0;
}

/* Open MPI's mpirun, then MPICH's and `srun --mpi=pmi2`, then `srun --mpi=pmix`. */
static bool has_other_ranks(void)
{
    long size = variable("OMPI_COMM_WORLD_SIZE");
    size = size ? size : variable("PMI_SIZE");
    return size ? size > 1 : getenv("PMIX_RANK") && variable("SLURM_STEP_NUM_TASKS") != 1;
}

bool cluster_join(cluster *ranks, char **argv, m5gb_error *error)
{
    (void)ranks;
    if (!has_other_ranks())
        return true;
#ifdef MPI_PROGRAM_FOLDER
    /* Beside this program in the build folder, then in a prefix that may have been moved. */
    char *self = realpath("/proc/self/exe", NULL);
    const char *relative[] = {"", "/../libexec/m5gb"};
    for (size_t i = 0; self && i < sizeof relative / sizeof *relative; i++) {
        int folder = (int)(strrchr(self, '/') - self);
        char *path = formatted("%.*s%s/m5gb-mpi", folder, self, relative[i]);
        execv(path, argv);
        free(path);
    }
    free(self);
    execv(MPI_PROGRAM_FOLDER "/m5gb-mpi", argv);
    return fail(error, M5GB_IO, "cannot run %s/m5gb-mpi: %s", MPI_PROGRAM_FOLDER, strerror(errno));
#else
    (void)argv;
    return fail(error, M5GB_INVALID,
                "this m5gb was built without MPI, so every rank would try every guess: run it "
                "without the launcher, or with --no-mpi");
#endif
}
