package pngnote

import (
	"bytes"
	"errors"
	"image"
	"image/png"
	"slices"
	"testing"
)

func encoded(tb testing.TB, note string) []byte {
	tb.Helper()
	file, err := Encode(image.NewGray(image.Rect(0, 0, 2, 2)), 600, []byte(note))
	if err != nil {
		tb.Fatal(err)
	}
	return file
}

func TestNoteAndResolutionAreRecorded(t *testing.T) {
	file := encoded(t, "ε = 0.005")
	if _, err := png.Decode(bytes.NewReader(file)); err != nil {
		t.Error(err)
	}
	if !bytes.Contains(file, []byte("pHYs\x00\x00\x5C\x46\x00\x00\x5C\x46\x01")) {
		t.Error("600 dpi is not recorded as 23,622 dots to a metre")
	}
	if note, err := Read(file); err != nil || string(note) != "ε = 0.005" {
		t.Errorf("read %q, %v", note, err)
	}
}

func TestReadNamesTheCause(t *testing.T) {
	good := encoded(t, "a note of some length")
	flipped := slices.Clone(good)
	flipped[bytes.Index(good, []byte(noteStart))+len(noteStart)+5] ^= 1
	for name, c := range map[string]struct {
		file []byte
		want error
	}{
		"empty":     {nil, ErrNotPNG},
		"no note":   {encoded(t, ""), ErrNoNote},
		"cut short": {good[:headerEnd+40], ErrDamaged},
		"a bit off": {flipped, ErrDamaged},
		"too large": {slices.Insert(encoded(t, ""), headerEnd, noteChunk(make([]byte, MaxSize+1))...), ErrDamaged},
	} {
		if _, err := Read(c.file); !errors.Is(err, c.want) {
			t.Errorf("%s: %v, want %v", name, err, c.want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(encoded(f, "note"))
	f.Fuzz(func(t *testing.T, file []byte) {
		note, err := Read(file)
		if err != nil || len(note) == 0 {
			return
		}
		if again, err := Read(encoded(t, string(note))); err != nil || !bytes.Equal(again, note) {
			t.Errorf("%q comes back as %q, %v", note, again, err)
		}
	})
}
