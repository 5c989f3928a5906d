/* The two audits of propagate/audit.h, with a count of what they saw. */
#ifndef TESTS_AUDITOR_H
#define TESTS_AUDITOR_H

#include "propagate/audit.h"

#include <stdatomic.h>

typedef struct AuditCounts {
    _Atomic uint64_t explained[PRIMITIVE_KIND_COUNT]; /* and tried on every case */
    _Atomic uint64_t sampled;                         /* tried on some of too many cases */
    _Atomic uint64_t unsound;
    _Atomic uint64_t witnessed, excluded;
} AuditCounts;

extern AuditCounts audit_counts;

/* The first holds explanations to their primitives too, unless a domain has hundreds of values. */
extern const Audit full_audit, witness_audit;

#endif
