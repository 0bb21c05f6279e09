#include "algebra/planner/share.h"

#include "base/tuning.h"

static const uint64_t weights[] = {[OUTLOOK_POOR] = 1,
                                   [OUTLOOK_FAIR] = 4,
                                   [OUTLOOK_GOOD] = 16,
                                   [OUTLOOK_LIKELY] = 64,
                                   [OUTLOOK_SURE] = 1024};

size_t share_favourite(const standing *all, size_t count)
{
    size_t best = count;
    for (size_t i = 0; i < count; i++)
        if (all[i].outlook > (best < count ? all[best].outlook : OUTLOOK_RESERVE))
            best = i;
    return best;
}

static uint64_t allowance(standing rival, standing favourite)
{
    uint64_t ratio = weights[favourite.outlook] / weights[rival.outlook];
    uint64_t share = favourite.work / (ratio < LARGEST_RATIO ? ratio : LARGEST_RATIO);
    bool is_open = rival.outlook > OUTLOOK_POOR && favourite.outlook < OUTLOOK_SURE;
    uint64_t early = is_open ? favourite.work / EARLY_RATIO : 0;
    early = early < EARLY_ALLOWANCE ? early : EARLY_ALLOWANCE;
    return share > early ? share : early;
}

static turn turn_of(size_t candidate, uint64_t work)
{
    return (turn){candidate, work < SHORTEST_TURN  ? SHORTEST_TURN
                             : work > LONGEST_TURN ? LONGEST_TURN
                                                   : work};
}

turn share_next_turn(const standing *all, size_t count)
{
    size_t favourite = share_favourite(all, count), next = favourite;
    if (favourite == count)
        return (turn){count, 0};
    uint64_t most_owed = 0;
    for (size_t i = 0; i < count; i++) {
        uint64_t due = i != favourite && all[i].outlook ? allowance(all[i], all[favourite]) : 0;
        if (due >= all[i].work + SHORTEST_TURN && due - all[i].work > most_owed) {
            most_owed = due - all[i].work;
            next = i;
        }
    }
    return turn_of(next, most_owed ? most_owed : all[favourite].work / 4);
}
