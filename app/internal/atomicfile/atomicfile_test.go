package atomicfile

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func oldFile(t *testing.T, folder string, mode os.FileMode) string {
	t.Helper()
	path := filepath.Join(folder, "scenario.toml")
	must(t, os.WriteFile(path, []byte("old"), mode))
	must(t, os.Chmod(path, mode))
	return path
}

// wantAlone checks the file's contents, and that no temporary file is left beside it.
func wantAlone(t *testing.T, path, contents string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != contents {
		t.Errorf("the file holds %q (%v), want %q", got, err, contents)
	}
	if entries, _ := os.ReadDir(filepath.Dir(path)); len(entries) != 1 {
		t.Errorf("the folder holds %v", entries)
	}
}

func wantFailure(t *testing.T, err error, path, cause string) {
	t.Helper()
	if want := "cannot write " + path + ": " + cause; err == nil || err.Error() != want {
		t.Errorf("got error %v, want %s", err, want)
	}
}

func TestWriteCreatesAndReplaces(t *testing.T) {
	t.Chdir(t.TempDir())
	path := strings.Repeat("n", 250) + ".toml"
	for _, contents := range []string{"a long first version", "short", ""} {
		must(t, Write(path, []byte(contents)))
		wantAlone(t, path, contents)
	}
}

func TestWriteRefusesAReadOnlyFile(t *testing.T) {
	path := oldFile(t, t.TempDir(), 0o444)
	wantFailure(t, Write(path, []byte("new")), path, "the file is read-only")
	wantAlone(t, path, "old")
}

func TestASynchronisedFileIsReplacedAndNotAppendedTo(t *testing.T) {
	if isStream(os.ModeIrregular | 0o666) {
		t.Error("a file in OneDrive is taken for a stream")
	}
}

func TestWriteExplainsAWrongPath(t *testing.T) {
	folder := t.TempDir()
	file := oldFile(t, folder, 0o644)
	for path, cause := range map[string]string{
		folder:                                   "it is a folder",
		filepath.Join(folder, "absent", "a.csv"): "its folder does not exist",
		filepath.Join(file, "a.csv"):             "its folder does not exist",
	} {
		wantFailure(t, Write(path, []byte("new")), path, cause)
	}
	wantAlone(t, file, "old")
}

func TestCheckForeseesWriteAndChangesNothing(t *testing.T) {
	path := oldFile(t, t.TempDir(), 0o644)
	must(t, Check(path))
	must(t, Check(path+".new"))
	astray := filepath.Join(path+".absent", "a.toml")
	wantFailure(t, Check(astray), astray, "its folder does not exist")
	must(t, os.Chmod(path, 0o444))
	wantFailure(t, Check(path), path, "the file is read-only")
	wantAlone(t, path, "old")
}
