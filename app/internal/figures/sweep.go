package figures

import (
	"context"
	"math"
	"slices"

	"covertlab/engine"
	"covertlab/plots"
)

// FirstVariable returns the key on the x axis until the user chooses.
func FirstVariable(s engine.Scenario) string {
	if !s.Jams() {
		return "awgn.samples"
	}
	return "jammer.power_dbm"
}

func buildSweep(ctx context.Context, r Recipe, progress engine.Progress) (plots.Figure, []string, error) {
	result, err := r.ComputeSweep(ctx, engine.Sweep, progress)
	if err != nil {
		return plots.Figure{}, nil, err
	}
	f := r.SweepFigure(result)
	if !r.Now.Set {
		return f, result.Warnings, nil
	}
	now, err := engine.Allocate(ctx, r.Scenario, nil)
	if err == nil && slices.ContainsFunc(ShownBy(r.Sweep), func(q engine.Quantity) bool { return q.Verified }) {
		now, err = engine.Verify(ctx, r.Scenario, now)
	}
	f.Panels[0].Marks = r.SweepMarks(result.Spec, now)
	return f, result.Warnings, err
}

// SweepFigure shows what ComputeSweep found, without marks or overlays.
func (r Recipe) SweepFigure(result engine.SweepResult) plots.Figure {
	r.Sweep = result.Spec
	panel := plots.Panel{Series: r.sweepSeries(result)}
	panel.X, panel.Y = r.SweepAxes()
	panel.X.Log = result.Spec.Log
	if ShownBy(result.Spec)[0].Unit == engine.Probability && reachesOne(panel.Series) {
		panel.Y.Max = engine.Some(1)
	}
	f := plots.Figure{Panels: []plots.Panel{panel}}
	if drops := result.Spec.Drops; drops > 1 {
		f.Note = plots.Textf("Mean of %d random drops of the receivers, with 95%% confidence bands.", drops)
	} else if drops == 1 {
		f.Note = "One random drop of the receivers."
	}
	for _, pin := range r.Pins {
		if !slices.ContainsFunc(result.Series, func(s engine.SweepSeries) bool { return s.Scenario == pin.Name }) {
			f.Note = joined(" ", f.Note, plots.Textf("“%s” has no such curve.", pin.Name))
		}
	}
	return f
}

// reachesOne reports whether an axis that followed these probabilities might go beyond 1.
func reachesOne(series []plots.Series) bool {
	lowest, highest := 1.0, 0.0
	for _, s := range series {
		for _, y := range s.Y {
			if !math.IsNaN(y) {
				lowest, highest = min(lowest, y), max(highest, y)
			}
		}
	}
	return highest <= 1 && highest-lowest > 5*(1-highest)
}

// SweepMarks returns a star for each quantity that now, the result of the
// recipe's scenario, has within the sweep.
func (r Recipe) SweepMarks(spec engine.SweepSpec, now engine.Result) []plots.Mark {
	here := valueNow(r.Scenario, now, spec.Vary)
	if !here.Set || here.Value < min(spec.From, spec.To) || here.Value > max(spec.From, spec.To) {
		return nil
	}
	name := plots.Text(OwnName)
	if len(r.Pins) > 0 {
		name = "Operating point"
	}
	var marks []plots.Mark
	shown, size := ShownBy(numbered(r.Scenario, spec)), 1.15
	if len(shown) > 1 {
		size = 0.85
	}
	for _, q := range shown {
		if y := q.Of(now); y.Set {
			marks = append(marks, plots.Mark{Name: name, At: engine.Point{X: here.Value, Y: y.Value}, Marker: plots.Star, Size: size})
		}
	}
	return marks
}

// valueNow returns the value that a variable has in s, whose result is now.
func valueNow(s engine.Scenario, now engine.Result, key string) engine.Optional {
	if nodes, anchor := s.DistanceNodes(key); len(nodes) == 1 {
		return engine.Some(s.Position(nodes[0]).Distance(s.Position(anchor)))
	}
	if total, err := engine.LookupQuantity(key); err == nil && key == engine.TotalPowerKey {
		return total.Of(now)
	}
	value, _ := s.Number(key) // a distance of several nodes has none
	return value
}
