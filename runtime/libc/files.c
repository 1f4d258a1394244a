/* newlib's file calls, on Linux's. The two number their flags and errors differently. */
#include <errno.h>
#include <fcntl.h>
#include <reent.h>
#include <stdint.h>
#include <sys/stat.h>
#include <unistd.h>

#include "libc/system_call.h"

struct linux_stat {
  uint32_t device[4];
  uint64_t inode;
  uint32_t mode;
  uint32_t links;
  uint32_t owners_and_special_device[6];
  int64_t size;
  uint32_t times[6];
  uint32_t block_size;
  uint64_t blocks;
};

static int from_linux_errno(long number) {
  switch (number) {
    case 78:
      return ENAMETOOLONG;
    case 79:
      return EOVERFLOW;
    case 89:
      return ENOSYS;
    case 90:
      return ELOOP;
    case 93:
      return ENOTEMPTY;
    case 1133:
      return EDQUOT;
    default:
      return (int)number;
  }
}

static long call(struct _reent* thread, long number, long first, long second, long third) {
  const long result = system_call(number, first, second, third);
  if (result < 0) {
    thread->_errno = from_linux_errno(-result);
    return -1;
  }
  return result;
}

int _open_r(struct _reent* thread, const char* path, int flags, int mode) {
  const long linux_flags = (flags & O_ACCMODE) | (flags & O_APPEND ? 0x8 : 0) |
                           (flags & O_CREAT ? 0x100 : 0) | (flags & O_TRUNC ? 0x200 : 0) |
                           (flags & O_EXCL ? 0x400 : 0) | (flags & O_DIRECTORY ? 0x10000 : 0);
  return (int)call(thread, CALL_OPEN, (long)path, linux_flags, mode);
}

int _close_r(struct _reent* thread, int file) {
  return (int)call(thread, CALL_CLOSE, file, 0, 0);
}

_ssize_t _read_r(struct _reent* thread, int file, void* buffer, size_t size) {
  return call(thread, CALL_READ, file, (long)buffer, (long)size);
}

_ssize_t _write_r(struct _reent* thread, int file, const void* buffer, size_t size) {
  return call(thread, CALL_WRITE, file, (long)buffer, (long)size);
}

_off_t _lseek_r(struct _reent* thread, int file, _off_t offset, int whence) {
  return call(thread, CALL_LSEEK, file, offset, whence);
}

static int status(struct _reent* thread, long number, long subject, struct stat* result) {
  struct linux_stat found = {0};
  if (call(thread, number, subject, (long)&found, 0) < 0) {
    return -1;
  }
  *result = (struct stat){.st_mode = found.mode,
                          .st_nlink = (nlink_t)found.links,
                          .st_size = found.size,
                          .st_blksize = (blksize_t)found.block_size,
                          .st_blocks = (blkcnt_t)found.blocks};
  return 0;
}

int _fstat_r(struct _reent* thread, int file, struct stat* result) {
  return status(thread, CALL_FSTAT, file, result);
}

int _stat_r(struct _reent* thread, const char* path, struct stat* result) {
  return status(thread, CALL_STAT, (long)path, result);
}

int _isatty_r(struct _reent* thread, int file) {
  struct stat result;
  return _fstat_r(thread, file, &result) == 0 && S_ISCHR(result.st_mode);
}

int _isatty(int file) {
  return _isatty_r(_REENT, file);
}

int _rename_r(struct _reent* thread, const char* from, const char* to) {
  return (int)call(thread, CALL_RENAME, (long)from, (long)to, 0);
}

int _unlink_r(struct _reent* thread, const char* path) {
  return (int)call(thread, CALL_UNLINK, (long)path, 0, 0);
}

int mkdir(const char* path, mode_t mode) {
  return (int)call(_REENT, CALL_MKDIR, (long)path, mode, 0);
}

int _mkdir_r(struct _reent* thread, const char* path, int mode) {
  return (int)call(thread, CALL_MKDIR, (long)path, mode, 0);
}

int rmdir(const char* path) {
  return (int)call(_REENT, CALL_RMDIR, (long)path, 0, 0);
}

int access(const char* path, int mode) {
  return (int)call(_REENT, CALL_ACCESS, (long)path, mode, 0);
}

int ftruncate(int file, off_t size) {
  return (int)call(_REENT, CALL_FTRUNCATE, file, size, 0);
}
