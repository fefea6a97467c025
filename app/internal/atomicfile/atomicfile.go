// Package atomicfile replaces a file so that a failure leaves the old one whole.
package atomicfile

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
)

const (
	// newFileMode is narrowed by the user's umask.
	newFileMode fs.FileMode = 0o666
	anyWriteBit fs.FileMode = 0o222
	// maxLinks is the length at which Linux, too, takes a chain of links for a loop.
	maxLinks = 40
)

var (
	errReadOnly      = errors.New("the file is read-only")
	errIsFolder      = errors.New("it is a folder")
	errOpenElsewhere = errors.New("it is open in another program; close it there and try again")
)

// Open is os.Open, with Write's words for a file that another program holds.
func Open(path string) (*os.File, error) {
	file, err := os.Open(path)
	if errors.Is(err, errInUse) {
		err = &fs.PathError{Op: "open", Path: path, Err: errOpenElsewhere}
	}
	return file, err
}

// Write gives the file at path the new contents, or leaves it as it was. It
// writes a temporary file in the same folder and renames it. An existing file
// keeps its mode, and its owner and group where the system allows. A symbolic
// link stays one, and a read-only file is refused.
// A device or a pipe, such as /dev/stdout, is written to directly.
func Write(path string, data []byte) error {
	target, existing, err := locate(path)
	switch {
	case err != nil:
	case target == "" && existing != nil:
		err = writeStream(path, data)
	default:
		err = replace(target, data, existing)
	}
	return inPlainWords(path, err)
}

// Check returns the error that Write is bound to meet, so that no work is done in vain.
func Check(path string) error {
	target, _, err := locate(path)
	if err == nil && target != "" {
		var trial *os.File
		if trial, err = createBeside(target, newFileMode); err == nil {
			err = errors.Join(trial.Close(), os.Remove(trial.Name()))
		}
	}
	return inPlainWords(path, err)
}

// locate returns the file to replace, and what is there now, if anything. For a stream it returns "".
func locate(path string) (target string, existing fs.FileInfo, err error) {
	if err := checkName(path); err != nil {
		return "", nil, err
	}
	switch existing, err = os.Stat(path); {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return "", nil, err
	case existing.IsDir():
		return "", nil, errIsFolder
	case isStream(existing.Mode()) || namesDescriptor(path):
		return "", existing, nil
	case !writable(path, existing):
		return "", nil, errReadOnly
	}
	target, err = followLinks(path)
	return target, existing, err
}

// isStream is not the opposite of IsRegular: Windows calls a file irregular
// when a service such as OneDrive looks after it.
func isStream(mode fs.FileMode) bool {
	return mode&(fs.ModeDevice|fs.ModeNamedPipe|fs.ModeSocket) != 0
}

// namesDescriptor reports whether path stands for a stream that is already
// open. When the shell has sent that to a file, replacing the file would lose
// all else that is written to it.
func namesDescriptor(path string) bool {
	path = filepath.ToSlash(filepath.Clean(path))
	return path == "/dev/stdout" || path == "/dev/stderr" ||
		strings.HasPrefix(path, "/dev/fd/") || strings.HasPrefix(path, "/proc/self/fd/")
}

func writeStream(path string, data []byte) error {
	// Opened anew, a redirected stream would have a position of its own, and
	// the program's next words would overwrite the data.
	if stream := map[string]*os.File{"/dev/stdout": os.Stdout, "/dev/stderr": os.Stderr}[path]; stream != nil {
		_, err := stream.Write(data)
		return err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	return errors.Join(err, file.Close())
}

// writable asks both the mode and the system: a rename would get past either.
func writable(path string, info fs.FileInfo) bool {
	if info.Mode()&anyWriteBit == 0 {
		return false
	}
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err == nil {
		_ = file.Close() // nothing was written
	}
	return !errors.Is(err, fs.ErrPermission)
}

// followLinks differs from filepath.EvalSymlinks in that the last file need not
// exist, and that folders are left to the system: Go cannot pass a junction of
// Windows. So the path must not be cleaned, since ".." may follow a link.
func followLinks(path string) (string, error) {
	for range maxLinks {
		if info, _ := os.Lstat(path); info == nil || info.Mode()&fs.ModeSymlink == 0 {
			return path, nil
		}
		target, err := os.Readlink(path)
		if err != nil {
			return "", err
		}
		if !filepath.IsAbs(target) {
			target = beside(path, target)
		}
		path = target
	}
	return "", syscall.ELOOP
}

func beside(path, name string) string {
	folder, _ := filepath.Split(path)
	return folder + name
}

// createBeside does not make the name from the file's, which may be as long as names can be.
func createBeside(path string, mode fs.FileMode) (*os.File, error) {
	return os.OpenFile(beside(path, ".covertlab-"+rand.Text()+".tmp"), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
}

func replace(path string, data []byte, existing fs.FileInfo) error {
	mode := newFileMode
	if existing != nil {
		mode = existing.Mode().Perm()
	}
	file, err := createBeside(path, mode)
	if err != nil {
		return err
	}
	if existing != nil {
		keepOwner(file, existing)
		_ = file.Chmod(mode) // undoes the umask; some file systems have no modes
	}
	_, err = file.Write(data)
	// With the data on the disk, a crash after the rename cannot leave the file empty.
	if err = cmp.Or(err, file.Sync(), file.Close()); err == nil {
		err = rename(file.Name(), path)
	}
	if err != nil {
		_ = os.Remove(file.Name()) // the first failure is the one to report
	}
	return err
}

// inPlainWords names the user's file instead of the temporary one.
func inPlainWords(path string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write %s: %s", path, plainCause(err))
}

func plainCause(err error) string {
	switch {
	case errors.Is(err, errDiskFull):
		return "the disk is full"
	case errors.Is(err, errDiskReadOnly):
		return "the disk is read-only"
	case errors.Is(err, errInUse):
		return errOpenElsewhere.Error()
	case errors.Is(err, fs.ErrPermission):
		return "there is no permission to write in its folder"
	case errors.Is(err, fs.ErrNotExist), errors.Is(err, syscall.ENOTDIR):
		return "its folder does not exist"
	}
	if errno, ok := errors.AsType[syscall.Errno](err); ok {
		return errno.Error()
	}
	return err.Error()
}
