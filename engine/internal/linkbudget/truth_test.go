package linkbudget

import (
	"strings"
	"testing"

	"covertlab/engine/internal/variation"
)

func TestMissedAccuracyIsReportedWithItsRange(t *testing.T) {
	truth := &Truth{[]WorstPlace{{Value: 0.05, Ceiling: 0.05}}, variation.Estimate{Value: 0.05, Error: 2e-5}}
	if got := (&Budget{Settings: Settings{Tolerance: 1e-3}}).AccuracyWarnings(truth); got != nil {
		t.Errorf("within the tolerance, got %q", got)
	}
	got := (&Budget{Settings: Settings{Tolerance: 1e-4}}).AccuracyWarnings(truth)
	if len(got) != 1 || !strings.Contains(got[0], "to 0.01%") || !strings.Contains(got[0], "between 0.04998 and 0.05") {
		t.Errorf("got %q", got)
	}
}
