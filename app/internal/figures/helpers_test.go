package figures

import (
	"bytes"
	"encoding/csv"
	"math"
	"strconv"
	"strings"
	"testing"

	"covertlab/engine"
	"covertlab/plots"
)

// crowdOf scatters receivers, the first of them with awkward names.
func crowdOf(count int) engine.Scenario {
	s := engine.DefaultScenario().Scattered(count, engine.Point{X: 150}, 100, 1)
	for i := range min(count, len(awkwardNames)) {
		s.Receivers[i].Name = awkwardNames[i]
	}
	return s
}

func inFastFading(s engine.Scenario) engine.Scenario {
	s.Regime = engine.FastVarying
	return s
}

func mustBuild(tb testing.TB, r Recipe) plots.Figure {
	tb.Helper()
	f, _, err := Build(tb.Context(), r, nil)
	if err != nil {
		tb.Fatal(err)
	}
	return f
}

func mustAllocate(tb testing.TB, s engine.Scenario) engine.Result {
	tb.Helper()
	result, err := engine.Allocate(tb.Context(), s, nil)
	if err != nil {
		tb.Fatal(err)
	}
	return result
}

func proofOn(t *testing.T, f plots.Figure, size string) plots.Proof {
	t.Helper()
	page, err := plots.ParsePage(size, 0)
	if err != nil {
		t.Fatal(err)
	}
	proof, err := plots.Proofread(f, page)
	if err != nil {
		t.Fatal(err)
	}
	return proof
}

// wantWords checks that a figure says each of some things on a wide page.
func wantWords(t *testing.T, f plots.Figure, words ...string) {
	t.Helper()
	all := strings.Join(proofOn(t, f, "double").Lines, " ")
	for _, want := range words {
		if !strings.Contains(all, want) {
			t.Errorf("%q is not in %q", want, all)
		}
	}
}

func dataOf(t *testing.T, f plots.Figure) [][]string {
	t.Helper()
	rows, err := csv.NewReader(bytes.NewReader(f.CSV())).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows
}

func cellValue(cell string) float64 {
	value, err := strconv.ParseFloat(cell, 64)
	if err != nil {
		return math.NaN()
	}
	return value
}
