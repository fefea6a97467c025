package cli

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const (
	references    = "../../../engine/testdata/reference/"
	staticDefault = references + "static-default.toml"
	fastDefault   = references + "fast-default.toml"
)

// outcome is what a shell sees of a run.
type outcome struct {
	status         int
	stdout, stderr string
}

// runProgram connects p to stdin and to buffers, and runs it.
func runProgram(t *testing.T, p Program, stdin string, args ...string) outcome {
	t.Helper()
	var stdout, stderr strings.Builder
	p.Stdin, p.Stdout, p.Stderr = strings.NewReader(stdin), &stdout, &stderr
	status := p.Run(t.Context(), args)
	return outcome{status, stdout.String(), stderr.String()}
}

// output runs a command that must succeed, and returns its standard output.
func output(t *testing.T, stdin string, args ...string) string {
	t.Helper()
	got := runProgram(t, Program{Version: "1.2.3"}, stdin, args...)
	if got.status != exitDone {
		t.Fatalf("%q: status %d: %s", args, got.status, got.stderr)
	}
	return got.stdout
}

func outputJSON[T any](t *testing.T, stdin string, args ...string) (parsed T) {
	t.Helper()
	if err := json.Unmarshal([]byte(output(t, stdin, append(args, "--json")...)), &parsed); err != nil {
		t.Fatal(err)
	}
	return parsed
}

func (o outcome) wantFailure(t *testing.T, status int, message string) {
	t.Helper()
	if o.status != status || o.stdout != "" || !strings.Contains(o.stderr, message) {
		t.Errorf("got %+v, want status %d and only a message with %q", o, status, message)
	}
}

// wantLines compares lines with their runs of spaces squeezed.
func wantLines(t *testing.T, text string, starts ...string) {
	t.Helper()
	squeezed := ""
	for line := range strings.Lines(text) {
		squeezed += "\n" + strings.Join(strings.Fields(line), " ")
	}
	for _, start := range starts {
		if !strings.Contains(squeezed, "\n"+start) {
			t.Errorf("no line starts with %q in\n%s", start, text)
		}
	}
}

func wantRate(t *testing.T, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-6*want) {
		t.Errorf("got the rate %v, want %v", got, want)
	}
}

func scratchFile(t *testing.T, name, contents string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(contents), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

func contentsOf(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// referenceRates returns the sum rates of expected.json by scenario and method.
func referenceRates(t *testing.T) (rates map[string]map[string]solved) {
	t.Helper()
	if err := json.Unmarshal([]byte(contentsOf(t, references+"expected.json")), &rates); err != nil {
		t.Fatal(err)
	}
	return rates
}

// solved is the part of solve's JSON that the tests read.
type solved struct {
	Method     string
	SumRate    float64 `json:"sum_rate"`
	Warnings   []string
	Covertness struct {
		TotalVariation float64 `json:"total_variation"`
		Covert         bool
	}
	Receivers []struct{ Name string }
}
