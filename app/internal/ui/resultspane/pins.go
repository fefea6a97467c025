package resultspane

import (
	"context"
	"slices"

	"covertlab/app/internal/figures"
	"covertlab/app/internal/job"
	"covertlab/app/internal/model"
	"covertlab/engine"
	"covertlab/widgets"
)

// pinRates solves the scenarios that the sweep is compared with.
type pinRates struct {
	model  *model.Model
	solver *job.Runner[[]widgets.PinnedRate]
	pins   []figures.Pin
	// rates is nil until all of the pins are solved.
	rates []widgets.PinnedRate
}

func newPinRates(m *model.Model, onChange func()) *pinRates {
	p := &pinRates{model: m}
	p.solver = job.NewRunner(m.Pool, func(o job.Outcome[[]widgets.PinnedRate]) {
		p.rates = o.Value
		onChange()
	})
	m.Observe(model.Plot, func(model.Change) {
		if p.follow() {
			onChange()
		}
	})
	return p
}

func (p *pinRates) follow() (changed bool) {
	before, pins := p.pins, p.model.Recipe(figures.Sweep).Pins
	if p.model.InLesson() {
		pins = nil
	}
	if p.pins = pins; slices.EqualFunc(pins, before, func(a, b figures.Pin) bool { return a.Scenario.Equal(b.Scenario) }) {
		return len(pins) > 0
	}
	p.rates = nil
	p.solver.Replace(0, func(ctx context.Context, _ engine.Progress) ([]widgets.PinnedRate, error) {
		rates := make([]widgets.PinnedRate, len(pins))
		for i, pin := range pins {
			if r, err := engine.Allocate(ctx, pin.Scenario, nil); err == nil { // the sweep tells why not
				rates[i] = widgets.PinnedRate{SumRate: engine.Some(r.SumRate), Goal: r.Goal, Objective: engine.Some(r.ObjectiveValue())}
			}
		}
		return rates, nil
	})
	return true
}

func (p *pinRates) report() []widgets.PinnedRate {
	report := make([]widgets.PinnedRate, len(p.pins))
	for i, pin := range p.pins {
		if p.rates != nil {
			report[i] = p.rates[i]
		}
		report[i].Name = pin.Name
	}
	return report
}
