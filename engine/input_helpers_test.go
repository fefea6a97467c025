package engine

import (
	"errors"
	"os"
	"runtime"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// wantRefusal checks that err is an InputError whose text has all the parts.
func wantRefusal(t *testing.T, err error, parts ...string) {
	t.Helper()
	if _, ok := errors.AsType[*InputError](err); !ok {
		t.Fatalf("got %v, want an InputError with %q", err, parts)
	}
	for _, part := range parts {
		if !strings.Contains(err.Error(), part) {
			t.Errorf("the message %q lacks %q", err, part)
		}
	}
}

// checkRefusalIsReadable holds for whatever a fuzzer feeds to a reader.
func checkRefusalIsReadable(t *testing.T, err error) {
	t.Helper()
	wantRefusal(t, err)
	if message := err.Error(); len(message) > 1500 || strings.ContainsAny(message, "\n\x1b") {
		t.Errorf("the message is not one short line: %q", message)
	}
}

func everyKeyFile(tb testing.TB) string {
	tb.Helper()
	data, err := os.ReadFile("testdata/format1.toml")
	if err != nil {
		tb.Fatal(err)
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

// savedForms returns text in every encoding with every line end.
func savedForms(t *testing.T, text string) map[string]string {
	t.Helper()
	forms := map[string]string{}
	for name, enc := range map[string]encoding.Encoding{
		"UTF-8":             unicode.UTF8,
		"UTF-8 with BOM":    unicode.UTF8BOM,
		"UTF-16LE":          unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE":          unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-16LE with BOM": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE with BOM": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-32LE with BOM": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		"Windows-1252":      charmap.Windows1252,
	} {
		for endName, end := range map[string]string{"LF": "\n", "CRLF": "\r\n", "CR": "\r"} {
			form, err := enc.NewEncoder().String(strings.ReplaceAll(text, "\n", end))
			if err != nil {
				t.Fatal(err)
			}
			forms[name+", "+endName] = form
		}
	}
	return forms
}

// wantLittleMemory checks all that read allocates, freed or not.
func wantLittleMemory(t *testing.T, read func()) {
	t.Helper()
	const limit = 64 << 20
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	read()
	runtime.ReadMemStats(&after)
	if allocated := after.TotalAlloc - before.TotalAlloc; allocated > limit {
		t.Errorf("allocated %d MiB", allocated>>20)
	}
}

// endlessStream never ends, like /dev/zero or yes.
type endlessStream struct{ delivered int }

func (e *endlessStream) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = '#'
	}
	e.delivered += len(p)
	return len(p), nil
}
