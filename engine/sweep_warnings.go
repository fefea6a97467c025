package engine

import (
	"fmt"
	"slices"
	"sync/atomic"
)

// sweepNotes counts the solves of a sweep that would have carried a warning.
type sweepNotes struct {
	limited, tooClose, other atomic.Int64
}

func (n *sweepNotes) count(s Scenario, a allocation) {
	if a.status == Limit {
		n.limited.Add(1)
	}
	if len(s.Warnings()) > 0 {
		n.tooClose.Add(1)
	}
	if len(a.warnings) > 0 {
		n.other.Add(1)
	}
}

func (w *sweeper) warnings(solves int) []string {
	var warnings []string
	for _, axis := range w.axes {
		if reason := w.whyUnread(axis.field); reason != "" {
			warnings = append(warnings, fmt.Sprintf("%s does not change the sum rate: %s.", axis.key, reason))
		}
	}
	if !slices.ContainsFunc(w.scenario.Receivers, func(r Receiver) bool { return r.Enabled }) {
		warnings = append(warnings, noReceiverWarning)
	}
	note := func(count *atomic.Int64, what string) {
		if n := count.Load(); n > 0 {
			warnings = append(warnings, fmt.Sprintf("In %d of %d solves, %s.", n, solves, what))
		}
	}
	note(&w.notes.limited, "the method stopped at its work limit, and the curve shows its best point")
	note(&w.notes.tooClose, "two nodes were within 1 m of each other, which counts as 1 m")
	note(&w.notes.other, "the method gave a warning; solve such a point alone to read it")
	return warnings
}

// whyUnread returns why no curve depends on the field, or "".
func (w *sweeper) whyUnread(f *Field) string {
	s := &w.scenario
	if f.Regime != "" && f.Regime != s.Regime {
		return fmt.Sprintf("only the %s regime reads it", f.Regime)
	}
	uses := func(m Method) bool { return slices.Contains(w.spec.Methods, m) }
	switch f.Key {
	case pilotLengthKey, "receivers.power_dbm":
		if !uses(Manual) {
			return "only the method manual reads it"
		}
	case "quasi_static.samples", "adversary.noise_dbm", "receivers.adversary_noise_dbm":
		if s.Regime == QuasiStatic && !uses(Exact) {
			return "the paper's quasi-static constraint does not depend on it"
		}
	case "seed":
		if w.spec.Drops == 0 && !s.drawsFading() {
			return "nothing is drawn at random without drops or drawn fading"
		}
	}
	return ""
}
