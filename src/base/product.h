/* A product of many big integers. Factors gather in a small part that is folded into the large one
 * only now and then, which keeps a million small factors from taking quadratic time. */
#ifndef BASE_PRODUCT_H
#define BASE_PRODUCT_H

#include <gmp.h>
#include <stdint.h>

_Static_assert(sizeof(unsigned long) >= sizeof(uint64_t), "GMP's _ui functions must take 64 bits");

typedef struct Product {
    mpz_t small, large;
} Product;

/* Its owner calls product_clear. */
static inline void product_init(Product *product) {
    mpz_init_set_ui(product->small, 1);
    mpz_init_set_ui(product->large, 1);
}

static inline void product_clear(Product *product) {
    mpz_clears(product->small, product->large, NULL);
}

static inline void product_reset(Product *product, uint64_t value) {
    mpz_set_ui(product->small, 1);
    mpz_set_ui(product->large, value);
}

/* The value, which stays the product's own. */
static inline mpz_ptr product_value(Product *product) {
    if (mpz_cmp_ui(product->small, 1) != 0) {
        mpz_mul(product->large, product->large, product->small);
        mpz_set_ui(product->small, 1);
    }
    return product->large;
}

static inline void product_multiply(Product *product, const mpz_t factor) {
    mpz_mul(product->small, product->small, factor);
    if (mpz_size(product->small) * mpz_size(product->small) > mpz_size(product->large))
        (void)product_value(product);
}

#endif
