#include "xcsp/grammar.h"

#include <string.h>

#define CONSTRAINTS (TAG_BIT(TAG_LIST) - 1)
#define ITEMS (CONSTRAINTS | TAG_BIT(TAG_GROUP) | TAG_BIT(TAG_SLIDE) | TAG_BIT(TAG_BLOCK))
#define LIST TAG_BIT(TAG_LIST)

/* Word lists are separated and surrounded by blanks. */
static const struct {
    const char *name;
    bool text;
    uint64_t children;
    const char *attributes; /* beside id, note and class */
} rules[TAG_COUNT] = {
    [TAG_EXTENSION] = {"extension", false, LIST | TAG_BIT(TAG_SUPPORTS) | TAG_BIT(TAG_CONFLICTS),
                       ""},
    [TAG_INTENSION] = {"intension", true, TAG_BIT(TAG_FUNCTION), ""},
    [TAG_ALL_DIFFERENT] = {"allDifferent", true, LIST | TAG_BIT(TAG_MATRIX) | TAG_BIT(TAG_EXCEPT),
                           ""},
    [TAG_ALL_EQUAL] = {"allEqual", true, LIST, ""},
    [TAG_ORDERED] = {"ordered", true, LIST | TAG_BIT(TAG_LENGTHS) | TAG_BIT(TAG_OPERATOR),
                     " case "},
    [TAG_INSTANTIATION] = {"instantiation", false, LIST | TAG_BIT(TAG_VALUES), " type "},
    [TAG_CHANNEL] = {"channel", true, LIST, ""},
    [TAG_ELEMENT] = {"element", false,
                     LIST | TAG_BIT(TAG_INDEX) | TAG_BIT(TAG_VALUE) | TAG_BIT(TAG_CONDITION), ""},
    [TAG_LIST] = {"list", true, 0, ""}, /* its attributes depend on its parent */
    [TAG_SUPPORTS] = {"supports", true, 0, ""},
    [TAG_CONFLICTS] = {"conflicts", true, 0, ""},
    [TAG_FUNCTION] = {"function", true, 0, ""},
    [TAG_MATRIX] = {"matrix", true, 0, ""},
    [TAG_EXCEPT] = {"except", true, 0, ""},
    [TAG_LENGTHS] = {"lengths", true, 0, ""},
    [TAG_OPERATOR] = {"operator", true, 0, ""},
    [TAG_VALUES] = {"values", true, 0, ""},
    [TAG_INDEX] = {"index", true, 0, " rank "},
    [TAG_VALUE] = {"value", true, 0, ""},
    [TAG_CONDITION] = {"condition", true, 0, ""},
    [TAG_ARGS] = {"args", true, 0, ""},
    [TAG_GROUP] = {"group", false, CONSTRAINTS | TAG_BIT(TAG_ARGS), ""},
    [TAG_SLIDE] = {"slide", false, CONSTRAINTS | LIST, " circular "},
    [TAG_BLOCK] = {"block", false, ITEMS, ""},
    [TAG_CONSTRAINTS] = {"constraints", false, ITEMS, ""},
    [TAG_VAR] = {"var", true, 0, " type as "},
    [TAG_ARRAY] = {"array", true, TAG_BIT(TAG_DOMAIN), " type as size startIndex "},
    [TAG_DOMAIN] = {"domain", true, 0, " for as "},
    [TAG_VARIABLES] = {"variables", false, TAG_BIT(TAG_VAR) | TAG_BIT(TAG_ARRAY), ""},
    [TAG_ANNOTATIONS] = {"annotations", true, 0, ""},
    [TAG_INSTANCE] = {"instance", false,
                      TAG_BIT(TAG_VARIABLES) | TAG_BIT(TAG_CONSTRAINTS) | TAG_BIT(TAG_ANNOTATIONS),
                      " format type "},
    [TAG_DOCUMENT] = {"document", false, TAG_BIT(TAG_INSTANCE), ""}};

static const char other_constraints[] =
    " regular mdd grammar smart clause cube sum count nValues cardinality balance spread deviation "
    "sumCosts"
    " sequence minimum maximum minimumArg maximumArg lex allDistant allIncomparable precedence "
    "permutation"
    " stretch noOverlap cumulative binPacking knapsack flow networkFlow circuit nCircuits path "
    "nPaths tree nTrees"
    " arbo nArbos nCliques seqbin and or not iff xor ifThen ifThenElse allIntersecting range roots "
    "partition"
    " adhoc interval point region dbd softExtension softIntension ";

const char *tag_name(Tag tag) {
    return rules[tag].name;
}

bool tag_holds_text(Tag tag) {
    return rules[tag].text;
}

static bool is_listed(const char *word, const char *list) {
    const size_t length = strlen(word);
    for (const char *at = strstr(list, word); at; at = strstr(at + 1, word))
        if (at[-1] == ' ' && at[length] == ' ')
            return true;
    return false;
}

static bool is_other_xcsp3(Tag parent, const char *name) {
    if (rules[parent].children & CONSTRAINTS)
        return is_listed(name, other_constraints) ||
               (parent == TAG_GROUP && is_listed(name, " slide "));
    if (parent == TAG_INSTANCE)
        return is_listed(name, " objectives quantification stages agents ");
    if (parent == TAG_VAR)
        return is_listed(name, " required possible ");
    return tag_is_constraint(parent) &&
           is_listed(name, " set mset matrix except value cost restriction ");
}

static bool refuse(Tag parent, const char *name, Error *error) {
    if (parent == TAG_DOCUMENT)
        return FAIL_INPUT(error, "not an XCSP3 instance: the root element is <%.40s>", name);
    if (parent == TAG_INSTANCE && is_listed(name, " presentation domains relations predicates "))
        return FAIL_INPUT(error, "this is the older XCSP 2.1 format; only XCSP3 is read");
    if (!is_other_xcsp3(parent, name))
        return FAIL_INPUT(error, "<%.40s> cannot stand inside <%s>", name, tag_name(parent));
    if (tag_is_constraint(parent))
        return FAIL_UNSUPPORTED(error, "<%s> with <%s> is not supported", tag_name(parent), name);
    return FAIL_UNSUPPORTED(error, "<%s> is not supported", name);
}

static bool admit_attributes(Tag parent, Tag tag, const Element *element, Error *error) {
    const char *allowed = rules[tag].attributes;
    if (tag == TAG_LIST)
        allowed = parent == TAG_SLIDE                              ? " offset collect "
                  : parent == TAG_CHANNEL || parent == TAG_ELEMENT ? " startIndex "
                                                                   : "";
    for (size_t i = 0; i < element->attribute_count; i++) {
        const Attribute *const attribute = &element->attributes[i];
        if (!is_listed(attribute->name, " id note class ") && !is_listed(attribute->name, allowed))
            return FAIL_UNSUPPORTED(error, "%.40s=\"%.40s\" on <%s> is not supported",
                                    attribute->name, attribute->value, element->name);
    }
    return true;
}

bool grammar_admit(Tag parent, const Element *element, Tag *tag, Error *error) {
    *tag = TAG_ANNOTATIONS;
    if (parent == TAG_ANNOTATIONS)
        return true;
    for (uint64_t rest = rules[parent].children; rest; rest &= rest - 1) {
        *tag = (Tag)__builtin_ctzll(rest);
        const char *const name = rules[*tag].name;
        if (name[0] == element->name[0] && name[1] == element->name[1] &&
            strcmp(name, element->name) == 0)
            return admit_attributes(parent, *tag, element, error);
    }
    return refuse(parent, element->name, error);
}
