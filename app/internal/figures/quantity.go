package figures

import (
	"cmp"
	"slices"
	"strings"

	"covertlab/engine"
	"covertlab/plots"
)

// unitAxes has the axis for each unit that is not plain text, and its label
// where quantities of several names share it.
var unitAxes = map[engine.Unit]plots.Axis{
	engine.DBm:         {Label: "Power", Unit: string(engine.DBm)},
	engine.Milliwatts:  {Label: "Power", Unit: string(engine.Milliwatts), FromZero: true},
	engine.Symbols:     {Label: "Length", Unit: string(engine.Symbols), FromZero: true, Integer: true},
	engine.Count:       {Label: "Count", FromZero: true, Integer: true},
	engine.Probability: {Label: "Probability"},
	engine.Ratio:       {Label: "Ratio"},
}

// ShownBy returns the quantities on a sweep's y axis. It passes over unknown
// keys, which the engine refuses.
func ShownBy(spec engine.SweepSpec) []engine.Quantity {
	var shown []engine.Quantity
	for _, key := range spec.Show {
		if q, err := engine.LookupQuantity(key); err == nil {
			shown = append(shown, q)
		}
	}
	if len(shown) == 0 {
		return engine.Quantities()[:1]
	}
	return shown
}

const objectiveKey = "objective_value"

// ObjectiveShown returns what a sweep must show to follow the objective of s.
func ObjectiveShown(s engine.Scenario) []string {
	if s.Goal().IsSumRate() {
		return nil
	}
	return []string{objectiveKey}
}

// sizeAxis shows the size of a message, given in nats, in the unit u.
func sizeAxis(label plots.Text, u plots.RateUnit) plots.Axis {
	return plots.Axis{Label: label, Unit: string(cmp.Or(u, plots.Bits)), Factor: u.FromNats(1), DataUnit: string(plots.Nats), FromZero: true}
}

// SweepAxes returns the axes of r's sweep.
func (r Recipe) SweepAxes() (x, y plots.Axis) {
	shown := ShownBy(r.Sweep)
	switch unit := shown[0].Unit; unit {
	case engine.NatsPerUse:
		y = plots.RateAxis("Rate", r.Unit)
	case engine.Nats:
		y = sizeAxis("Size", r.Unit)
	default:
		y = unitAxes[unit]
	}
	if !labelsDiffer(shown) {
		y.Label = joined(" ", plots.Plain(shown[0].Label), symbolText(shown[0].Symbol))
	}
	otherGoal := func(pin Pin) bool { return pin.Scenario.Goal() != r.Scenario.Goal() }
	if len(shown) == 1 && shown[0].Key == objectiveKey && !slices.ContainsFunc(r.Pins, otherGoal) && !strings.Contains(r.Sweep.Vary+r.Sweep.By, ".weight") {
		y.Label = plots.Plain(r.Scenario.Goal().Label())
	}
	if len(shown) == 1 {
		y.Label = joined(" ", y.Label, ofOwner(r.Scenario, shown[0].Key))
	}
	y.Log, y.Integer = r.LogRate, y.Integer && r.Sweep.Drops <= 1
	return fieldAxis(r.Scenario, r.Sweep.Vary), y
}

func labelsDiffer(shown []engine.Quantity) bool {
	return slices.ContainsFunc(shown, func(q engine.Quantity) bool { return q.Label != shown[0].Label })
}

func quantityName(s engine.Scenario, q engine.Quantity) plots.Text {
	return joined(" ", plots.Plain(q.Label), ofOwner(s, q.Key))
}

// quantityEntry tells q from the others that are shown, in a legend.
func quantityEntry(s engine.Scenario, q engine.Quantity, shown []engine.Quantity) plots.Text {
	if n, owned := OwnerOf(s, q.Key); owned && !labelsDiffer(shown) {
		return plots.Plain(s.NodeName(n))
	}
	return quantityName(s, q)
}
