package plots

import (
	"math"
	"slices"
	"testing"
)

func TestTicksAreRound(t *testing.T) {
	for _, c := range []struct {
		low, high float64
		most      int
		want      []float64
	}{
		{0, 1, 6, []float64{0, 0.2, 0.4, 0.6, 0.8, 1}},
		{0, 1, 5, []float64{0, 0.5, 1}},
		{0.05, 0.35, 4, []float64{0.1, 0.2, 0.3}},
		{170, -260, 5, []float64{-200, -100, 0, 100}},
		{3, 3, 5, []float64{3}},
		{0, math.Inf(1), 5, nil},
		{math.NaN(), 1, 5, nil},
		{0, 1, 0, nil},
		{0, math.MaxFloat64, 1, []float64{0}},
	} {
		if got := Ticks(c.low, c.high, c.most); !slices.Equal(got, c.want) {
			t.Errorf("Ticks(%v, %v, %d) = %v, want %v", c.low, c.high, c.most, got, c.want)
		}
	}
}

func TestNumber(t *testing.T) {
	for value, want := range map[float64]string{
		0: "0", -80: "−80", 0.005: "0.005", 1.23456: "1.23", 0.9999: "1", 12345.6: "12346",
		-2.5e-7: "−2.5e−7", 1e9: "1e9", math.Inf(1): "n/a",
	} {
		if got := Number(value, 3); got != want {
			t.Errorf("Number(%v) = %q, want %q", value, got, want)
		}
	}
}
