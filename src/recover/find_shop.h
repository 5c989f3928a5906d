/* Finds the operations and resources of a network, whatever their spelling. */
#ifndef RECOVER_FIND_SHOP_H
#define RECOVER_FIND_SHOP_H

#include "recover/shop.h"

/* Returns false when memory runs out. */
bool find_shop(Shop *shop, Pool *pool, Supposition *supposition, const Objective *costs);

#endif
