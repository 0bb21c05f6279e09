/* cluster_join() for m5gb-mpi. MPI ends the job if any of its calls fails. */
#include "cli/attack/cluster.h"

#include <limits.h>
#include <mpi.h>

static void send(int rank, const word_list *message)
{
    if (message->count > INT_MAX)
        allocated(NULL);
    MPI_Send(message->at, (int)message->count, MPI_UINT64_T, rank, 0, MPI_COMM_WORLD);
}

/* MPI_Recv would spin while it waits, and take a core from the guesses. */
static int receive(word_list *message)
{
    int arrived = 0, count;
    MPI_Status status;
    /* Open MPI looks first and takes in new messages after that, so one probe lags a turn. */
    for (int i = 0; i < 2 && !arrived; i++)
        MPI_Iprobe(MPI_ANY_SOURCE, 0, MPI_COMM_WORLD, &arrived, &status);
    if (!arrived)
        return -1;
    MPI_Get_count(&status, MPI_UINT64_T, &count);
    message->count = 0;
    MPI_Recv(words_extend(message, (size_t)count), count, MPI_UINT64_T, status.MPI_SOURCE, 0,
             MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    return status.MPI_SOURCE;
}

static void leave(void)
{
    MPI_Finalize();
}

bool cluster_join(cluster *ranks, char **argv, m5gb_error *error)
{
    (void)argv;
    int provided;
    MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &provided);
    if (provided < MPI_THREAD_FUNNELED) {
        MPI_Finalize();
        return fail(error, M5GB_UNSUPPORTED, "this MPI library does not allow threads");
    }
    *ranks = (cluster){.send = send, .receive = receive, .leave = leave};
    MPI_Comm_rank(MPI_COMM_WORLD, &ranks->rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks->size);
    MPI_Comm machine;
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
    MPI_Comm_size(machine, &ranks->neighbours);
    MPI_Comm_free(&machine);
    return true;
}
