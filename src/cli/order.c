#include "cli/order.h"

#include "cli/support.h"

#include <stdlib.h>
#include <string.h>

static bool take_kind(const char **text, m5gb_order_kind *kind)
{
    static const struct {
        const char *name;
        m5gb_order_kind kind;
    } kinds[] = {
        {"degrevlex", M5GB_DEGREVLEX},
        {"grevlex", M5GB_DEGREVLEX},
        {"dp", M5GB_DEGREVLEX},
        {"deglex", M5GB_DEGLEX},
        {"Dp", M5GB_DEGLEX},
        {"lex", M5GB_LEX},
        {"lp", M5GB_LEX},
        {"invlex", M5GB_INVLEX},
        {"rp", M5GB_INVLEX},
    };
    *text += strspn(*text, " ");
    size_t length = strcspn(*text, "(, ");
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++) {
        if (strlen(kinds[i].name) == length && strncmp(*text, kinds[i].name, length) == 0) {
            *kind = kinds[i].kind;
            *text += length;
            return true;
        }
    }
    return false;
}

/* Returns the number of blocks, or 0 if the text is malformed. The last block may leave its size
 * out, and then takes the variables that are left. */
static size_t parse_blocks(m5gb_order_block *blocks, const char *text, size_t variables)
{
    for (size_t count = 0; variables && take_kind(&text, &blocks[count].kind); text++) {
        size_t size = variables;
        if (*text == '(') {
            char *end;
            size = strtoul(text + 1, &end, 10);
            if (*end != ')' || !size || size > variables)
                return 0;
            text = end + 1;
        }
        blocks[count++].size = size;
        variables -= size;
        if (*text != ',')
            return *text || variables ? 0 : count;
    }
    return 0;
}

bool ring_with_order(m5gb_ring **result, const m5gb_ring *ring, const char *order,
                     m5gb_error *error)
{
    size_t variables = m5gb_ring_variables(ring);
    m5gb_order_block *blocks = allocated(calloc(variables, sizeof *blocks));
    const char **names = allocated(calloc(variables, sizeof *names));
    for (size_t i = 0; i < variables; i++)
        names[i] = m5gb_ring_name(ring, i);
    size_t count = parse_blocks(blocks, order, variables);
    bool made = count ? m5gb_ring_new(result, m5gb_ring_field(ring), variables, names, blocks,
                                      count, error) == M5GB_OK
                      : fail(error, M5GB_INVALID,
                             "--order takes degrevlex, deglex, lex, invlex, or blocks such as "
                             "'lex(2),degrevlex(3)' that cover the %zu variables, not '%.80s'",
                             variables, order);
    free(blocks);
    free(names);
    return made;
}
