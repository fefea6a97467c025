package engine_test

import (
	"bytes"
	"os"
	"testing"

	"covertlab/engine"
)

func TestDefaultScenarioIsThePapers(t *testing.T) {
	data, err := os.ReadFile("testdata/reference/static-default.toml")
	if err != nil {
		t.Fatal(err)
	}
	s := engine.DefaultScenario()
	for _, text := range [][]byte{data, s.TOML(), s.CommentedTOML()} {
		got, err := engine.ReadScenario(bytes.NewReader(text))
		if err != nil || !got.Equal(s) {
			t.Errorf("read %+v, %v from\n%s", got, err, text)
		}
	}
}
