package plotpane

import (
	"cmp"
	"context"
	"reflect"
	"slices"
	"strings"
	"sync/atomic"

	"covertlab/app/internal/figures"
	"covertlab/app/internal/live"
	"covertlab/engine"
	"covertlab/plots"
)

const defaultSteps = 41

func newSweepTab(plot *Pane) *plotTab {
	return &plotTab{
		title: "Sweep", kind: figures.Sweep, controls: newSweepControls(plot), setByLessons: true,
		complete: completeSweep, input: sweepInput, compute: new(sweepCache).compute,
	}
}

// completeSweep keeps a sweep meaningful when the regime or the nodes change.
func completeSweep(r *figures.Recipe) {
	s, spec := r.Scenario, &r.Sweep
	*spec = figures.SweepFor(s, *spec)
	asked := *r
	if !hasVariable(s, spec.Vary) || !s.Jams() && strings.HasPrefix(spec.Vary, engine.JammerNode.Key()) {
		vary(spec, s, figures.FirstVariable(s))
	}
	if !hasVariable(s, spec.By) || spec.By == spec.Vary {
		spec.By, spec.ByValues = "", nil
	}
	spec.Steps = cmp.Or(spec.Steps, defaultSteps)
	spec.Show = slices.DeleteFunc(slices.Clone(spec.Show), func(key string) bool { return !hasQuantity(s, key) })
	if len(spec.Show) == 0 {
		spec.Show = figures.ObjectiveShown(s)
	}
	if asked.Sweep.Vary != "" {
		r.Look = r.FittedLook(asked)
	}
	if asked.Sweep.Vary != "" && axesOf(*spec) != axesOf(asked.Sweep) {
		r.Overlays = nil
	}
}

// sweepAxes tells sweeps apart whose overlays would not mean the same.
type sweepAxes struct{ x, y string }

func axesOf(spec engine.SweepSpec) sweepAxes {
	return sweepAxes{spec.Vary, figures.ShownBy(spec)[0].Label}
}

// vary turns a sweep to a variable of s, over a range that shows its effect.
func vary(spec *engine.SweepSpec, s engine.Scenario, key string) {
	span, _ := s.SweepSpan(key)
	spec.Vary, spec.From, spec.To, spec.Log = key, span.From, span.To, span.Log
}

func sweepInput(r figures.Recipe, _ live.State) plotInput {
	// The swept field's own value only moves the marker. Drops are the
	// exception, since their disc is fitted to where the receivers stand.
	if s, err := r.Scenario.WithNumber(r.Sweep.Vary, r.Sweep.From); err == nil && r.Sweep.Drops == 0 && s.Validate() == nil {
		r.Scenario = s
	}
	return plotInput{recipe: figures.Recipe{Kind: r.Kind, Scenario: r.Scenario, Sweep: r.Sweep, Pins: r.Pins, CurveName: r.CurveName}}
}

// sweepCache keeps the latest sweeps, so that a drag does not compute the pins again.
type sweepCache struct {
	latest atomic.Value // of []cachedSweep
}

type cachedSweep struct {
	scenario engine.Scenario
	spec     engine.SweepSpec
	result   engine.SweepResult
}

func (c *sweepCache) compute(ctx context.Context, in plotInput, progress engine.Progress) (Data, error) {
	known, _ := c.latest.Load().([]cachedSweep)
	var used []cachedSweep
	result, err := in.recipe.ComputeSweep(ctx, func(ctx context.Context, s engine.Scenario, spec engine.SweepSpec, progress engine.Progress) (engine.SweepResult, error) {
		if i := slices.IndexFunc(known, func(k cachedSweep) bool { return k.scenario.Equal(s) && reflect.DeepEqual(k.spec, spec) }); i >= 0 {
			used = append(used, known[i])
			return known[i].result, nil
		}
		result, err := engine.Sweep(ctx, s, spec, progress)
		if err == nil {
			used = append(used, cachedSweep{s, spec, result})
		}
		return result, err
	}, progress)
	if err == nil {
		c.latest.Store(used)
	}
	return Data{warnings: result.Warnings, Figure: func(view figures.Recipe) plots.Figure {
		r := in.recipe
		r.Unit = view.Unit
		return r.SweepFigure(result)
	}}, err
}
