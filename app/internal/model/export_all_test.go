package model

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"covertlab/app/internal/figures"
	"covertlab/engine"
	"covertlab/plots"
)

func TestAnExportOfManyTellsWhatAReaderWouldMiss(t *testing.T) {
	for want, r := range map[string]figures.Recipe{
		figures.PDFInstead:       {Kind: figures.Allocation},
		"more trials are needed": {Kind: figures.Adversary, Trials: 100},
	} {
		folder := t.TempDir()
		remarks, err := exportSaved(t.Context(), r.Save("one", nil), engine.DefaultScenario(), folder, plots.TeX, nil)
		if err != nil || !strings.Contains(strings.Join(remarks, " "), want) {
			t.Errorf("%s: got %q, %v", r.Kind, remarks, err)
		}
		if _, err := os.Stat(filepath.Join(folder, "one.pdf")); err != nil && want == figures.PDFInstead {
			t.Error(err)
		}
	}
}
