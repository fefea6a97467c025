package textfile

import (
	"errors"
	"math/rand/v2"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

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

func TestEverySavedFormGivesTheSameText(t *testing.T) {
	const want = "name,x,y\nCafé “Zürich”,140,15\n"
	for name, form := range savedForms(t, want) {
		if got, _, err := Read(strings.NewReader(form)); err != nil || string(got) != want {
			t.Errorf("%s gives %q, %v", name, got, err)
		}
	}
}

func TestCodePagesAreGuessedAndNamed(t *testing.T) {
	for _, c := range []struct {
		text, name string
		saved      encoding.Encoding
	}{
		{"Tür, 北门", "", unicode.UTF8},
		{"Tür, 北门", "", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)},
		{"“CAFÉ” äöüß€", "Windows-1252", charmap.Windows1252},
		{"ESTAÇÃO, Größe, ÄÖÜäöüß", "Windows-1252", charmap.Windows1252},
		{"ВОКЗАЛ, Дом №2, Київ", "Windows-1251", charmap.Windows1251},
		{"图书馆, 3号楼（东）", "GBK", simplifiedchinese.GBK},
	} {
		file, _ := c.saved.NewEncoder().String(c.text)
		got, assumed, err := Read(strings.NewReader(file))
		if name, _, _ := strings.Cut(assumed, " "); err != nil || string(got) != c.text || name != c.name {
			t.Errorf("%q comes back as %q in %q, %v", c.text, got, assumed, err)
		}
	}
}

func TestAStrayByteInUTF8IsPlaced(t *testing.T) {
	_, _, err := Read(strings.NewReader("café Вокзал\n\n# \x92"))
	if fault, ok := errors.AsType[*Error](err); !ok || fault.Line != 3 {
		t.Errorf("got %#v", err)
	}
}

func TestOtherKindsOfFileAreRecognised(t *testing.T) {
	noise := make([]byte, 500)
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise)
	for file, want := range map[string]string{
		"%PDF-1.4\n" + strings.Repeat("a", MaxSize):   "a PDF",
		"\xff\xd8\xff\xe0":                            "a picture",
		"<svg></svg>":                                 "a drawing",
		"\x7fELF\x02\x01\x01\x00\x00\x00\x03":         "not a text file",
		strings.ReplaceAll(string(noise), "\x00", ""): "not a text file",
	} {
		_, _, err := Read(strings.NewReader(file))
		if fault, ok := errors.AsType[*Error](err); !ok || !fault.WrongKind || !strings.Contains(fault.Message, want) {
			t.Errorf("%.20q gives %v", file, err)
		}
	}
}
