//go:build !windows

package atomicfile

import (
	"io/fs"
	"os"
	"syscall"
)

const (
	errDiskFull     = syscall.ENOSPC
	errDiskReadOnly = syscall.EROFS
	errInUse        = syscall.ETXTBSY
)

func checkName(string) error {
	return nil
}

func rename(from, to string) error {
	return os.Rename(from, to)
}

// keepOwner gives file the owner and group of the one that it replaces. Only
// root may give a file away, but any member of the group may keep that.
func keepOwner(file *os.File, replaced fs.FileInfo) {
	const unchanged = -1
	if old, ok := replaced.Sys().(*syscall.Stat_t); ok && file.Chown(int(old.Uid), int(old.Gid)) != nil {
		_ = file.Chown(unchanged, int(old.Gid)) // the save matters more
	}
}
