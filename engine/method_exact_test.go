package engine_test

import (
	"slices"
	"testing"

	"covertlab/engine"
)

// checkExact solves s by the method exact, and checks all that it promises.
func checkExact(t *testing.T, s engine.Scenario) engine.Result {
	t.Helper()
	var reports []float64
	r, err := engine.Allocate(t.Context(), s.WithMethod(engine.Exact), func(f float64) { reports = append(reports, f) })
	if err != nil {
		t.Fatal(err)
	}
	verified, err := engine.Verify(t.Context(), s, r)
	if err != nil {
		t.Fatal(err)
	}
	if verified.Covertness != r.Covertness || !r.Covertness.Covert {
		t.Errorf("covertness %+v, but verified as %+v", r.Covertness, verified.Covertness)
	}
	if spent := r.Covertness.TotalVariation.Value / s.Epsilon(); spent > 1 || !(spent > 1-1e-4) {
		t.Errorf("spends %.9f of the budget", spent)
	}
	if paper := covertSolve(t, s.WithMethod(s.Regime.Methods()[0])); paper.Covertness.Covert && r.SumRate < paper.SumRate {
		t.Errorf("sum rate %.12g is below the paper's %.12g", r.SumRate, paper.SumRate)
	}
	if r.Status != engine.Converged {
		t.Errorf("status %q", r.Status)
	}
	if !slices.IsSorted(r.Trace) || r.Trace[len(r.Trace)-1] != r.SumRate {
		t.Errorf("trace %v does not rise to %v", r.Trace, r.SumRate)
	}
	if !slices.IsSorted(reports) || reports[0] < 0 || reports[len(reports)-1] != 1 {
		t.Errorf("progress %v", reports)
	}
	return r
}
