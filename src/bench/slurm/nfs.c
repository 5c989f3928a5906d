#include "bench/slurm/nfs.h"

#include <dirent.h>
#include <linux/magic.h>
#include <sys/vfs.h>

#define LOCAL_SECONDS 2.0
#define REMOTE_SECONDS 65.0

/* On opening a folder the client asks the server whether it has changed, and if so forgets the
 * lookups that failed there. Some mount options switch that off, and then only waiting helps. */
void nfs_refresh(const Plan *plan) {
    Pool pool = {0};
    for (uint32_t s = 0; s < plan->solvers.count; s++) {
        DIR *const folder = opendir(solver_path(&pool, plan, s));
        if (folder)
            (void)closedir(folder);
    }
    pool_release(&pool);
}

/* There are too many network file systems to list, so any but these is taken for one. */
double nfs_patience(const char *folder) {
    static const uint32_t local[] = {EXT4_SUPER_MAGIC, XFS_SUPER_MAGIC, BTRFS_SUPER_MAGIC,
                                     F2FS_SUPER_MAGIC, TMPFS_MAGIC,     OVERLAYFS_SUPER_MAGIC};
    struct statfs status;
    if (statfs(folder, &status) != 0)
        return REMOTE_SECONDS;
    for (size_t i = 0; i < COUNT_OF(local); i++)
        if ((uint32_t)status.f_type == local[i])
            return LOCAL_SECONDS;
    return REMOTE_SECONDS;
}
