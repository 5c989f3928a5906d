#include "lp/support.h"
uint32_t cut_orders(Support *support) {
    (void)support;
    return 0;
}
