#include "lp/clp_glue.h"

/* Only inline functions of the library are called here, since it is not linked in. */
#include <ClpFactorization.hpp>
#include <ClpSimplex.hpp>
#define CLP_EXTERN_C
#include <Coin_C_defines.h>

#include <new>

Thrown clp_try(void (*call)(void *context), void *context) {
    try {
        call(context);
        return THROWN_NOTHING;
    } catch (const std::bad_alloc &) {
        return THROWN_NO_MEMORY;
    } catch (...) {
        return THROWN_OTHER;
    }
}

void clp_avoid_lapack(void *model) {
    static_cast<Clp_Simplex *>(model)->model_->factorization()->setDenseThreshold(0);
}
