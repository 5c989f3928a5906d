#include "xcsp/grammar.h"

#include "xcsp/attribute.h"
#include "xcsp/logic.h"
#include "xcsp/syntax.h"

#define BIT(tag) (1U << (tag))
#define ITEMS (BIT(TAG_GROUP) | BIT(TAG_SLIDE) | BIT(TAG_BLOCK))

static const struct {
    const char *name;
    bool text, constraints; /* it may hold them */
    uint32_t children;      /* the others */
    const char *attributes;
} rules[TAG_COUNT] = {
    [TAG_ARGS] = {"args", .text = true},
    [TAG_LIST] = {"list", .text = true, .attributes = " offset collect "},
    [TAG_GROUP] = {"group", .constraints = true, BIT(TAG_ARGS)},
    [TAG_SLIDE] = {"slide", .constraints = true, BIT(TAG_LIST), " circular "},
    [TAG_BLOCK] = {"block", .constraints = true, ITEMS},
    [TAG_CONSTRAINTS] = {"constraints", .constraints = true, ITEMS},
    [TAG_OBJECTIVES] = {"objectives", .attributes = " combination "},
    [TAG_VAR] = {"var", .text = true, .attributes = " type as "},
    [TAG_ARRAY] = {"array", .text = true, .children = BIT(TAG_DOMAIN), " type as size startIndex "},
    [TAG_DOMAIN] = {"domain", .text = true, .attributes = " for as "},
    [TAG_VARIABLES] = {"variables", .children = BIT(TAG_VAR) | BIT(TAG_ARRAY)},
    [TAG_ANNOTATIONS] = {"annotations", .text = true},
    [TAG_INSTANCE] = {"instance",
                      .children = BIT(TAG_VARIABLES) | BIT(TAG_CONSTRAINTS) | BIT(TAG_OBJECTIVES) |
                                  BIT(TAG_ANNOTATIONS),
                      " format type "},
    [TAG_DOCUMENT] = {"document", .children = BIT(TAG_INSTANCE)},
    [TAG_CONNECTIVE] = {"connective", .constraints = true, BIT(TAG_SLIDE)},
    [TAG_CONSTRAINT] = {"constraint", .text = true},
    [TAG_PART] = {"part", .text = true}};

static const char other_constraints[] =
    " grammar smart cube balance spread deviation sumCosts sequence allDistant allIncomparable"
    " permutation stretch networkFlow nCircuits path nPaths tree nTrees arbo nArbos nCliques"
    " seqbin allIntersecting range roots partition adhoc"
    " interval point region dbd softExtension softIntension ";

const char *tag_name(Tag tag) {
    return rules[tag].name;
}

bool tag_holds_text(Tag tag) {
    return rules[tag].text;
}

static bool is_other_xcsp3(Tag parent, const char *name) {
    if (rules[parent].constraints)
        return is_listed(name, other_constraints) ||
               (parent == TAG_GROUP && is_listed(name, " slide "));
    if (parent == TAG_INSTANCE)
        return is_listed(name, " quantification stages agents ");
    return parent == TAG_VAR && is_listed(name, " required possible ");
}

static bool refuse(Tag parent, const char *name, Error *error) {
    if (parent == TAG_DOCUMENT)
        return FAIL_INPUT(error, "not an XCSP3 instance: the root element is <%.40s>", name);
    if (parent == TAG_INSTANCE && is_listed(name, " presentation domains relations predicates "))
        return FAIL_INPUT(error, "this is the older XCSP 2.1 format; only XCSP3 is read");
    if (parent == TAG_PART)
        return FAIL_INPUT(error, "<%.40s> cannot stand inside a part of a constraint", name);
    if (parent == TAG_CONNECTIVE && is_listed(name, " group block "))
        return FAIL_UNSUPPORTED(error, "<%s> under a connective is not supported", name);
    if (parent == TAG_CONNECTIVE && !is_other_xcsp3(parent, name))
        return FAIL_INPUT(error, "<%.40s> cannot stand under a connective", name);
    if (!is_other_xcsp3(parent, name))
        return FAIL_INPUT(error, "<%.40s> cannot stand inside <%s>", name, tag_name(parent));
    return FAIL_UNSUPPORTED(error, "<%s> is not supported", name);
}

bool grammar_refuse_part(ConstraintKind kind, const char *name, Error *error) {
    if (is_listed(name, " set mset matrix except value cost restriction machines graph "))
        return FAIL_UNSUPPORTED(error, "<%s> with <%s> is not supported", constraint_name(kind),
                                name);
    return FAIL_INPUT(error, "<%.40s> cannot stand inside <%s>", name, constraint_name(kind));
}

bool grammar_can_reify(Tag parent, const char *name) {
    return rules[parent].constraints && !is_listed(name, " group block args list ");
}

bool grammar_admit(Tag parent, const Element *element, Tag *tag, ConstraintKind *kind,
                   Error *error) {
    const char *const name = element->name;
    *tag = parent == TAG_CONSTRAINT ? TAG_PART : TAG_ANNOTATIONS;
    if (parent == TAG_CONSTRAINT || parent == TAG_ANNOTATIONS)
        return true;
    for (uint32_t rest = rules[parent].children; rest; rest &= rest - 1) {
        *tag = (Tag)word_first(rest);
        if (name[0] == rules[*tag].name[0] && strcmp(name, rules[*tag].name) == 0)
            return admit_attributes(element, rules[*tag].attributes, error);
    }
    *tag = TAG_CONSTRAINT;
    *kind = rules[parent].constraints ? syntax_kind_named(name) : CONSTRAINT_KIND_COUNT;
    if (parent == TAG_OBJECTIVES && is_listed(name, " minimize maximize "))
        *kind = CONSTRAINT_OBJECTIVE;
    if (*kind != CONSTRAINT_KIND_COUNT)
        return true;
    *tag = TAG_CONNECTIVE;
    return rules[parent].constraints && connective_named(name) != OPERATOR_COUNT
               ? admit_attributes(element, NULL, error)
               : refuse(parent, name, error);
}
