/* How a variable's name is spelled. docs/formats.md has the rule. */
#ifndef M5GB_IO_NAME_SYNTAX_H
#define M5GB_IO_NAME_SYNTAX_H

#include "io/source.h"

/* Takes the longest name that comes next, which may be empty. */
span source_take_name(source *s);

/* In x#1 the '#' may belong to the name or start a comment. If the name that was just taken has a
 * '#', this moves back to the last one and returns true. */
bool source_give_back_comment(source *s, span *name);

/* Whether the whole text is one name. */
bool is_name(span text);

#endif
