/* Which vector instructions the processor offers. */
#ifndef BASE_CPU_H
#define BASE_CPU_H

#include <stdbool.h>

typedef enum VectorPath { VECTOR_AUTO, VECTOR_PORTABLE, VECTOR_AVX2, VECTOR_AVX512 } VectorPath;

bool cpu_supports(VectorPath path);

/* The widest path for VECTOR_AUTO; any other path is returned as it is. */
VectorPath cpu_resolve(VectorPath path);

#endif
