/* The two things that Clp's interface for C lacks. */
#ifndef LP_CLP_GLUE_H
#define LP_CLP_GLUE_H

#ifdef __cplusplus
extern "C" {
#endif

typedef enum Thrown { THROWN_NOTHING, THROWN_NO_MEMORY, THROWN_OTHER } Thrown;

/* Makes a call, and catches what it throws. */
Thrown clp_try(void (*call)(void *context), void *context);

/* Keeps a model's factorisations away from LAPACK. The system's may be OpenBLAS, which waits for
 * ever if it cannot have 128 MiB, and whose rounding depends on the processor. */
void clp_avoid_lapack(void *model);

#ifdef __cplusplus
}
#endif

#endif
