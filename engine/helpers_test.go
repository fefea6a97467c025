package engine_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"covertlab/engine"
)

func referenceBytes(tb testing.TB, name string) []byte {
	tb.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", "reference", name))
	if err != nil {
		tb.Fatal(err)
	}
	return data
}

func referenceCase(tb testing.TB, name string) engine.Scenario {
	tb.Helper()
	s, err := engine.ReadScenario(bytes.NewReader(referenceBytes(tb, name+".toml")))
	if err != nil {
		tb.Fatal(err)
	}
	return s
}

// referenceAnswers decodes the answers to the reference cases, by name.
func referenceAnswers[T any](tb testing.TB) map[string]T {
	tb.Helper()
	var answers map[string]T
	if err := json.Unmarshal(referenceBytes(tb, "expected.json"), &answers); err != nil {
		tb.Fatal(err)
	}
	return answers
}

func allocateBy(tb testing.TB, s engine.Scenario, m engine.Method) engine.Result {
	tb.Helper()
	r, err := engine.Allocate(tb.Context(), s.WithMethod(m), nil)
	if err != nil {
		tb.Fatalf("%s: %v\n%s", m, err, s.TOML())
	}
	return r
}

func wantClose(tb testing.TB, what string, got, want, tolerance float64) {
	tb.Helper()
	if !(math.Abs(got-want) <= tolerance*math.Abs(want)) {
		tb.Errorf("%s = %.12g, want %.12g within %g", what, got, want, tolerance)
	}
}

func resultOf(tb testing.TB, s engine.Scenario) engine.Result {
	tb.Helper()
	r, err := engine.Solve(tb.Context(), s)
	if err != nil {
		tb.Fatal(err)
	}
	return r
}

func withNumber(tb testing.TB, s engine.Scenario, key string, value float64) engine.Scenario {
	tb.Helper()
	s, err := s.WithNumber(key, value)
	if err != nil {
		tb.Fatal(err)
	}
	return s
}

func wantRefusal(tb testing.TB, err error, words string) {
	tb.Helper()
	if _, refused := errors.AsType[*engine.InputError](err); !refused || !strings.Contains(err.Error(), words) {
		tb.Errorf("got %v, want a refusal with %q", err, words)
	}
}

// crowdOf replaces the receivers by a drop in the paper's disc.
func crowdOf(s engine.Scenario, count int) engine.Scenario {
	return s.Scattered(count, engine.Point{X: 150}, 30, 1)
}
