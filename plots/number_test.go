package plots

import (
	"math"
	"testing"
)

func TestNumberText(t *testing.T) {
	for value, want := range map[float64]string{
		0: "0", -80: "−80", 0.005: "0.005", 1.23456: "1.23", 0.9999: "1", 12345.6: "12346",
		-2.5e-7: "−2.5e−7", 1e9: "1e9", math.Inf(1): "n/a",
	} {
		if got := numberText(value, 3); got != want {
			t.Errorf("numberText(%v) = %q, want %q", value, got, want)
		}
	}
}
